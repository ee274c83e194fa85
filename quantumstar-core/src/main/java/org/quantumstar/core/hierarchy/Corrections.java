package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Heap;
import org.quantumstar.core.internal.Workers;
import org.quantumstar.core.internal.bath.KernelSums;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.Pairings;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * G1 and G2 at a batch of final times. Each time gets a {@link Survey}. Those for which it took
 * only a sample then share passes over the whole bath, one for each fineness of grid.
 *
 * <p>A survey draws leaves by their coupling, which cannot tell which of them are in resonance. So
 * a pass draws a second sample by the leaves' actual G1, and the estimates are the worse of the
 * two.
 */
final class Corrections {
  private final Star star;
  private final List<MeanField> means;
  private final int order;
  private final Survey[] surveys;
  private final Terms[] terms;

  private Corrections(Star star, List<MeanField> means, int order) {
    this.star = star;
    this.means = means;
    this.order = order;
    surveys = new Survey[means.size()];
    terms = new Terms[means.size()];
  }

  /**
   * Returns for each time G1, and G2 if the order is 2, from every leaf, and estimates of the rest.
   */
  static List<Terms> of(Star star, List<MeanField> means, int order) {
    Corrections corrections = new Corrections(star, means, order);
    corrections.survey();
    corrections.byFineness().values().forEach(corrections::sumAllLeaves);
    return List.of(corrections.terms);
  }

  private void survey() {
    double bytes = 1;
    double work = 0;
    for (MeanField mean : means) {
      int size = Survey.size(star, mean, order) * star.bath.leafRank();
      bytes = Math.max(bytes, size == 0 ? 1 : Survey.bytes(star, mean, order));
      work += Survey.panels(mean) * (size + 4.0) * (1 + size * (order == 2 ? 0.15 : 0.05));
    }
    star.expect(work);
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        means.size(),
        Heap.threads(star.options.threads(), bytes),
        k -> {
          surveys[k] = Survey.of(star, means.get(k), order);
          terms[k] = surveys[k].terms();
          star.options.progress().report("estimates", done.incrementAndGet(), means.size());
        });
  }

  /** Sorts the times that need a pass by the power of 2 by which they cut the panels. */
  private Map<Long, List<Integer>> byFineness() {
    Map<Long, List<Integer>> classes = new TreeMap<>();
    for (int k = 0; k < surveys.length; k++) {
      if (surveys[k].sampled() != null) {
        double parts = surveys[k].parts().stream().mapToInt(count -> count).average().orElse(1);
        classes
            .computeIfAbsent(Math.round(Math.log(parts) / Math.log(2)), key -> new ArrayList<>())
            .add(k);
      }
    }
    return classes;
  }

  private void sumAllLeaves(List<Integer> times) {
    int[] parts = new int[surveys[times.get(times.size() - 1)].parts().size()];
    double strength = 0;
    for (int k : times) {
      List<Integer> its = surveys[k].parts();
      for (int p = 0; p < its.size(); p++) {
        parts[p] = Math.max(parts[p], its.get(p));
      }
      MeanField mean = means.get(k);
      strength = Math.max(strength, mean.leaves().sample().strength() / star.hubModulus(mean));
    }
    Grid grid = star.grid().split(parts);
    star.expect(
        (double) star.bath.distinct()
            * grid.size()
            * (1 + times.size() / 8.0)
            * (order == 2 ? 2 : 1));
    ModeBasis basis = null;
    if (order == 2) {
      // An error δ in the kernel, relative to its size, moves F by about δ times its square.
      double allowed = star.tolerance / (10 * strength * strength);
      double tolerance = Math.max(1e-13, Math.min(1e-4, allowed));
      basis = ModeBasis.of(star.bath, star.correctionPass(), stops(grid, times), tolerance);
    }
    double modeBytes = basis == null ? 0 : 2 * Modes.bytes(1, basis.rank());
    double bytes = 0;
    List<Integer> batch = new ArrayList<>();
    for (int k : times) {
      batch.add(k);
      bytes +=
          (grid.locate(means.get(k).moment()).panel() + 1) * (WeakFrame.PANEL_BYTES + modeBytes);
      if (bytes > Heap.batchBytes() || k == times.get(times.size() - 1)) {
        sumAllLeaves(batch, parts, grid, basis);
        batch = new ArrayList<>();
        bytes = 0;
      }
    }
  }

  private void sumAllLeaves(
      List<Integer> times, int[] parts, Grid grid, @Nullable ModeBasis basis) {
    WeakFrame[] frames = new WeakFrame[times.size()];
    Pass pass = star.correctionPass();
    Workers.forEach(
        frames.length,
        pass.threads(),
        stop -> {
          MeanField mean = means.get(times.get(stop));
          frames[stop] = star.hubFrame(mean.field(), parts, mean.moment());
        });
    KernelSums sums = KernelSums.of(star.bath, pass, stops(grid, times), List.of(frames), basis);
    Workers.forEach(
        frames.length,
        Heap.threads(
            pass.threads(), Survey.bytes(star, means.get(times.get(times.size() - 1)), order)),
        stop -> terms[times.get(stop)] = close(times.get(stop), frames[stop], sums, stop));
  }

  private Terms close(int time, WeakFrame frame, KernelSums sums, int stop) {
    MeanField mean = means.get(time);
    Terms surveyed = surveys[time].terms();
    SampledTerms byCoupling = Objects.requireNonNull(surveys[time].sampled());
    List<Leaf> leaves = sums.sample(stop).pick(Survey.size(star, mean, 1));
    SampledTerms byEffect = SampledTerms.of(star, mean, frame, leaves, true);
    Term first = Term.of(sums.first(stop), surveyed.first().error(), star.bath.distinct());
    if (order < 2) {
      SampledTerms worse = byCoupling.pastFirst() > byEffect.pastFirst() ? byCoupling : byEffect;
      return new Terms(first, Term.of(worse.second(), 0, 0), worse.remainder() + worse.scatter());
    }
    Modes modes = sums.modes(stop);
    Complex second = sums.cubic(stop).add(new Pairings(star.lanes(), frame, modes).connected());
    return new Terms(
        first,
        Term.of(second, surveyed.second().error(), modes.rank),
        Math.max(byCoupling.remainder(), byEffect.remainder()));
  }

  private Stops stops(Grid grid, List<Integer> times) {
    return new Stops(grid, times.stream().map(k -> means.get(k).moment()).toList());
  }
}
