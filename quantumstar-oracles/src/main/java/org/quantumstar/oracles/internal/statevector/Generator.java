package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Vectors;

/** The G(t) of a linear equation dψ/dt = G ψ, as an operator on real arrays. Not thread-safe. */
public interface Generator {
  Vectors vectors();

  /** Sets G to its value at an offset on a segment, and returns a bound on ‖G‖ there. */
  double moveTo(Segment segment, double offset);

  /**
   * Returns the energy E whose phase a step from a state may leave out. It may overwrite a spare
   * vector.
   */
  double energy(double[] state, double[] spare);

  /** Adds duration·(G + iE)·in to another vector. */
  void addFlow(double duration, double energy, double[] in, double[] out);

  /** Returns a new check of the drives that G is made of. */
  DriveResolution resolution();
}
