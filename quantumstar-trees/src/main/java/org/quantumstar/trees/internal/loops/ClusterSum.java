package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The sum of the weights of all connected clusters of one size.
 *
 * @param spread the standard error of the value, which is zero unless clusters were sampled
 * @param envelope the sum of the clusters' {@linkplain ClusterWeight#envelope envelopes}
 * @param largest about the largest of those, as their norm of order 4
 * @param errors the numerical error on each panel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ClusterSum(Complex value, double spread, double envelope, double largest, double[] errors) {
  /** The places among the sums of {@link #add}. The errors follow them. */
  private static final int SQUARES = 2;

  private static final int ENVELOPES = 3;
  private static final int FOURTH_POWERS = 4;
  private static final int ERRORS = 5;

  static int length(int panels) {
    return ERRORS + panels;
  }

  /** Adds a cluster that stands for so many to an array of {@link #length}. */
  static void add(ClusterWeight weight, double copies, double[] sums) {
    Complex term = weight.atEnd().multiply(copies);
    sums[0] += term.getReal();
    sums[1] += term.getImaginary();
    sums[SQUARES] += term.abs() * term.abs();
    double envelope = weight.envelope();
    sums[ENVELOPES] += copies * envelope;
    sums[FOURTH_POWERS] += copies * Math.pow(envelope, 4);
    for (int p = 0; p < weight.errors.length; p++) {
      sums[ERRORS + p] += copies * weight.errors[p];
    }
  }

  /**
   * @param samples the number of samples, or 0 if every cluster was added
   */
  static ClusterSum of(double[] sums, int samples) {
    Complex value = new Complex(sums[0], sums[1]);
    double variance =
        samples == 0 ? 0 : Math.max(0, sums[SQUARES] - value.abs() * value.abs() / samples);
    return new ClusterSum(
        value,
        Math.sqrt(variance),
        sums[ENVELOPES],
        Math.pow(sums[FOURTH_POWERS], 0.25),
        Arrays.copyOfRange(sums, ERRORS, sums.length));
  }

  /** Returns the numerical error of two sums together, on each panel. */
  static double[] errorsOf(ClusterSum one, ClusterSum other) {
    return IntStream.range(0, one.errors.length)
        .mapToDouble(p -> one.errors[p] + other.errors[p])
        .toArray();
  }
}
