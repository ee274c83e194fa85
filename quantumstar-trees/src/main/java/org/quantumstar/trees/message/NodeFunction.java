package org.quantumstar.trees.message;

import org.apache.commons.math3.complex.Complex;

/** A complex vector that depends on time, known at the {@link Window#nodes} of every panel. */
@FunctionalInterface
public interface NodeFunction {
  /** Returns the component along an axis: 0, 1 or 2 for x, y or z. */
  Complex at(int panel, int node, int axis);
}
