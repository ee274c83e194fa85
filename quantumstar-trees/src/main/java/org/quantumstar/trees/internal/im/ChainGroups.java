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
 * Messages of a few influence matrices side by side. Products are put off for as long as they can
 * be, so that the last ones at the root are never taken.
 */
final class ChainGroups implements Reduction<List<ChainGroups.Strand>> {
  /** The influence of so many children of one spin, with their subtrees. */
  record Strand(InfluenceChain bath, double children) {}

  private final MpoMessages single;
  private final Site root;
  private final int most;

  /** Takes the operations on one chain, and allows so many chains in a message. */
  ChainGroups(MpoMessages single, Site root, int most) {
    this.single = single;
    this.root = root;
    this.most = most;
  }

  @Override
  public List<Strand> leaves(List<Siblings> siblingGroups) {
    if (siblingGroups.isEmpty()) {
      return List.of();
    }
    List<LeafSequence> runs =
        new LeafSequence(siblingGroups)
            .split(siblingGroups.get(0).parent().equals(root) ? most : 1);
    Map<LeafSequence, InfluenceChain> summed = new HashMap<>();
    return runs.stream()
        .map(run -> new Strand(summed.computeIfAbsent(run, single::sum), run.total()))
        .toList();
  }

  @Override
  public List<Strand> combine(List<Strand> one, List<Strand> other) {
    return merged(Stream.concat(one.stream(), other.stream()).toList(), most);
  }

  @Override
  public List<Strand> repeat(List<Strand> message, long copies) {
    Strand one = whole(message);
    int count = (int) Math.min(most, copies);
    long each = copies / count;
    Strand share =
        each == 1 ? one : new Strand(single.repeat(one.bath, each), one.children * (double) each);
    Strand larger = copies % count == 0 ? share : product(share, one);
    return IntStream.range(0, count).mapToObj(k -> k < copies % count ? larger : share).toList();
  }

  @Override
  public List<Strand> send(Site spin, List<Strand> below) {
    return List.of(new Strand(single.send(spin, whole(below).bath), 1));
  }

  /** Returns the chains of a message, at least one. */
  List<InfluenceChain> baths(List<Strand> message) {
    return message.isEmpty()
        ? List.of(whole(message).bath)
        : message.stream().map(Strand::bath).toList();
  }

  private Strand whole(List<Strand> message) {
    return message.isEmpty() ? new Strand(single.leaves(List.of()), 0) : merged(message, 1).get(0);
  }

  /** Multiplies the lightest neighbours until so few are left. */
  private List<Strand> merged(List<Strand> strands, int few) {
    List<Strand> left = new ArrayList<>(strands);
    while (left.size() > few) {
      int k =
          IntStream.range(0, left.size() - 1)
              .boxed()
              .min(Comparator.comparingDouble(j -> left.get(j).children + left.get(j + 1).children))
              .orElseThrow();
      Strand next = left.remove(k + 1);
      left.set(k, product(left.get(k), next));
    }
    return List.copyOf(left);
  }

  private Strand product(Strand one, Strand other) {
    return new Strand(single.combine(one.bath, other.bath), one.children + other.children);
  }
}
