package org.quantumstar.core.internal.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.bath.OutputPoints;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.bath.SecondPass;
import org.quantumstar.core.internal.bath.SummedKernel;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.open.OpenVertex;
import org.quantumstar.core.internal.open.SolvedChildren;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * G1 and G2 at a batch of final times. Each time gets a {@link SampledCorrections}. Those for which
 * it took only a sample then share passes over the whole bath, one for each fineness of grid.
 *
 * <p>A survey draws leaves by their coupling, which cannot tell which of them are in resonance. So
 * a pass draws a second sample by the leaves' actual G1, and the estimates are the worse of the
 * two.
 */
public final class Corrections {
  private final Vertex star;
  private final List<MeanField> means;
  private final int order;
  private final SampledCorrections[] sampled;
  private final CorrectionTerms[] terms;

  private Corrections(Vertex star, List<MeanField> means, int order) {
    this.star = star;
    this.means = means;
    this.order = order;
    sampled = new SampledCorrections[means.size()];
    terms = new CorrectionTerms[means.size()];
  }

  /**
   * Returns for each time G1, and G2 if the order is 2, from every leaf, and estimates of the rest.
   */
  public static List<CorrectionTerms> of(Vertex star, List<MeanField> means, int order) {
    Corrections corrections = new Corrections(star, means, order);
    corrections.solveSamples();
    corrections.byFineness().values().forEach(corrections::sumAllLeaves);
    return List.of(corrections.terms);
  }

  /**
   * Refuses a star whose grid is already too fine for the corrections, before the first pass is
   * spent on it.
   *
   * @throws UnsupportedModelException if they would not fit in memory
   */
  public static void requireMemory(Vertex star, int order) {
    int panels = star.grid().size();
    int leaves = SampledCorrections.size(star, panels, star.bath.coupled(), order);
    Heap.threads(1, leaves == 0 ? 1 : SampledCorrections.bytes(star, panels, leaves, order));
  }

  private void solveSamples() {
    double bytes = 1;
    double work = 0;
    for (MeanField mean : means) {
      int size = SampledCorrections.size(star, mean, order) * star.bath.leafRank();
      bytes = Math.max(bytes, size == 0 ? 1 : SampledCorrections.bytes(star, mean, order));
      work +=
          SampledCorrections.panels(mean) * (size + 4.0) * (1 + size * (order == 2 ? 0.15 : 0.05));
    }
    star.expect(work);
    AtomicInteger done = new AtomicInteger();
    new TaskPool(Heap.threads(star.threads, bytes))
        .forEach(
            means.size(),
            k -> {
              sampled[k] = SampledCorrections.of(star, means.get(k), order);
              terms[k] = sampled[k].terms();
              star.progress.report("estimates", done.incrementAndGet(), means.size());
            });
  }

  /** Sorts the times that need a pass by the power of 2 by which they cut the panels. */
  private Map<Long, List<Integer>> byFineness() {
    Map<Long, List<Integer>> classes = new TreeMap<>();
    for (int k = 0; k < sampled.length; k++) {
      if (sampled[k].sampled() != null && !closeByKernel(k)) {
        double parts = sampled[k].parts().stream().mapToInt(count -> count).average().orElse(1);
        classes
            .computeIfAbsent(Math.round(Math.log(parts) / Math.log(2)), key -> new ArrayList<>())
            .add(k);
      }
    }
    return classes;
  }

  /**
   * Takes G1 from the first pass, if that has summed the kernel and one panel resolves the root
   * too. No spin then turns far enough for a resonance, so the sample by coupling is enough.
   */
  private boolean closeByKernel(int time) {
    MeanField mean = means.get(time);
    Optional<SummedKernel> kernel = mean.leaves().kernel();
    if (kernel.isEmpty() || !sampled[time].parts().equals(List.of(1))) {
      return false;
    }
    Complex g1 = kernel.get().g1(star.frame(mean.field(), new int[] {1}, mean.position()));
    terms[time] = upToG1(time, g1, Objects.requireNonNull(sampled[time].sampled()));
    return true;
  }

  private Correction g1(int time, Complex value) {
    return Correction.of(value, sampled[time].terms().g1().error(), star.bath.distinct());
  }

  private CorrectionTerms upToG1(int time, Complex g1, SampledTerms sample) {
    return new CorrectionTerms(
        g1(time, g1), Correction.of(sample.g2(), 0, 0), sample.remainder() + sample.scatter());
  }

  private void sumAllLeaves(List<Integer> times) {
    int[] parts = new int[sampled[times.get(times.size() - 1)].parts().size()];
    double strength = 0;
    for (int k : times) {
      List<Integer> its = sampled[k].parts();
      for (int p = 0; p < its.size(); p++) {
        parts[p] = Math.max(parts[p], its.get(p));
      }
      MeanField mean = means.get(k);
      strength =
          Math.max(
              strength,
              mean.leaves().sample().strength() / star.divisor(mean.path(), mean.position()));
    }
    Grid grid = star.grid().split(parts);
    star.expect(
        (double) star.bath.distinct()
            * grid.size()
            * (1 + times.size() / 8.0)
            * (order == 2 ? 2 : 1));
    // An error δ in the kernel, relative to its size, moves F by about δ times its square.
    double tolerance =
        Math.max(1e-13, Math.min(1e-4, star.tolerances.total() / (10 * strength * strength)));
    ModeBasis basis = basis(grid, times, tolerance);
    double modeBytes = basis == null ? 0 : 2 * Modes.bytes(1, basis.rank());
    double bytes = 0;
    List<Integer> batch = new ArrayList<>();
    for (int k : times) {
      batch.add(k);
      bytes +=
          (grid.locate(means.get(k).position()).panel() + 1) * (WeakFrame.PANEL_BYTES + modeBytes);
      boolean last = k == times.get(times.size() - 1);
      if (bytes > Heap.batchBytes() || last) {
        // A basis is orthonormal only on its own window, and an earlier batch has a shorter one.
        sumAllLeaves(batch, parts, grid, last ? basis : basis(grid, batch, tolerance));
        batch = new ArrayList<>();
        bytes = 0;
      }
    }
  }

  private void sumAllLeaves(
      List<Integer> times, int[] parts, Grid grid, @Nullable ModeBasis basis) {
    WeakFrame[] frames = new WeakFrame[times.size()];
    PassSettings pass = star.correctionPass();
    new TaskPool(pass.threads())
        .forEach(
            frames.length,
            point -> {
              MeanField mean = means.get(times.get(point));
              frames[point] = star.frame(mean.field(), parts, mean.position());
            });
    SecondPass sums = SecondPass.of(star.bath, pass, points(grid, times), List.of(frames), basis);
    new TaskPool(
            Heap.threads(
                pass.threads(),
                SampledCorrections.bytes(star, means.get(times.get(times.size() - 1)), order)))
        .forEach(
            frames.length,
            point -> terms[times.get(point)] = close(times.get(point), frames[point], sums, point));
  }

  /** Returns the modes for G2 up to the last of some times, or null if G2 is not wanted. */
  private @Nullable ModeBasis basis(Grid grid, List<Integer> times, double tolerance) {
    return order == 2
        ? ModeBasis.of(star.bath, star.correctionPass(), points(grid, times), tolerance)
        : null;
  }

  private CorrectionTerms close(int time, WeakFrame frame, SecondPass sums, int point) {
    MeanField mean = means.get(time);
    CorrectionTerms ofSample = sampled[time].terms();
    SampledTerms byCoupling = Objects.requireNonNull(sampled[time].sampled());
    List<Leaf> leaves = sums.sample(point).pick(SampledCorrections.size(star, mean, 1));
    SampledTerms byEffect = SampledTerms.of(star, mean, frame, leaves, true);
    if (order < 2) {
      return upToG1(
          time,
          sums.g1(point),
          byCoupling.beyondG1() > byEffect.beyondG1() ? byCoupling : byEffect);
    }
    Complex g2 = OpenVertex.ofSums(star.lanes(), frame, sums, point, SolvedChildren.NONE).g2();
    return new CorrectionTerms(
        g1(time, sums.g1(point)),
        Correction.of(g2, ofSample.g2().error(), sums.modes(point).rank()),
        Math.max(byCoupling.remainder(), byEffect.remainder()));
  }

  private OutputPoints points(Grid grid, List<Integer> times) {
    return new OutputPoints(grid, times.stream().map(k -> means.get(k).position()).toList());
  }
}
