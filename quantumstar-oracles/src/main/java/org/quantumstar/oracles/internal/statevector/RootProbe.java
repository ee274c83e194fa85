package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.oracles.internal.BlochSeries;

/** Reads what has become of the root from a state vector. Immutable. */
public interface RootProbe {
  /**
   * Returns some complex numbers that are smooth functions of the state, each as its real and
   * imaginary part.
   */
  double[] read(double[] state);

  /** Sets an output to what those numbers say. */
  void write(double[] numbers, BlochSeries series, int output, double error);

  /** Returns the error of ⟨S⟩ and the correlators, per norm of the error in the state. */
  double sensitivity();

  /** Returns their error per sum of the errors in the numbers. */
  default double gain() {
    return 1;
  }
}
