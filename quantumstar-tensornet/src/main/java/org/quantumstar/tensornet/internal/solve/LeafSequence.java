package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.linalg.MatrixBatch;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.MpoBatch;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/**
 * The leaves of one spin in the order of their gates, made on demand. Each candidate of a {@link
 * Siblings} has a position in the sequence, but identical siblings share one. Immutable.
 */
public final class LeafSequence {
  /** A leaf that stands for {@code count} identical ones. */
  record Leaf(Site site, long count) {}

  /**
   * The {@code length} positions from {@code start} on, which hold the candidates from {@code
   * first} on. They have {@code size} leaves in all, and a leaf stands for {@code each} identical
   * ones.
   */
  private record Span(
      Siblings siblings, long start, long first, long length, long each, long size) {}

  /** The widest bond at which an {@link MpoBatch} is faster than its chains one by one. */
  private static final int WIDEST_BATCH = 16;

  /** With fewer leaves, a batch does not repay the time that the JIT takes to compile it. */
  private static final int FEWEST_BATCHED = 256;

  /** Fewer leaves are split by their number, so that a wide bond holds each run exactly. */
  private static final int FEWEST_WEIGHED = 16;

  private final List<Span> spans = new ArrayList<>();
  private final CostModel cost;
  private long positions;
  private long distinct;
  private double total;

  /** Takes some leaves of a tree, whose cost is counted with the tree's. */
  public LeafSequence(List<Siblings> siblingGroups) {
    this(siblingGroups, new CostModel(Contour.OPEN, 2, 2, false));
  }

  LeafSequence(List<Siblings> siblingGroups, CostModel cost) {
    this.cost = cost;
    siblingGroups.forEach(siblings -> add(siblings, 0, siblings.candidates(), siblings.size()));
  }

  /** Appends a range of candidates, of which {@code size} exist. */
  private void add(Siblings siblings, long from, long to, long size) {
    if (size > 0) {
      Span span =
          siblings.isIdentical()
              ? new Span(siblings, positions, 0, 1, size, size)
              : new Span(siblings, positions, from, to - from, 1, size);
      spans.add(span);
      positions += span.length;
      distinct += size / span.each;
      total += (double) size;
    }
  }

  /**
   * Cuts these leaves into at most {@code most} runs of about equal length, and at least one. Runs
   * of the same leaves are one object.
   */
  public List<LeafSequence> split(int most) {
    int count = (int) Math.min(most, total);
    return cutAt(
        IntStream.range(1, count).mapToDouble(k -> Math.floor(total * k / count)).toArray());
  }

  /**
   * As {@link #split}, but the runs have about equal sums of |K|² at a time. In a real bath a few
   * leaves are far stronger than the others, and they should not share one bond. This visits every
   * leaf.
   */
  List<LeafSequence> splitByCoupling(int most, double time) {
    if (most == 1 || distinct < FEWEST_WEIGHED || total != (double) distinct) {
      return split(most);
    }
    double[] sums =
        spans.stream()
            .flatMap(span -> sites(span, 0, span.length))
            .mapToDouble(leaf -> squaredCoupling(leaf, time))
            .toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    double whole = sums[sums.length - 1];
    double[] cuts = new double[most - 1];
    double before = 0;
    for (int k = 0, rank = 0; k < cuts.length; k++) {
      double limit = before + (whole - before) / (most - k);
      do {
        rank++;
      } while (rank < sums.length - cuts.length + k && sums[rank] <= limit);
      cuts[k] = rank;
      before = sums[rank - 1];
    }
    return whole > 0 ? cutAt(cuts) : split(most);
  }

  private static double squaredCoupling(Site leaf, double time) {
    double[] coupling = new double[9];
    leaf.values().coupling(time, coupling);
    return StatUtils.sumSq(coupling);
  }

  /** Returns the runs between some rising ranks. */
  private List<LeafSequence> cutAt(double[] cuts) {
    if (cuts.length == 0) {
      return List.of(this);
    }
    Map<List<Span>, LeafSequence> known = new HashMap<>();
    List<LeafSequence> runs = new ArrayList<>();
    for (int k = 0; k <= cuts.length; k++) {
      LeafSequence run = range(k == 0 ? 0 : cuts[k - 1], k == cuts.length ? total : cuts[k]);
      runs.add(known.computeIfAbsent(run.spans, same -> run));
    }
    return runs;
  }

  /** Returns the distinct leaves between two positions within a span. */
  private static Stream<Site> sites(Span span, long first, long last) {
    Siblings siblings = span.siblings;
    return siblings.isIdentical()
        ? siblings.distinct()
        : siblings.indices(span.first + first, span.first + last).mapToObj(siblings::site);
  }

  /** Returns the leaves between two ranks. */
  private LeafSequence range(double from, double to) {
    LeafSequence run = new LeafSequence(List.of(), cost);
    double before = 0;
    for (Span span : spans) {
      long first = Math.max(0, Math.min(span.size, (long) (from - before)));
      long last = Math.max(0, Math.min(span.size, (long) (to - before)));
      run.add(span.siblings, candidate(span, first), candidate(span, last), last - first);
      before += (double) span.size;
    }
    return run;
  }

  /** Returns where the leaf of a given rank lies among a span's candidates. */
  private static long candidate(Span span, long rank) {
    long end = span.first + span.length;
    return span.siblings.isIdentical() || span.size == span.length
        ? span.first + rank
        : span.siblings.indices(span.first, end).skip(rank).findFirst().orElse(end);
  }

  /**
   * Multiplies the influences of the leaves along a binary tree. Its shape depends only on the
   * model and χ, so the result does not depend on the threads. Only a few blocks exist at a time.
   * To be called inside a fork-join pool.
   *
   * @param onSpinDone is run after each distinct leaf
   */
  public InfluenceChain contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable onSpinDone) {
    boolean batched =
        !axis.isFolded() && axis.basis().size() <= 4 && suitsBatches(truncation.chi());
    return reduce(
        0,
        positions,
        batched ? batch(truncation.chi()) : block(truncation.chi()),
        truncation,
        block ->
            batched
                ? InfluenceChain.ofBatch(block, slicing, axis, truncation, onSpinDone)
                : InfluenceChain.ofBlock(block, slicing, axis, truncation, onSpinDone));
  }

  /** Returns whether these are many different spins ½ at a narrow bond. */
  private boolean suitsBatches(int chi) {
    return chi <= WIDEST_BATCH
        && distinct >= FEWEST_BATCHED
        && total == (double) distinct
        && spans.stream().allMatch(span -> span.siblings.areSpinHalves());
  }

  /**
   * Returns the leaves of one batch. They are cheap beside a merge, so there are more than in a
   * block.
   */
  private long batch(int chi) {
    return Math.min(1024, Math.max(64L * chi, distinct / 4));
  }

  /** Returns the number of leaves. */
  public double total() {
    return total;
  }

  long distinct() {
    return distinct;
  }

  int bond(int chi) {
    return cost.bond(chi, total);
  }

  /**
   * Returns how many leaves are absorbed one by one before chains are merged. A merge costs about
   * as much as χ leaves, so blocks are larger than that, yet many enough to share among threads.
   */
  private long block(int chi) {
    return Math.max(2L * chi, Math.min(16L * chi, distinct / 16));
  }

  private double merges(int chi) {
    double merges = Math.ceil((double) distinct / (double) block(chi)) - 1;
    for (Span span : spans) {
      if (span.each > 1) {
        merges +=
            (positions > 1 ? 1 : 0) + Math.max(0, Math.log((double) span.each / chi) / Math.log(2));
      }
    }
    return Math.max(0, merges);
  }

  double work(int chi) {
    double absorbed = (double) distinct + 1;
    for (Span span : spans) {
      absorbed += (double) Math.min(chi, span.each - 1);
    }
    return cost.work(bond(chi), absorbed, merges(chi));
  }

  double memory(int chi) {
    double bond = bond(chi);
    double chains = 3 + Math.log(1 + merges(chi));
    double lanes = cost.contour() == Contour.OPEN && suitsBatches(chi) ? MatrixBatch.SIZE : 0;
    return chains * cost.chain(bond)
        + cost.leaf()
        + cost.factor(bond, total, merges(chi) > 0)
        + lanes
            * (cost.chain(bond) + 4 * cost.chain(cost.line()) + cost.factor(bond, total, false));
  }

  private InfluenceChain reduce(
      long from,
      long to,
      long block,
      Truncation truncation,
      Function<List<Leaf>, InfluenceChain> ofBlock) {
    List<Leaf> leaves = between(from, to, block + 1);
    boolean alone = leaves.size() <= 1;
    if (alone || (leaves.size() <= block && leaves.stream().allMatch(l -> l.count <= block / 2))) {
      return ofBlock.apply(leaves);
    }
    long middle = (from + to) / 2;
    var task = ForkJoinTask.adapt(() -> reduce(middle, to, block, truncation, ofBlock)).fork();
    InfluenceChain earlier = reduce(from, middle, block, truncation, ofBlock);
    InfluenceChain later = task.join();
    return new InfluenceChain(
        earlier.influence().then(later.influence(), truncation),
        earlier.unwrapper().plus(later.unwrapper()));
  }

  /** Returns the first {@code most} leaves in a range of positions. */
  private List<Leaf> between(long from, long to, long most) {
    List<Leaf> leaves = new ArrayList<>();
    for (Span span : spans) {
      long first = Math.max(0, from - span.start);
      long last = Math.min(span.length, to - span.start);
      if (first < last) {
        sites(span, first, last)
            .limit(most - leaves.size())
            .forEach(site -> leaves.add(new Leaf(site, span.each)));
      }
    }
    return leaves;
  }
}
