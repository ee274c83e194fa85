package org.quantumstar.trees.internal.im;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.tensornet.internal.solve.LeafSequence;
import org.quantumstar.trees.internal.Reduction;

/**
 * Messages that are lists of a few influence matrices, whose product is the whole influence.
 * Neighbours are multiplied only when a list gets too long, so the root never forms the last
 * product.
 *
 * @param single the operations on one chain
 * @param most the chains that a message may have
 */
public record ChainGroups(MpoMessages single, int most)
    implements Reduction<List<ChainGroups.Group>> {
  /** The influence of so many children of one spin, with their subtrees. */
  public record Group(InfluenceChain chain, double children) {}

  @Override
  public List<Group> leaves(List<Siblings> groups) {
    if (groups.isEmpty()) {
      return List.of();
    }
    Site parent = groups.get(0).parent();
    List<LeafSequence> runs = new LeafSequence(groups).split(parent.parent().isEmpty() ? most : 1);
    Map<LeafSequence, InfluenceChain> summed = new HashMap<>();
    return runs.stream()
        .map(
            run ->
                new Group(
                    summed.computeIfAbsent(run, leaves -> single.sum(leaves, parent)), run.total()))
        .toList();
  }

  @Override
  public List<Group> combine(List<Group> one, List<Group> other) {
    return merged(Stream.concat(one.stream(), other.stream()).toList(), most);
  }

  @Override
  public List<Group> repeat(List<Group> message, long copies) {
    Group one = whole(message);
    int count = (int) Math.min(most, copies);
    long each = copies / count;
    Group share =
        each == 1 ? one : new Group(single.repeat(one.chain, each), one.children * (double) each);
    Group larger = copies % count == 0 ? share : product(share, one);
    return IntStream.range(0, count).mapToObj(k -> k < copies % count ? larger : share).toList();
  }

  @Override
  public List<Group> send(Site site, List<Group> below) {
    return List.of(new Group(single.send(site, whole(below).chain), 1));
  }

  @Override
  public Object form(Site site) {
    return single.form(site);
  }

  /** Returns the chains of a message, at least one. */
  public List<InfluenceChain> chains(List<Group> message) {
    return message.isEmpty()
        ? List.of(whole(message).chain)
        : message.stream().map(Group::chain).toList();
  }

  /** Returns the product of all chains of a message. */
  public Group whole(List<Group> message) {
    return message.isEmpty() ? new Group(single.leaves(List.of()), 0) : merged(message, 1).get(0);
  }

  /** Multiplies the lightest neighbours until so few are left. */
  private List<Group> merged(List<Group> groups, int few) {
    List<Group> left = new ArrayList<>(groups);
    while (left.size() > few) {
      int k =
          IntStream.range(0, left.size() - 1)
              .boxed()
              .min(Comparator.comparingDouble(j -> left.get(j).children + left.get(j + 1).children))
              .orElseThrow();
      Group next = left.remove(k + 1);
      left.set(k, product(left.get(k), next));
    }
    return List.copyOf(left);
  }

  private Group product(Group one, Group other) {
    return new Group(single.combine(one.chain, other.chain), one.children + other.children);
  }
}
