package org.quantumstar.core.dense;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * The propagator P of a {@link DenseSystem} over its window, and what follows from it. Spins,
 * panels and nodes are counted from 0, and one that does not exist throws {@link
 * IndexOutOfBoundsException}. Immutable and thread-safe.
 */
public final class DenseEvolution {
  private final ProductBasis basis;
  private final NodeLayout layout;
  private final TaylorStepper.Solution solution;

  DenseEvolution(ProductBasis basis, NodeLayout layout, TaylorStepper.Solution solution) {
    this.basis = basis;
    this.layout = layout;
    this.solution = solution;
  }

  /**
   * Returns log τ for τ = Tr[ρ P(T)], with a phase that is continuous from 0. Where τ passes
   * through zero, to within {@link #error}, the phase gains π. The result is always finite.
   */
  public Complex logAmplitude() {
    return solution.path().logarithm();
  }

  /**
   * Returns a bound on the error of P in the spectral norm, at any node and at the end. It also
   * bounds the error of τ, so that of log τ is this over |τ|. It includes rounding, which is 10⁻¹⁴
   * for every few radians, and an estimate of what the drives do between the places at which they
   * were read.
   */
  public double error() {
    return solution.error();
  }

  /**
   * Returns the least |Tr ρP| at a minimum before the end, to within a few percent or {@link
   * #error}, or 1 if there is none. If it is as small as the error, the phase may be off by whole
   * turns.
   */
  public double deepestDip() {
    return solution.path().deepestDip();
  }

  /** Returns P at a node. The number of a basis state counts the first spin's level fastest. */
  public FieldMatrix<Complex> propagator(int panel, int node) {
    return solution.atNodes().get(layout.index(panel, node)).toFieldMatrix();
  }

  /** Works out one spin's ordinary moments, in which an average is ⟨X⟩ = Tr[ρ X]. */
  public Moments moments(int spin) {
    ComplexMatrix ket = basis.product(DenseSpin::factor);
    return momentsBetween(spin, ket.adjoint(), ket);
  }

  /**
   * Works out one spin's weak moments, in which an average is ⟨X⟩ = Tr[ρ P(T) X]/τ. They have a
   * pole where τ vanishes, and mean nothing if |τ| is as small as {@link #error}.
   */
  public Moments weakMoments(int spin) {
    ComplexMatrix ket = basis.product(DenseSpin::factor);
    ComplexMatrix bra = new ComplexMatrix(/* rows= */ ket.columns(), /* columns= */ ket.rows());
    bra.addRows(0, solution.path().amplitude().reciprocal(), ket.adjoint().times(solution.atEnd()));
    return momentsBetween(spin, bra, ket);
  }

  private Moments momentsBetween(int spin, ComplexMatrix bra, ComplexMatrix ket) {
    return new Moments(layout, solution.atNodes(), basis.spinOperators(spin(spin)), bra, ket);
  }

  /**
   * Returns how one spin's ⟨S⟩ at a node depends on its own initial ⟨S⟩, while the others start as
   * they do. It is the 3×3 matrix ∂⟨S^a(t)⟩/∂⟨S^b(0)⟩ of a spin ½, which is a rotation if the spin
   * is alone.
   *
   * @throws IllegalArgumentException unless the spin has two levels
   */
  public RealMatrix blochMap(int spin, int panel, int node) {
    DenseSpin own = spin(spin);
    if (own.levels() != 2) {
      throw new IllegalArgumentException(
          "only a spin ½ has a Bloch map, and spin " + spin + " has " + own.levels() + " levels");
    }
    ComplexMatrix propagator = solution.atNodes().get(layout.index(panel, node));
    ComplexMatrix inverse = propagator.adjoint();
    List<ComplexMatrix> operators = basis.spinOperators(own);
    RealMatrix map = MatrixUtils.createRealMatrix(3, 3);
    for (int b = 0; b < 3; b++) {
      // The spin's state is ½ + 2⟨S⟩·S.
      ComplexMatrix derivative = SpinMatrices.along(b).scale(2);
      ComplexMatrix change =
          basis.product(each -> each.number() == spin ? derivative : each.density());
      ComplexMatrix image = propagator.times(change).times(inverse);
      for (int a = 0; a < 3; a++) {
        map.setEntry(a, b, operators.get(a).traceOfProduct(image).getReal());
      }
    }
    return map;
  }

  private DenseSpin spin(int number) {
    if (number < 0 || number >= basis.spins().size()) {
      throw new IndexOutOfBoundsException(
          "there is no spin " + number + " among " + basis.spins().size());
    }
    return basis.spins().get(number);
  }
}
