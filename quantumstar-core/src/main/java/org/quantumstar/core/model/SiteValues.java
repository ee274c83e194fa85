package org.quantumstar.core.model;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.FieldMatrix;

/**
 * The initial state of a {@link Site}, and its generator: the Hamiltonian of that spin alone, and
 * its kicks. As {@link BondValues}, it gives the coupling to the spin's parent, which is zero for
 * the root.
 *
 * <p>Each quantity is given as a matrix on the spin's levels, and as the few numbers that describe
 * it for a spin ½. With {@link Site#qubitLevels}, the numbers of the state and the kicks refer to
 * the qubit. Fields are in radians per unit of time. Read drives through a {@link Segment}, which
 * reads them on its own side of a jump. A drive that is not finite throws {@link ModelException}.
 * Not thread-safe.
 */
public interface SiteValues extends BondValues {
  /** Returns the initial density matrix ρ. */
  FieldMatrix<Complex> state();

  /** Returns the K with ρ = K K† that has a column for each pure state of nonzero weight. */
  FieldMatrix<Complex> stateFactor();

  /**
   * Returns the initial weights of the levels m = S, S − 1, … along the {@link #direction}. A qubit
   * has two.
   */
  double[] populations();

  /** Returns the Hamiltonian of the spin alone at a time, b(t)·S + SᵀQ(t)S. */
  FieldMatrix<Complex> hamiltonian(double time);

  /**
   * Returns the summed rate of the spin's jumps by one operator, per unit of time. It does not
   * depend on time.
   */
  double jumpRate(JumpOperator operator);

  /**
   * Returns each jump operator L = √rate · S^operator whose rate is above zero. They act on all the
   * spin's levels, even if two are named as a qubit.
   */
  List<FieldMatrix<Complex>> jumpOperators();

  /** Returns the G for which {@link #kick} applies exp(−iG). */
  FieldMatrix<Complex> kickGenerator(int item, double time);

  /** Returns the coherent state ψ along the initial direction, as {Re ψ₀, Im ψ₀, Re ψ₁, Im ψ₁}. */
  double[] spinor();

  /** Returns the unit vector n of the initial state, which for a spin ½ is ρ = (1 + p n·σ)/2. */
  Vector3D direction();

  /** Returns the polarization p: 1 for any pure state, and else ⟨S·n⟩/S. */
  double polarization();

  /** Returns the initial Bloch vector, p n = 2⟨S⟩. */
  default Vector3D bloch() {
    return direction().scalarMultiply(polarization());
  }

  /** Writes the nine entries of the symmetric Q at a time, row by row. */
  void quadratic(double time, double[] out);

  /** Writes the three components of the field b at a time. */
  void field(double time, double[] out);

  /**
   * Writes the angle times the axis of a kick, or zeros if this spin has no such kick.
   *
   * @param item one of the {@link Breakpoint#kicks}
   * @param time that breakpoint's time
   */
  void kick(int item, double time, double[] out);
}
