package org.quantumstar.trees.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.LongStream;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * Passes messages of any type from a tree's leaves to its root. Identical subtrees are solved once,
 * and depth takes no call stack. The subtrees of the first spin that branches run in parallel, in
 * batches that do not depend on the number of threads.
 */
public record TreeWalk<M>(Reduction<M> reduction) {
  private static final int BATCHES = 64;

  /** Children that follow one another in the model's order, and that one thread takes. */
  private sealed interface Batch permits Leaves, Inner {}

  /** Whole groups of siblings that have no children. */
  private record Leaves(List<Siblings> groups) implements Batch {}

  /** Some candidates of a group of siblings that has children. */
  private record Inner(Siblings siblings, long from, long to) implements Batch {
    Iterator<Site> copies() {
      LongStream indices = siblings.indices(from, to);
      return (siblings.isIdentical() ? indices.limit(1) : indices)
          .mapToObj(siblings::site)
          .iterator();
    }
  }

  /** A spin whose children's messages are being combined. */
  private final class Pending {
    final Site site;
    final long copies;
    final Deque<Batch> batches;
    Iterator<Site> children = List.<Site>of().iterator();
    long each = 1;
    M gathered;

    Pending(Site site, long copies, List<Batch> batches) {
      this.site = site;
      this.copies = copies;
      this.batches = new ArrayDeque<>(batches);
      gathered = reduction.leaves(List.of());
    }

    /** Gathers leaves until a child with children comes, and returns whether one did. */
    boolean hasNext() {
      while (!children.hasNext() && !batches.isEmpty()) {
        Batch batch = batches.remove();
        if (batch instanceof Inner inner) {
          each = inner.siblings.multiplicity();
          children = inner.copies();
        } else {
          gathered = reduction.combine(gathered, reduction.leaves(((Leaves) batch).groups));
        }
      }
      return children.hasNext();
    }
  }

  /** Returns the message of all that hangs from the root. */
  public static <M> M toRoot(SpinSystem system, Reduction<M> reduction, int threads) {
    Optional<UnrolledTrees> unrolled = UnrolledTrees.of(system);
    if (unrolled.isPresent()) {
      return LevelWalk.toRoots(unrolled.get(), reduction, new TaskPool(threads)::forEach).get(0);
    }
    TreeWalk<M> walk = new TreeWalk<>(reduction);
    return walk.gather(walk.open(system.root(), 1), threads);
  }

  private Pending open(Site site, long copies) {
    List<Batch> batches = new ArrayList<>();
    List<Siblings> leaves = new ArrayList<>();
    for (Siblings siblings : site.children()) {
      if (siblings.areLeaves()) {
        leaves.add(siblings);
        continue;
      }
      if (!leaves.isEmpty()) {
        batches.add(new Leaves(leaves));
        leaves = new ArrayList<>();
      }
      long count = siblings.candidates();
      long length = siblings.isIdentical() ? count : (count + BATCHES - 1) / BATCHES;
      for (long from = 0; from < count; from += length) {
        batches.add(new Inner(siblings, from, Math.min(count, from + length)));
      }
    }
    if (!leaves.isEmpty()) {
      batches.add(new Leaves(leaves));
    }
    return new Pending(site, copies, batches);
  }

  /** Returns the combined message of a spin's children. Inside a batch, {@code threads} is 0. */
  private M gather(Pending first, int threads) {
    Deque<Pending> path = new ArrayDeque<>(List.of(first));
    while (true) {
      Pending top = path.getFirst();
      if (threads > 0
          && top.batches.stream().filter(Inner.class::isInstance).limit(2).count() > 1) {
        gatherInParallel(top, threads);
      }
      if (top.hasNext()) {
        path.push(open(top.children.next(), top.each));
      } else if (path.size() == 1) {
        return top.gathered;
      } else {
        path.pop();
        M sent = reduction.send(top.site, top.gathered);
        Pending parent = path.getFirst();
        parent.gathered =
            reduction.combine(
                parent.gathered, top.copies == 1 ? sent : reduction.repeat(sent, top.copies));
      }
    }
  }

  private void gatherInParallel(Pending open, int threads) {
    List<Batch> batches = List.copyOf(open.batches);
    open.batches.clear();
    AtomicReferenceArray<M> messages = new AtomicReferenceArray<>(batches.size());
    new TaskPool(threads)
        .forEach(
            batches.size(),
            k -> messages.set(k, gather(new Pending(open.site, 1, List.of(batches.get(k))), 0)));
    for (int k = 0; k < batches.size(); k++) {
      open.gathered = reduction.combine(open.gathered, Objects.requireNonNull(messages.get(k)));
    }
  }
}
