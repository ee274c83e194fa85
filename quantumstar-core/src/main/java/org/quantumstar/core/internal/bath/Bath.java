package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Heap;
import org.quantumstar.core.internal.Workers;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Sieve;

/**
 * Weighted leaves, which are made and solved in blocks on every pass, and never kept. Immutable.
 */
public final class Bath {
  private static final int WIDEST_BLOCK = 16;
  private static final double BLOCK_BYTES = 0x1p25;
  private static final int PILOT_LEAVES = 64;

  /** Below this many leaves times panels, a second thread costs more than it gains. */
  private static final double SHARED_WORK = 1000;

  private final List<Group> groups;
  private final long[] firstChunk;
  private final long distinct;

  private Bath(List<Group> groups) {
    this.groups = List.copyOf(groups);
    firstChunk = new long[groups.size() + 1];
    for (int g = 0; g < groups.size(); g++) {
      firstChunk[g + 1] = firstChunk[g] + groups.get(g).chunks();
    }
    distinct = groups.stream().mapToLong(Group::distinct).sum();
  }

  /** Returns all copies of the broods. Identical ones count as one leaf with a weight. */
  public static Bath ofBroods(List<Brood> broods) {
    List<Group> groups = new ArrayList<>();
    for (Brood brood : broods) {
      long size = brood.size();
      if (size > 0 && brood.isIdentical()) {
        long index = brood.indices().findFirst().orElseThrow();
        groups.add(new Group.Listed(brood, List.of(new Leaf(brood, index, (double) size, 1))));
      } else if (size > 0) {
        groups.add(new Group.Streamed(brood, size));
      }
    }
    return new Bath(groups);
  }

  /** Returns the given leaves. One thread takes them in order, if each brood's are together. */
  public static Bath of(List<Leaf> leaves) {
    Map<Brood, List<Leaf>> byBrood = new LinkedHashMap<>();
    leaves.forEach(leaf -> byBrood.computeIfAbsent(leaf.brood(), b -> new ArrayList<>()).add(leaf));
    List<Group> groups = new ArrayList<>();
    byBrood.forEach((brood, its) -> groups.add(new Group.Listed(brood, its)));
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
    return groups.stream().mapToDouble(Group::size).sum();
  }

  /** Returns the most modes that one leaf's kernel has. */
  public int leafRank() {
    return groups.stream().mapToInt(group -> LeafBlock.rank(group.brood())).max().orElse(1);
  }

  /** Returns the number of leaves that a pass solves. */
  public long distinct() {
    return distinct;
  }

  /**
   * Solves every leaf up to the last stop, and returns the sinks that took them: at least one.
   *
   * @param sinkBytes the memory of one sink
   * @param sinks makes a sink for blocks of at most the given width
   */
  <S extends LeafSink> List<S> stream(
      Pass pass, String stage, Stops stops, double sinkBytes, IntFunction<S> sinks) {
    long largest = groups.stream().mapToLong(Group::distinct).max().orElse(1);
    int fitting = Integer.highestOneBit((int) (BLOCK_BYTES / LeafBlock.bytes(stops, 1)) + 1);
    int capacity = pass.lanes().pad((int) Math.min(largest, Math.min(WIDEST_BLOCK, fitting)));
    int wanted = (double) distinct * stops.panels() < SHARED_WORK ? 1 : pass.threads();
    int threads = Heap.threads(wanted, LeafBlock.bytes(stops, capacity) + sinkBytes);
    long chunks = firstChunk[groups.size()];
    AtomicLong done = new AtomicLong();
    List<Reader<S>> readers =
        Workers.run(
            chunks,
            threads,
            thread -> new Reader<>(new LeafBlock(pass, stops, capacity), sinks.apply(capacity)),
            (reader, chunk) -> {
              int found = Arrays.binarySearch(firstChunk, chunk);
              int g = found >= 0 ? found : -found - 2;
              long solved = reader.read(groups.get(g), chunk - firstChunk[g]);
              pass.progress().report(stage, done.addAndGet(solved), distinct);
            });
    return readers.stream().map(reader -> reader.sink).toList();
  }

  /** Packs one thread's leaves into blocks. */
  private static final class Reader<S extends LeafSink> implements Group.Receiver {
    private final LeafBlock block;
    private final S sink;
    private @Nullable Sieve sieve;
    private long solved;

    Reader(LeafBlock block, S sink) {
      this.block = block;
      this.sink = sink;
    }

    long read(Group group, long chunk) {
      if (block.open(group.brood()) || sieve == null) {
        sieve = new Sieve(group.brood());
      }
      solved = 0;
      group.read(chunk, sieve, this);
      block.flush(sink);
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
}
