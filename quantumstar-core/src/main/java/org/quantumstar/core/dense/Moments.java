package org.quantumstar.core.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The mean and the connected kernel of one spin, at the nodes of a {@link DenseEvolution}. With
 * S(t) = P† S P, they are
 *
 * <pre>
 * μ^α(t) = ⟨S^α(t)⟩,
 * κ^{αβ}(t, t') = ⟨S^α(t) S^β(t')⟩ − μ^α(t) μ^β(t') = Σ_r u_r^α(t) v_r^β(t').</pre>
 *
 * <p>This holds for any two times, and is the time-ordered kernel for t ≥ t'. In ordinary moments,
 * u is the complex conjugate of v. An axis is 0, 1 or 2 for x, y or z. An index out of range throws
 * {@link IndexOutOfBoundsException}. Immutable and thread-safe.
 */
public final class Moments {
  /** One component at one node: μ, and u and v as rows with a column for each mode. */
  private record Component(Complex mean, ComplexMatrix late, ComplexMatrix early) {}

  private final NodeLayout layout;
  private final int rank;

  /** By panel, node and axis. */
  private final List<Component> components = new ArrayList<>();

  /**
   * For ⟨X⟩ = Tr[bra X ket]. With δS = S − μ, the modes are the entries of bra·δS(t) and of
   * δS(t')·ket.
   */
  Moments(
      NodeLayout layout,
      List<ComplexMatrix> propagators,
      List<ComplexMatrix> operators,
      ComplexMatrix bra,
      ComplexMatrix ket) {
    this.layout = layout;
    rank = ket.rows() * ket.columns();
    // δS·ket is found from its adjoint, so that one product serves both factors.
    ComplexMatrix ketAdjoint = ket.adjoint();
    ComplexMatrix both = bra.above(ketAdjoint);
    for (ComplexMatrix propagator : propagators) {
      ComplexMatrix evolved = both.times(propagator.adjoint());
      for (ComplexMatrix operator : operators) {
        ComplexMatrix row = evolved.times(operator).times(propagator).withRows(1);
        ComplexMatrix late = row.columnRange(0, rank).withRows(bra.rows());
        ComplexMatrix early = row.columnRange(rank, 2 * rank).withRows(bra.rows());
        Complex mean = late.traceOfProduct(ket);
        late.addRows(0, mean.negate(), bra);
        early.addRows(0, mean.conjugate().negate(), ketAdjoint).conjugate();
        components.add(new Component(mean, late.withRows(1), early.withRows(1)));
      }
    }
  }

  /** Returns μ. */
  public Complex mean(int panel, int node, int axis) {
    return component(panel, node, axis).mean();
  }

  /** Returns the number of modes r: the number of states, times the rank of ρ. */
  public int rank() {
    return rank;
  }

  /** Returns u_r, the factor at the later time. */
  public Complex late(int mode, int panel, int node, int axis) {
    return component(panel, node, axis).late().get(0, Objects.checkIndex(mode, rank));
  }

  /** Returns v_r, the factor at the earlier time. */
  public Complex early(int mode, int panel, int node, int axis) {
    return component(panel, node, axis).early().get(0, Objects.checkIndex(mode, rank));
  }

  private Component component(int panel, int node, int axis) {
    return components.get(3 * layout.index(panel, node) + Objects.checkIndex(axis, 3));
  }
}
