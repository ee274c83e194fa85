package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.tensornet.internal.mpo.Contour;

/**
 * What is asked of the root, once its surroundings are summed. Thread-safe.
 *
 * @param <V> the answer at one time
 */
interface RootReadout<V extends Approximation<V>> {
  /** Returns the contour on which the surroundings are needed. */
  Contour contour();

  /** Returns the error that refinement aims for. */
  double target();

  /** Returns the answer before anything has happened. */
  V start();

  /** Runs the root through its surroundings, and returns the answers at the output times. */
  List<V> close(List<InfluenceChain> strands, Slicing slicing);
}
