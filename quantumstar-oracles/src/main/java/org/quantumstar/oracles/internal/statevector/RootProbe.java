package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.oracles.internal.BlochSeries;

/** Reads what has become of the root from a state vector. Immutable. */
public interface RootProbe extends Readout {
  /** Sets an output to what the numbers say. */
  void write(double[] numbers, BlochSeries series, int output, double error);
}
