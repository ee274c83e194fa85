package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.simd.SpinorLanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Solves the equations of {@link Collocation} for a real field, by the Dyson series from the middle
 * of the panel. That halves the angle, and so needs fewer rounds. The even and odd parts about the
 * middle are integrated apart, which halves the work of a round. One column gives the whole
 * propagator U from the middle, since that is in SU(2), and the spinor is U(t) U(0)⁻¹ times its
 * start. Not thread-safe.
 */
final class MidpointSeries {
  private static final int PAIRS = NODES / 2;

  /** The weights of the integral over each half of the panel. */
  private static final double[] HALVES = new double[2 * NODES];

  /** The integrals from the middle to each later node, and in a last row to the end. */
  private static final double[] OF_SUMS = new double[(PAIRS + 1) * PAIRS];

  private static final double[] OF_DIFFERENCES = new double[(PAIRS + 1) * PAIRS];

  static {
    System.arraycopy(Gauss.WEIGHTS, 0, HALVES, 0, PAIRS);
    System.arraycopy(Gauss.WEIGHTS, PAIRS, HALVES, NODES + PAIRS, PAIRS);
    double[] toMiddle = Gauss.integralTo(0.5);
    for (int row = 0; row <= PAIRS; row++) {
      double[] weights = Gauss.integralTo(row < PAIRS ? Gauss.node(PAIRS + row) : 1);
      for (int pair = 0; pair < PAIRS; pair++) {
        double late = weights[PAIRS + pair] - toMiddle[PAIRS + pair];
        double early = weights[PAIRS - 1 - pair] - toMiddle[PAIRS - 1 - pair];
        OF_SUMS[row * PAIRS + pair] = (late + early) / 2;
        OF_DIFFERENCES[row * PAIRS + pair] = (late - early) / 2;
      }
    }
  }

  private final Lanes lanes;
  private final SpinorLanes spinors;
  private final double[] even;
  private final double[] odd;
  private final double[] sums;
  private final double[] differences;
  private final double[] identity;
  private final double[] zeros;
  private final double[] middle;
  private final double[] squares;
  private final double[] halves;
  private double halfAngle;

  MidpointSeries(Lanes lanes, int capacity) {
    this.lanes = lanes;
    spinors = SpinorLanes.of(lanes);
    even = new double[4 * (PAIRS + 1) * capacity];
    odd = new double[even.length];
    sums = new double[even.length];
    differences = new double[even.length];
    identity = new double[4 * capacity];
    zeros = new double[4 * capacity];
    middle = new double[4 * capacity];
    squares = new double[NODES * capacity];
    halves = new double[2 * capacity];
  }

  /** Writes each lane's bound on rate·∫|b| over the panel, and returns the largest. */
  double measure(double[][] field, double rate, int width, double[] angles) {
    lanes.dot(field, field, squares, NODES * width);
    lanes.matrixProduct(rate * rate, HALVES, 2, NODES, squares, width, zeros, 0, halves, width);
    double most = 0;
    double mostOfHalf = 0;
    for (int lane = 0; lane < width; lane++) {
      angles[lane] = Math.sqrt(halves[lane] + halves[width + lane]);
      most = Math.max(most, angles[lane]);
      mostOfHalf = Math.max(mostOfHalf, Math.max(halves[lane], halves[width + lane]));
    }
    halfAngle = Math.sqrt(mostOfHalf / 2);
    return most;
  }

  /** Solves the panel that was last measured, and returns a bound on the first term left out. */
  double solve(double[][] field, double rate, int width, double accuracy, Collocation spin) {
    int row = 4 * width;
    Arrays.fill(identity, 0);
    Arrays.fill(identity, 0, width, 1);
    System.arraycopy(identity, 0, even, 0, row);
    Lanes.repeatRow(even, PAIRS + 1, row);
    Arrays.fill(odd, 0);
    // Both U(t) and U(0) leave out a term.
    double omitted = 2 * halfAngle;
    for (int order = 2; omitted > accuracy; order++) {
      omitted *= halfAngle / order;
      int rows = omitted > accuracy ? PAIRS : PAIRS + 1;
      spinors.slopes(field, even, odd, sums, differences, PAIRS, width);
      lanes.matrixProduct(rate, OF_SUMS, rows, PAIRS, sums, row, zeros, 0, odd, row);
      lanes.matrixProduct(
          rate, OF_DIFFERENCES, rows, PAIRS, differences, row, identity, 0, even, row);
    }
    toMiddle(spin.start, width);
    spinors.atNodes(rate, field, even, odd, middle, spin.value, spin.slope, PAIRS, width);
    return omitted;
  }

  /**
   * Sets {@link #middle} to U(0)⁻¹ times the start, where U(0) has the first column (p + iq, r +
   * iw).
   */
  private void toMiddle(ComplexArray[] start, int width) {
    for (int lane = 0; lane < width; lane++) {
      int k = 4 * PAIRS * width + lane;
      double p = even[k] - odd[k];
      double q = even[k + width] - odd[k + width];
      double r = even[k + 2 * width] - odd[k + 2 * width];
      double w = even[k + 3 * width] - odd[k + 3 * width];
      double inverse = 1 / (p * p + q * q + r * r + w * w);
      double a = inverse * start[0].re[lane];
      double b = inverse * start[0].im[lane];
      double c = inverse * start[1].re[lane];
      double d = inverse * start[1].im[lane];
      middle[lane] = p * a + q * b + r * c + w * d;
      middle[width + lane] = p * b - q * a + r * d - w * c;
      middle[2 * width + lane] = p * c - q * d - r * a + w * b;
      middle[3 * width + lane] = p * d + q * c - r * b - w * a;
    }
  }
}
