package org.quantumstar.trees.internal.loops;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * A cluster's term in log A as its integrals run up to the end of each panel, and its numerical
 * error on each.
 */
final class ClusterWeight {
  final ComplexArray values;
  final double[] errors;

  ClusterWeight(int panels) {
    values = new ComplexArray(panels);
    errors = new double[panels];
  }

  void subtract(ClusterWeight other) {
    Lanes.scalar().add(1, values.re, -1, other.values.re, values.re, errors.length);
    Lanes.scalar().add(1, values.im, -1, other.values.im, values.im, errors.length);
  }

  Complex atEnd() {
    return values.get(errors.length - 1);
  }

  /**
   * Returns the largest modulus on the way, so that a term which passes through zero at the end
   * earns no trust.
   */
  double envelope() {
    return Math.sqrt(IntStream.range(0, errors.length).mapToDouble(values::norm).max().orElse(0));
  }
}
