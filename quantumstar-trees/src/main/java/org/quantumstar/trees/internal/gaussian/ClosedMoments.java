package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.linalg.Cholesky;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;

/**
 * The ordinary moments of one spin with its parent cut off, at the nodes of a grid. Averaged over
 * the spin's children, S(t) is Λ(t) S plus a constant, where Λ is its Bloch map. That part is sent
 * as a spin, so it keeps its higher cumulants. The rest of the kernel is positive, and is sent as
 * modes.
 *
 * @param bloch 2⟨S⟩
 * @param axes Λ e_k for the spin's {@link Precession#initialAxes}; or zeros, if Λ is not known
 * @param modes functions v for which the rest of the kernel is Σ conj(v(t)) v(t')ᵀ
 * @param ofMean the error of ⟨S⟩
 * @param ofKernel the error of the kernel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ClosedMoments(
    double[] bloch,
    double[][] axes,
    double polarization,
    List<ComplexArray> modes,
    ToDoubleFunction<GridPoint> ofMean,
    ToDoubleFunction<GridPoint> ofKernel) {

  /**
   * Returns the error of a kernel's entries that costs the parent about the error allowed to one
   * spin.
   */
  public static double allowed(SharedGrid shared, SampledCoupling coupling) {
    return Math.min(1e-3, 2 * shared.error() / (coupling.accumulated * coupling.accumulated));
  }

  /**
   * Returns a kernel minus the part that the Bloch map gives. The kernel and the axes are indexed
   * alike.
   */
  public static Cholesky.Entries rest(
      Cholesky.Entries kernel, double[][] axes, double polarization) {
    double[] x = axes[0];
    double[] y = axes[1];
    double[] z = axes[2];
    double variance = 1 - polarization * polarization;
    return (i, j) ->
        kernel
            .at(i, j)
            .subtract(
                new Complex(
                    (x[i] * x[j] + y[i] * y[j] + variance * z[i] * z[j]) / 4,
                    polarization * (x[i] * y[j] - y[i] * x[j]) / 4));
  }

  /**
   * Returns about the largest entry that some modes miss. It is large if the kernel is not
   * positive.
   */
  public static double misfit(int size, Cholesky.Entries kernel, List<ComplexArray> modes) {
    double most = 0;
    int stride = size / 16 | 1;
    for (int i = 0; i < size; i++) {
      for (int j = i; j >= 0; j -= stride) {
        most = Math.max(most, kernel.at(i, j).subtract(entry(modes, i, j)).abs());
      }
    }
    return most;
  }

  /**
   * Returns functions v for which a positive kernel is Σ conj(v_i) v_j, up to an error of {@code
   * allowed} in each entry.
   */
  public static List<ComplexArray> factors(int size, Cholesky.Entries kernel, double allowed) {
    return Cholesky.factors(size, kernel, allowed).stream().map(NodeVector::conjugate).toList();
  }

  /** Returns fewer modes with the same kernel, the largest first. */
  public static List<ComplexArray> compressed(List<ComplexArray> modes, double allowed) {
    return modes.isEmpty()
        ? modes
        : factors(modes.get(0).re.length, (i, j) -> entry(modes, i, j), allowed);
  }

  private static Complex entry(List<ComplexArray> modes, int i, int j) {
    double re = 0;
    double im = 0;
    for (ComplexArray v : modes) {
      re += v.re[i] * v.re[j] + v.im[i] * v.im[j];
      im += v.re[i] * v.im[j] - v.im[i] * v.re[j];
    }
    return new Complex(re, im);
  }

  /**
   * Returns what the spin sends through its edge. At equal times, any component X of a spin ½ has
   * ⟨δX³⟩ = −2⟨X⟩⟨δX²⟩. The modes get the third cumulant that this suggests. It lowers the error on
   * most trees, but the estimate still counts that cumulant as unknown.
   */
  public ClosedInfluence send(SharedGrid shared, SampledCoupling coupling) {
    ComplexArray mean = ClosedTreeVertex.field(coupling, 1, bloch);
    shared.requireResolved(mean, 1);
    double[][] spin = new double[3][];
    for (int k = 0; k < 3; k++) {
      ComplexArray field = ClosedTreeVertex.field(coupling, 1, axes[k]);
      shared.requireResolved(field, Math.min(1, coupling.accumulated));
      spin[k] = field.re;
    }
    List<ChildField> fields = new ArrayList<>(List.of(new ChildField(spin, polarization, 1)));
    for (ComplexArray mode : modes) {
      ComplexArray field = coupling.apply(mode);
      shared.requireResolved(
          field, Math.sqrt(NodeVector.squaredNorm(field) * shared.size() / Gauss.NODES));
      fields.add(ChildField.ofMode(field, mean.re));
    }
    double dropped = allowed(shared, coupling);
    return ClosedInfluence.of(
        mean,
        fields,
        InheritedError.sent(
            shared.size(),
            coupling,
            ofMean,
            point -> dropped + ofKernel.applyAsDouble(point),
            this::shareOfModes));
  }

  /** Returns the share of ⟨S²⟩ = 3/4 that lies in the modes, at the node nearest to a place. */
  private double shareOfModes(GridPoint point) {
    int node =
        Gauss.NODES * point.panel()
            + (int)
                Math.min(
                    Gauss.NODES - 1, Gauss.NODES * Math.acos(1 - 2 * point.fraction()) / Math.PI);
    return modes.stream().mapToDouble(v -> NodeVector.squaredLength(v, node)).sum() / 0.75;
  }
}
