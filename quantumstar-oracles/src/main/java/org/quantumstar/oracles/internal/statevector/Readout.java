package org.quantumstar.oracles.internal.statevector;

/** The few numbers of a state that expectation values are made from. Immutable. */
public interface Readout {
  /** Takes the numbers at an output, with the error of the values that are made from them. */
  @FunctionalInterface
  interface Sink {
    void accept(int output, double[] numbers, double error);
  }

  /**
   * Returns some complex numbers that are smooth functions of the state, each as its real and
   * imaginary part.
   */
  double[] read(double[] state);

  /** Returns the error of ⟨S⟩ and the correlators, per norm of the error in the state. */
  double sensitivity();

  /** Returns their error per sum of the errors in the numbers. */
  default double gain() {
    return 1;
  }
}
