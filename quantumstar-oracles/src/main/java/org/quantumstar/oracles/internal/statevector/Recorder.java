package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import org.quantumstar.core.model.Segment;

/** Records the results of an {@link Evolution}, by reading a few numbers at each step. */
interface Recorder {
  /** Some complex numbers that are smooth functions of the state. */
  @FunctionalInterface
  interface Probe {

    Probe NONE = state -> new double[0];

    /** Returns each number's real and imaginary part. */
    double[] read(double[] state);
  }

  /** The errors allowed in a step's interpolants: if outputs lie inside it, and if none does. */
  record AllowedErrors(double atOutputs, double otherwise) {}

  /**
   * A step that has been taken between two offsets on a segment.
   *
   * @param interpolants the probe's numbers across it
   * @param energy the ⟨H⟩ whose phase it left out
   * @param stateError the error of the state at its end
   */
  record AcceptedStep(
      Segment segment,
      double from,
      double to,
      List<Interpolant> interpolants,
      double energy,
      double stateError) {
    /** Returns the interpolants' variable at an offset. */
    double position(double offset) {
      return 2 * (offset - from) / (to - from) - 1;
    }
  }

  /** Returns what is to be followed across a step. */
  Probe probe(boolean outputsInside);

  /** Says how good the interpolants of a step have to be. */
  AllowedErrors allowedErrors(List<Interpolant> interpolants);

  /** Takes a step, the state at its end, and the outputs from one up to another that lie on it. */
  void record(AcceptedStep step, double[] state, int firstOutput, int endOutput);
}
