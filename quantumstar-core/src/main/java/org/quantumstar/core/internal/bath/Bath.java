package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.WhereFilter;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Siblings;

/**
 * Weighted leaves, which are made and solved in blocks on every pass, and never kept. Immutable.
 */
public final class Bath {
  private static final int WIDEST_BLOCK = 16;
  private static final double BLOCK_BYTES = 0x1p25;
  private static final int PILOT_LEAVES = 64;

  /** Below this many leaves times panels, a second thread costs more than it gains. */
  private static final double SHARED_WORK = 1000;

  /** About how many spins ½ take as long as one {@link GeneralLeaf}. */
  private static final double GENERAL_WORK = 30;

  private final List<LeafGroup> groups;
  private final long[] firstChunk;
  private final long distinct;
  private final int generalLevels;

  private Bath(List<LeafGroup> groups) {
    this.groups = List.copyOf(groups);
    firstChunk = new long[groups.size() + 1];
    for (int g = 0; g < groups.size(); g++) {
      firstChunk[g + 1] = firstChunk[g] + groups.get(g).chunks();
    }
    distinct = groups.stream().mapToLong(LeafGroup::distinct).sum();
    generalLevels = groups.stream().mapToInt(LeafGroup::generalLevels).max().orElse(0);
  }

  /**
   * Returns all copies of the groups of siblings. Identical ones count as one leaf with a weight.
   */
  public static Bath ofSiblings(List<Siblings> children) {
    List<LeafGroup> groups = new ArrayList<>();
    for (Siblings siblings : children) {
      long size = siblings.size();
      if (size > 0 && siblings.isIdentical()) {
        long index = siblings.indices().findFirst().orElseThrow();
        groups.add(
            new LeafGroup.Listed(siblings, List.of(new Leaf(siblings, index, (double) size, 1))));
      } else if (size > 0) {
        groups.add(new LeafGroup.Streamed(siblings, size));
      }
    }
    return new Bath(groups);
  }

  /**
   * Returns the given leaves. One thread takes them in order, if each group of siblings's are
   * together.
   */
  public static Bath of(List<Leaf> leaves) {
    Map<Siblings, List<Leaf>> bySiblings = new LinkedHashMap<>();
    leaves.forEach(
        leaf -> bySiblings.computeIfAbsent(leaf.siblings(), b -> new ArrayList<>()).add(leaf));
    List<LeafGroup> groups = new ArrayList<>();
    bySiblings.forEach((siblings, its) -> groups.add(new LeafGroup.Listed(siblings, its)));
    return new Bath(groups);
  }

  /** Returns a few leaves of every entry, on which to try a grid before a whole pass. */
  public Bath pilot() {
    return of(groups.stream().flatMap(group -> group.spread(PILOT_LEAVES).stream()).toList());
  }

  /** Returns each leaf that a pass solves, which is only for small baths. */
  public List<Leaf> leaves() {
    return groups.stream().flatMap(group -> group.spread((int) group.distinct()).stream()).toList();
  }

  /** Returns the number of leaves, with identical ones counted each. */
  public double size() {
    return groups.stream().mapToDouble(LeafGroup::size).sum();
  }

  /** Returns the most modes that one leaf's kernel may have. */
  public int leafRank() {
    int ofSpinHalves =
        groups.stream().mapToInt(group -> LeafBlock.rank(group.siblings())).max().orElse(1);
    return Math.max(ofSpinHalves, ofSpinHalves > 1 ? generalLevels * generalLevels : generalLevels);
  }

  /**
   * Returns the most levels of a leaf that takes the general path, or 0 if all are plain spins ½.
   */
  public int generalLevels() {
    return generalLevels;
  }

  /** Returns the number of leaves that a pass solves. */
  public long distinct() {
    return distinct;
  }

  /**
   * Solves every leaf up to the last output point, and returns the sinks that took them: at least
   * one.
   *
   * @param sinkBytes the memory of one sink
   * @param sinks makes a sink for blocks of at most the given width
   */
  <S extends LeafSink> List<S> stream(
      PassSettings pass,
      String stage,
      OutputPoints points,
      double sinkBytes,
      IntFunction<S> sinks) {
    long largest = groups.stream().mapToLong(LeafGroup::distinct).max().orElse(1);
    int fitting = Integer.highestOneBit((int) (BLOCK_BYTES / LeafBlock.bytes(points, 1)) + 1);
    int leaves = (int) Math.min(largest, Math.min(WIDEST_BLOCK, fitting));
    int capacity = pass.lanes().pad(Math.max(leaves, generalLevels));
    double work = (double) distinct * points.panels() * (generalLevels > 0 ? GENERAL_WORK : 1);
    double generalBytes = generalLevels > 0 ? 2 * GeneralLeaf.bytes(points, generalLevels) : 0;
    int threads =
        Heap.threads(
            work < SHARED_WORK ? 1 : pass.threads(),
            LeafBlock.bytes(points, capacity) + generalBytes + sinkBytes);
    long chunks = firstChunk[groups.size()];
    AtomicLong done = new AtomicLong();
    List<Reader<S>> readers =
        new TaskPool(threads)
            .accumulate(
                chunks,
                () ->
                    new Reader<>(
                        pass, new LeafBlock(pass, points, capacity), sinks.apply(capacity)),
                (reader, chunk) -> {
                  int found = Arrays.binarySearch(firstChunk, chunk);
                  int g = found >= 0 ? found : -found - 2;
                  long solved = reader.read(groups.get(g), chunk - firstChunk[g]);
                  pass.progress().report(stage, done.addAndGet(solved), distinct);
                });
    return readers.stream().map(reader -> reader.sink).toList();
  }

  /** Packs one thread's spins ½ into blocks, and solves its other leaves one by one. */
  private static final class Reader<S extends LeafSink> implements LeafGroup.Receiver {
    private final PassSettings pass;
    private final LeafBlock block;
    private final S sink;
    private @Nullable WhereFilter filter;
    private @Nullable Siblings siblings;
    private long solved;

    Reader(PassSettings pass, LeafBlock block, S sink) {
      this.pass = pass;
      this.block = block;
      this.sink = sink;
    }

    long read(LeafGroup group, long chunk) {
      if (filter == null || !group.siblings().equals(siblings)) {
        siblings = group.siblings();
        filter = new WhereFilter(siblings);
      }
      solved = 0;
      if (group.siblings().areSpinHalves()) {
        block.open(group.siblings());
        group.read(chunk, filter, this);
        block.flush(sink);
      } else {
        group.read(
            chunk,
            filter,
            (index, weight) -> {
              solved++;
              sink.take(
                  new GeneralLeaf(
                      new Leaf(group.siblings(), index, weight, 1), pass, block.points));
            });
      }
      return solved;
    }

    @Override
    public void accept(long index, double weight) {
      solved++;
      if (block.add(index, weight)) {
        block.flush(sink);
      }
    }
  }

  /** Returns how many of the leaves that a pass solves have a coupling. */
  public long coupled() {
    return groups.stream()
        .filter(group -> group.siblings().areCoupled())
        .mapToLong(LeafGroup::distinct)
        .sum();
  }
}
