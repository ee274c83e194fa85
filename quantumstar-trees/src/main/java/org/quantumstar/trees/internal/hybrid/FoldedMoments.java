package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.linalg.Cholesky;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.trees.internal.gaussian.ClosedInfluence;
import org.quantumstar.trees.internal.gaussian.ClosedMoments;
import org.quantumstar.trees.internal.gaussian.KnownMoments;

/**
 * The ordinary moments of a spin under a folded influence matrix, by contraction with insertions.
 * They hold to all orders in the couplings below, and to O(Δt²).
 *
 * <p>The spin and the bond form one system, whose state is a row that each slice multiplies. The
 * first row is the initial state, and the next three are the spin's axes. At each point of a {@link
 * KernelFit} six more are added: the real and imaginary parts of σ_b ρ.
 */
final class FoldedMoments {
  private static final int POINTS = KernelFit.POINTS;
  private static final int FIRST_ROWS = 4;

  /** For each axis b, the two real maps that give σ_b ρ, transposed to act on a row. */
  private static final List<ComplexMatrix> INSERTIONS =
      IntStream.range(0, 6).mapToObj(k -> insertion(k / 2, k % 2 == 1)).toList();

  private final HybridWindow window;
  private final Site spin;
  private final int[] smooth;

  /** By point: the four components that each row gives the spin. */
  private final List<ComplexMatrix> readings = new ArrayList<>();

  FoldedMoments(HybridWindow window, Site spin) {
    this.window = window;
    this.spin = spin;
    smooth = window.sliced.smooth();
  }

  /** With ρ = ½ Σ r_a σ_a, σ_b ρ has the components r_b and r_0 δ_bd + i ε_bcd r_c. */
  private static ComplexMatrix insertion(int b, boolean imaginary) {
    ComplexMatrix map = new ComplexMatrix(4, 4).realPart();
    int first = imaginary ? 1 + (b + 1) % 3 : 0;
    int second = 1 + (imaginary ? (b + 2) % 3 : b);
    map.add(first, second, 1, 0);
    map.add(second, first, imaginary ? -1 : 1, 0);
    return map;
  }

  /** Returns what the spin sends to its parent. */
  ClosedInfluence send(HeldInfluence below) {
    SiteValues values = spin.values();
    SampledCoupling coupling = new SampledCoupling(values, window.sliced.grid);
    contract(below.chain().influence(), values);
    int size = 3 * readings.size();
    double[][] columns = new double[FIRST_ROWS][size];
    for (int i = 0; i < FIRST_ROWS * size; i++) {
      columns[i / size][i % size] = readings.get(i % size / 3).re(i / size, 1 + i % 3);
    }
    double[][] axes = Arrays.copyOfRange(columns, 1, FIRST_ROWS);
    Cholesky.Entries rest = ClosedMoments.rest(this::kernel, axes, values.polarization());
    List<ComplexArray> factors =
        ClosedMoments.factors(size, rest, ClosedMoments.allowed(window.shared, coupling));
    KernelFit fit = new KernelFit();
    double[] bloch = atNodes(columns[0], fit);
    Arrays.setAll(axes, k -> atNodes(columns[k + 1], fit));
    double residual = fit.residual;
    List<ComplexArray> modes =
        factors.stream()
            .map(v -> new ComplexArray(atNodes(v.re, fit), atNodes(v.im, fit)))
            .toList();
    double ofMean = FittedMoments.SURVIVING * residual;
    // Finer panels help neither against the missing cumulant, nor against the truncation's noise.
    if (residual > 1e-3
        && ofMean * coupling.accumulated
            > Math.max(window.tolerance(), KnownMoments.missing(coupling, 0.5) / 10)) {
      window.sliced.shrink(window.shared);
    }
    double ofKernel =
        FittedMoments.SURVIVING * fit.residual + ClosedMoments.misfit(size, rest, factors);
    ToDoubleFunction<GridPoint> inherited = point -> below.error().at(point, 0.5);
    return new ClosedMoments(
            bloch,
            axes,
            values.polarization(),
            modes,
            point -> ofMean + inherited.applyAsDouble(point),
            point -> ofKernel + inherited.applyAsDouble(point))
        .send(window.shared, coupling);
  }

  private void contract(Mpo below, SiteValues values) {
    Gates gates = new Gates(spin);
    ComplexMatrix rows = Contour.FOLDED.ket(gates).transpose();
    for (Vector3D axis : Precession.initialAxes(values.direction())) {
      rows =
          rows.above(
              ComplexMatrix.of(1, 4, 0, 0, axis.getX(), 0, axis.getY(), 0, axis.getZ(), 0)
                  .realPart());
    }
    ComplexMatrix levels = ComplexMatrix.identity(4).realPart();
    int slice = 0;
    for (int node : window.sliced.fitNodes()) {
      for (; slice < node; slice++) {
        rows =
            rows.times(
                Insertions.transfer(
                    below, gates, window.sliced.slicing.slices().get(slice), slice));
      }
      ComplexMatrix closing = node == 0 ? levels : levels.kron(below.cap(node));
      ComplexMatrix state =
          rows.scale(1 / rows.firstRows(1).times(closing).re(0, 0)).firstRows(1).withRows(4);
      ComplexMatrix inserted =
          INSERTIONS.stream()
              .map(map -> map.transpose().times(state).withRows(1))
              .reduce(ComplexMatrix::above)
              .orElseThrow();
      rows = rows.above(inserted);
      readings.add(rows.times(closing));
    }
  }

  /** Returns the connected ⟨S S⟩, where an index is three times a point plus an axis. */
  private Complex kernel(int i, int j) {
    if (i / 3 < j / 3) {
      return kernel(j, i).conjugate();
    }
    ComplexMatrix late = readings.get(i / 3);
    double means = late.re(0, 1 + i % 3) * readings.get(j / 3).re(0, 1 + j % 3);
    return new Complex(
        (late.re(FIRST_ROWS + 2 * j, 1 + i % 3) - means) / 4,
        late.re(FIRST_ROWS + 2 * j + 1, 1 + i % 3) / 4);
  }

  /** Fits a vector function that is known at the points, and returns it at the Gauss nodes. */
  private double[] atNodes(double[] atPoints, KernelFit fit) {
    double[] values = new double[3 * Gauss.NODES * window.panels()];
    double[] line = new double[POINTS];
    for (int i = 0; i < 3 * smooth.length; i++) {
      int first = i / 3 * 3 * POINTS + i % 3;
      Arrays.setAll(line, point -> atPoints[first + 3 * point]);
      System.arraycopy(
          fit.line(line), 0, values, NodeVector.index(smooth[i / 3], i % 3, 0), Gauss.NODES);
    }
    return values;
  }
}
