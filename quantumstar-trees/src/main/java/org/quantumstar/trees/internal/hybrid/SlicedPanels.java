package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;

/** A circuit whose slices cut each panel of a grid equally, so that messages can change type. */
final class SlicedPanels {
  /** The slices of a panel at the coarsest level: a pair between each two points of a fit. */
  static final int FEWEST = 2 * (KernelFit.POINTS - 1);

  final Grid grid;
  final Slicing slicing;
  final TimeAxis axis;

  /** The slices of a panel that is no kick. */
  final int each;

  private final int[] first;
  private final int[] panelOf;

  /** The weights of the integral over each slice of a panel. */
  private final double[][] weights;

  /**
   * Cuts the panels.
   *
   * @param level how often the coarsest slices are halved
   * @param field about how large a field a spin feels from its children
   */
  SlicedPanels(Contour contour, Grid grid, int level, double field) {
    this.grid = grid;
    each = FEWEST << level;
    first = new int[grid.size() + 1];
    List<Slice> slices = new ArrayList<>();
    for (int p = 0; p < grid.size(); p++) {
      Panel panel = grid.panel(p);
      if (!panel.isKick()) {
        for (int k = 0; k < each; k++) {
          slices.add(
              new Slice(
                  panel.time((k + 0.5) / each),
                  panel.scale() / each,
                  k % 2 == 1,
                  field,
                  List.of()));
        }
      } else if (panel.from() == 0) {
        slices.add(new Slice(panel.start(), 0, false, 0, List.of(panel.kick())));
      }
      first[p + 1] = slices.size();
    }
    panelOf = new int[slices.size()];
    for (int p = 0; p < grid.size(); p++) {
      Arrays.fill(panelOf, first[p], first[p + 1], p);
    }
    weights = new double[each][Gauss.NODES];
    for (int k = 0; k < each; k++) {
      double[] from = Gauss.integralTo(k / (double) each);
      double[] to = Gauss.integralTo((k + 1.0) / each);
      Arrays.setAll(weights[k], j -> to[j] - from[j]);
    }
    // Expectation values are read after each pair of slices, and interpolated from there.
    IntStream ends =
        contour == Contour.OPEN
            ? IntStream.of(slices.size())
            : IntStream.range(0, grid.size())
                .flatMap(
                    p -> IntStream.iterate(first[p + 1], node -> node > first[p], node -> node - 2))
                .sorted();
    slicing = new Slicing(slices, ends.toArray());
    axis = TimeAxis.of(contour, slicing, Splitting.SYMMETRIC, true);
  }

  /** Returns the panels that are no kicks. */
  int[] smooth() {
    return IntStream.range(0, grid.size()).filter(p -> !grid.panel(p).isKick()).toArray();
  }

  /**
   * Returns the nodes of the circuit at the points of a {@link KernelFit}, on each of those panels.
   */
  int[] fitNodes() {
    return Arrays.stream(smooth())
        .flatMap(
            p ->
                IntStream.range(0, KernelFit.POINTS)
                    .map(i -> first[p] + i * each / (KernelFit.POINTS - 1)))
        .toArray();
  }

  /** Returns the panel of a slice. */
  int panelOf(int slice) {
    return panelOf[slice];
  }

  /** Returns −i ∫ k·S over a slice that is no kick, for a field k at the Gauss nodes. */
  ComplexMatrix exponent(ComplexArray k, int slice) {
    double[] row = weights[slice - first[panelOf[slice]]];
    double[] re = new double[3];
    double[] im = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int from = NodeVector.index(panelOf[slice], axis, 0);
      re[axis] = Gauss.apply(row, k.im, from, 1);
      im[axis] = -Gauss.apply(row, k.re, from, 1);
    }
    return SpinMatrices.dot(re, im);
  }

  /** Has the walk repeated on shorter panels, for a fit that is too poor. */
  void shrink(SharedGrid shared) {
    shared.shrinkBy(
        IntStream.range(0, grid.size())
            .mapToDouble(p -> grid.panel(p).isKick() ? 0 : 1.5)
            .toArray());
  }

  /** Returns the first slice of a panel. */
  int first(int panel) {
    return first[panel];
  }

  /** Cuts a grid of whole stretches finely enough for the coarsest level to resolve the model. */
  static Grid resolving(Grid stretches, Slicing coarsest) {
    double[] factors = new double[stretches.size()];
    int p = 0;
    for (Slice slice : coarsest.slices()) {
      while (p < factors.length
          && (stretches.panel(p).isKick() || stretches.panel(p).end() < slice.time())) {
        p++;
      }
      if (p < factors.length && !slice.isKick()) {
        factors[p]++;
      }
    }
    return stretches.refine(Arrays.stream(factors).map(count -> count / FEWEST).toArray());
  }
}
