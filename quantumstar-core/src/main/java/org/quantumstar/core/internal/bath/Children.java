package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.time.Grid;

/**
 * All that hangs from one spin: a bath of leaves, and spins that are already solved. Immutable.
 *
 * @param own the same on the coarsest grid that is known to resolve the children
 */
public record Children(Bath bath, List<ChildField> solved, OutputPoints points, OutputPoints own) {
  private static final int BLOCK = 16;

  /** The size of a sample lies between two limits, and within them is so many over the panels. */
  private static final int SAMPLE_WORK = 2048;

  private static final int FEWEST = 8;
  private static final int MOST = 32;

  /** Takes one thread's blocks during a pass. */
  public interface Sink {
    /**
     * Takes a block.
     *
     * @param strength where to write how much one copy in each lane matters, if a sample is wanted
     */
    void take(ChildFieldBlock block, double[] strength);
  }

  /** The sinks of a pass, of which there is at least one, and their sample of the bath. */
  public record Streamed<S>(List<S> sinks, LeafSample sample) {}

  /** Takes child fields that cover the panels up to the last output point. */
  public Children(Bath bath, List<ChildField> solved, OutputPoints points) {
    this(bath, List.copyOf(solved), points, points);
  }

  /** Returns how many a pass takes. */
  public long distinct() {
    return bath.distinct() + solved.size();
  }

  /** Returns other child fields on the same panels. */
  public Children only(List<ChildField> childFields) {
    return new Children(Bath.of(List.of()), childFields, points);
  }

  /**
   * Returns the same children on a grid that is finer, if there are no solved spins, or else the
   * same.
   */
  public Children on(Grid finer) {
    return new Children(
        bath, solved, new OutputPoints(finer, List.of(points.position(points.size() - 1))), own);
  }

  /** Undoes {@link #on}. */
  public Children onOwnGrid() {
    return new Children(bath, solved, own);
  }

  /** Keeps at most so many solved spins, by the same rule as a {@link LeafSample}. */
  private List<ChildField> thinned(int size) {
    if (solved.size() <= size) {
      return solved;
    }
    double[] strength =
        solved.stream()
            .mapToDouble(one -> one.weight() * Math.pow(one.rotationAngle(), 3))
            .toArray();
    double[] priority = new double[strength.length];
    Arrays.setAll(priority, k -> strength[k] / HashRandom.uniform(0, HashRandom.absorb(1, k), 0));
    double next = Arrays.stream(priority).sorted().toArray()[priority.length - 1 - size];
    return IntStream.range(0, priority.length)
        .filter(k -> priority[k] > next)
        .mapToObj(
            k -> solved.get(k).withWeight(solved.get(k).weight() * Math.max(1, next / strength[k])))
        .toList();
  }

  /**
   * Solves a sample of the bath, and adds one of the solved spins. A long window gets fewer, and so
   * do leaves of many levels.
   */
  public PickedChildren pick(LeafSample sample, PassSettings pass) {
    int levels = Math.max(2, bath.generalLevels());
    int size = Math.max(FEWEST, Math.min(MOST, SAMPLE_WORK / points.panels()) / (levels - 1));
    List<ChildField> picked = new ArrayList<>(thinned(size));
    List<GeneralLeaf> general = new ArrayList<>();
    List<Leaf> leaves = sample.pick(size);
    if (!leaves.isEmpty()) {
      LeafSink keeper =
          new LeafSink() {
            @Override
            public void take(LeafBlock block) {
              for (int lane = 0; lane < block.count; lane++) {
                picked.add(block.childFields.get(lane));
              }
            }

            @Override
            public void take(GeneralLeaf leaf) {
              general.add(leaf);
            }
          };
      double bytes =
          leaves.size()
              * (levels > 2
                  ? 2 * GeneralLeaf.bytes(points, levels)
                  : 1.5 * Modes.bytes(points.panels(), 1));
      Bath.of(leaves).stream(pass.quiet(), "", points, bytes, any -> keeper);
    }
    return new PickedChildren(picked, general, Math.max(solved.size(), sample.available()) <= size);
  }

  /**
   * Hands every child to a sink.
   *
   * @param sinkBytes the memory of one sink
   * @param sinks makes a sink for blocks of at most the given width
   */
  public <S extends Sink> Streamed<S> stream(
      PassSettings pass, String stage, double sinkBytes, IntFunction<S> sinks) {
    List<S> used = new ArrayList<>();
    LeafSample sample = new LeafSample();
    if (bath.distinct() > 0) {
      for (Sampler<S> part :
          bath.stream(
              pass,
              stage,
              points,
              sinkBytes,
              width -> {
                int capacity = bath.generalLevels() > 0 ? Math.max(width, BLOCK) : width;
                return new Sampler<>(sinks.apply(capacity), pass.lanes(), capacity);
              })) {
        used.add(part.sink);
        sample.merge(part.sample);
      }
    }
    if (!solved.isEmpty() || used.isEmpty()) {
      Heap.threads(1, sinkBytes);
      int capacity = pass.lanes().pad(Math.max(1, Math.min(BLOCK, solved.size())));
      S sink = sinks.apply(capacity);
      for (int first = 0; first < solved.size(); first += BLOCK) {
        List<ChildField> some = solved.subList(first, Math.min(solved.size(), first + BLOCK));
        sink.take(ChildFieldBlock.of(some, first, pass.lanes()), new double[capacity]);
      }
      used.add(sink);
    }
    return new Streamed<>(used, sample);
  }

  private static final class Sampler<S extends Sink> implements LeafSink {
    private final S sink;
    private final Lanes lanes;
    private final LeafSample sample = new LeafSample();
    private final double[] strength;
    private final double[] inverseUniform;

    Sampler(S sink, Lanes lanes, int capacity) {
      this.lanes = lanes;
      this.sink = sink;
      strength = new double[capacity];
      inverseUniform = new double[capacity];
    }

    @Override
    public void take(LeafBlock block) {
      sink.take(block.childFields, strength);
      LeafSample.inverseUniform(block, inverseUniform);
      for (int lane = 0; lane < block.count; lane++) {
        sample.offer(block, lane, strength[lane], inverseUniform[lane]);
      }
    }

    @Override
    public void take(GeneralLeaf leaf) {
      List<ChildField> pairs = leaf.pairsOfLevels(leaf.weight());
      long key =
          HashRandom.absorb(
              HashRandom.absorb(2, Entry.of(leaf.leaf.siblings()).id()), leaf.leaf.index());
      double total = 0;
      for (int first = 0; first < pairs.size(); first += BLOCK) {
        List<ChildField> some = pairs.subList(first, Math.min(pairs.size(), first + BLOCK));
        sink.take(ChildFieldBlock.of(some, key + first, lanes), strength);
        for (int lane = 0; lane < some.size(); lane++) {
          total += some.get(lane).weight() * strength[lane];
        }
      }
      sample.offer(leaf.leaf, total / leaf.weight());
    }
  }
}
