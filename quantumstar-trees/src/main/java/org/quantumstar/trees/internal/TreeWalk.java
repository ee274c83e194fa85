package org.quantumstar.trees.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.LongStream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * Passes messages of any type from a tree's leaves to its root. Identical subtrees are solved once,
 * and depth takes no call stack. The subtrees of the first spin that branches run in parallel, in
 * slices that do not depend on the number of threads.
 */
public final class TreeWalk<M> {
  private static final int SLICES = 64;

  /** Children that follow one another in the model's order. */
  private sealed interface Slice permits Leaves, Inner {}

  /** Whole broods that have no children. */
  private record Leaves(List<Siblings> siblingGroups) implements Slice {}

  /** Some candidates of a brood that has children. */
  private record Inner(Siblings siblings, long from, long to) implements Slice {
    Iterator<Site> copies() {
      LongStream indices = siblings.indices(from, to);
      return (siblings.isIdentical() ? indices.limit(1) : indices)
          .mapToObj(siblings::site)
          .iterator();
    }
  }

  /** A spin whose children are being gathered. */
  private final class Open {
    final Site spin;
    final long copies;
    final Deque<Slice> slices;
    Iterator<Site> children = List.<Site>of().iterator();
    long each = 1;
    M gathered;

    Open(Site spin, long copies, List<Slice> slices) {
      this.spin = spin;
      this.copies = copies;
      this.slices = new ArrayDeque<>(slices);
      gathered = type.leaves(List.of());
    }

    /** Gathers leaves until a child with children comes, and returns whether one did. */
    boolean hasNext() {
      while (!children.hasNext() && !slices.isEmpty()) {
        Slice slice = slices.remove();
        if (slice instanceof Inner inner) {
          each = inner.siblings.multiplicity();
          children = inner.copies();
        } else {
          gathered = type.combine(gathered, type.leaves(((Leaves) slice).siblingGroups));
        }
      }
      return children.hasNext();
    }
  }

  private final Reduction<M> type;

  private TreeWalk(Reduction<M> type) {
    this.type = type;
  }

  /** Returns the message of all that hangs from the root. */
  public static <M> M toRoot(SpinSystem system, Reduction<M> type, int threads) {
    TreeWalk<M> walk = new TreeWalk<>(type);
    return walk.gather(walk.open(system.root(), 1), threads);
  }

  private Open open(Site spin, long copies) {
    List<Slice> slices = new ArrayList<>();
    List<Siblings> leaves = new ArrayList<>();
    for (Siblings siblings : spin.children()) {
      if (siblings.areLeaves()) {
        leaves.add(siblings);
        continue;
      }
      if (!leaves.isEmpty()) {
        slices.add(new Leaves(leaves));
        leaves = new ArrayList<>();
      }
      long count = siblings.candidates();
      long length = siblings.isIdentical() ? count : (count + SLICES - 1) / SLICES;
      for (long from = 0; from < count; from += length) {
        slices.add(new Inner(siblings, from, Math.min(count, from + length)));
      }
    }
    if (!leaves.isEmpty()) {
      slices.add(new Leaves(leaves));
    }
    return new Open(spin, copies, slices);
  }

  /** Finishes a spin's children; {@code threads} is 0 inside a slice. */
  private M gather(Open first, int threads) {
    Deque<Open> path = new ArrayDeque<>(List.of(first));
    while (true) {
      Open top = path.getFirst();
      if (threads > 0 && top.slices.stream().filter(Inner.class::isInstance).limit(2).count() > 1) {
        gatherInParallel(top, threads);
      }
      if (top.hasNext()) {
        path.push(open(top.children.next(), top.each));
      } else if (path.size() == 1) {
        return top.gathered;
      } else {
        path.pop();
        M sent = type.send(top.spin, top.gathered);
        Open parent = path.getFirst();
        parent.gathered =
            type.combine(parent.gathered, top.copies == 1 ? sent : type.repeat(sent, top.copies));
      }
    }
  }

  private void gatherInParallel(Open open, int threads) {
    List<Slice> slices = List.copyOf(open.slices);
    open.slices.clear();
    AtomicReferenceArray<M> messages = new AtomicReferenceArray<>(slices.size());
    new TaskPool(threads)
        .forEach(
            slices.size(),
            k -> messages.set(k, gather(new Open(open.spin, 1, List.of(slices.get(k))), 0)));
    for (int k = 0; k < slices.size(); k++) {
      open.gathered = type.combine(open.gathered, Objects.requireNonNull(messages.get(k)));
    }
  }
}
