package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * One term (x₀ + x·σ)/2 in the series for a spin's density matrix, in each of its {@link Lanes}. It
 * starts at zero, and its time derivative, the slope, is integrated panel by panel. A field g
 * multiplies it from the left in forward time and from the right in backward time. That makes two
 * real maps: the commutator with g·S, and the anticommutator. Not thread-safe.
 */
public final class BlochOperator {
  /** x, y, z and x₀ at the latest panel's nodes. */
  public final double[][] value;

  private final Lanes lanes;
  private final int width;
  private final double[][] slope;
  private final double[][] start;

  public BlochOperator(Lanes lanes, int width) {
    this(lanes, width, new double[4][NODES * width], new double[4][NODES * width]);
  }

  private BlochOperator(Lanes lanes, int width, double[][] value, double[][] slope) {
    this.lanes = lanes;
    this.width = width;
    this.value = value;
    this.slope = slope;
    start = new double[4][width];
  }

  /** Returns a constant, with one of the given x, y, z and x₀ in each lane, in turn. */
  public static BlochOperator constant(Lanes lanes, int width, double[]... operators) {
    BlochOperator constant = new BlochOperator(lanes, width);
    for (int c = 0; c < 4; c++) {
      for (int i = 0; i < NODES * width; i++) {
        constant.value[c][i] = operators[i % width % operators.length][c];
      }
    }
    return constant;
  }

  /** Returns a new operator that uses this one's tables, so that only one can be read at a time. */
  BlochOperator sharing() {
    return new BlochOperator(lanes, width, value, slope);
  }

  /** Adds p·(−i)[g·S, other] to the slope, which is p g × x. */
  void addCommutator(double p, double[][] g, BlochOperator other) {
    lanes.addCross(p, g, other.value, slope, NODES * width);
  }

  /** Adds p·{g·S, other} to the slope, which is p g·x for x₀ and p x₀ g for x. */
  void addAnticommutator(double p, double[][] g, BlochOperator other) {
    for (int axis = 0; axis < 3; axis++) {
      lanes.addTimes(p, g[axis], other.value[axis], slope[3], NODES * width);
      lanes.addTimes(p, g[axis], other.value[3], slope[axis], NODES * width);
    }
  }

  /** Integrates the slope into {@link #value}, and goes on to the next panel. */
  void integrate() {
    for (int c = 0; c < 4; c++) {
      Gauss.integrate(lanes, slope[c], start[c], value[c], width);
      Arrays.fill(slope[c], 0);
    }
  }

  /** Goes back to t = 0. */
  void reset() {
    for (double[] row : start) {
      Arrays.fill(row, 0);
    }
  }
}
