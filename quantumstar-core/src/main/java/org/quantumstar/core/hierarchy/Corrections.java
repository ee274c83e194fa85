package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Heap;
import org.quantumstar.core.internal.Workers;
import org.quantumstar.core.internal.bath.KernelSums;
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
 */
final class Corrections {
  private final Star star;
  private final List<MeanField> means;
  private final int order;
  private final Survey[] surveys;

  private Corrections(Star star, List<MeanField> means, int order) {
    this.star = star;
    this.means = means;
    this.order = order;
    surveys = new Survey[means.size()];
  }

  /** Returns for each time the terms up to an order from every leaf, and the rest as estimates. */
  static List<Survey> of(Star star, List<MeanField> means, int order) {
    Corrections corrections = new Corrections(star, means, order);
    corrections.survey();
    if (order > 0) {
      corrections.byFineness().values().forEach(corrections::sumAllLeaves);
    }
    return List.of(corrections.surveys);
  }

  private void survey() {
    double bytes = 1;
    double work = 0;
    for (MeanField mean : means) {
      int size = Survey.size(mean, order);
      bytes = Math.max(bytes, size == 0 ? 1 : Survey.bytes(mean, order));
      work += Survey.panels(mean) * (size + 4.0) * (1 + size * (order == 2 ? 0.15 : 0.05));
    }
    star.expect(work);
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        means.size(),
        Heap.threads(star.options.threads(), bytes),
        k -> {
          surveys[k] = Survey.of(star, means.get(k), order);
          star.options.progress().report("estimates", done.incrementAndGet(), means.size());
        });
  }

  /** Sorts the times that need a pass by the power of 2 by which they cut the panels. */
  private Map<Long, List<Integer>> byFineness() {
    Map<Long, List<Integer>> classes = new TreeMap<>();
    for (int k = 0; k < surveys.length; k++) {
      if (!surveys[k].whole()) {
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
      strength =
          Math.max(strength, mean.leaves().sample().strength() / mean.path().end().modulus());
    }
    Grid grid = star.grid().split(parts);
    star.expect((double) star.bath.distinct() * grid.size() * (1 + times.size() / 8.0) * order);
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
        pass.threads(),
        stop -> {
          Survey sampled = surveys[times.get(stop)];
          Term first = Term.of(sums.first(stop), sampled.first().error(), star.bath.distinct());
          Term second = sampled.second();
          if (basis != null) {
            Pairings pairings = new Pairings(pass.lanes(), frames[stop], sums.modes(stop));
            second =
                Term.of(sums.cubic(stop).add(pairings.connected()), second.error(), basis.rank());
          }
          surveys[times.get(stop)] =
              new Survey(first, second, sampled.remainder(), sampled.parts(), true);
        });
  }

  private Stops stops(Grid grid, List<Integer> times) {
    return new Stops(grid, times.stream().map(k -> means.get(k).moment()).toList());
  }
}
