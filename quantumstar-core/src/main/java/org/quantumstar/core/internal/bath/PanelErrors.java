package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;
import static org.quantumstar.core.internal.time.Gauss.TAIL_ROWS;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;

/**
 * Measures, for every leaf, how well each panel resolves its spinor and the fields that it puts on
 * the root, from the last Legendre coefficients. One fast leaf among millions is thus never missed.
 */
public final class PanelErrors {
  /** The largest ∫|b|/2 over a panel: then a static field loses nothing beyond rounding. */
  private static final double ROTATION_ANGLE = 2;

  /** Near a zero of τ no grid helps; the row's own estimate tells the rest. */
  private static final double MOST_AMPLIFICATION = 1e4;

  /**
   * How errors are counted.
   *
   * @param couplingWeight how much more an error in the root's field counts than one in log τ
   * @param onlyAtEnds whether τ is wanted only at the ends of panels. Gauss collocation has twice
   *     the order there, so the error of a smooth spinor is about the square of that inside.
   */
  public record Counting(double couplingWeight, boolean onlyAtEnds) {
    static final Counting PLAIN = new Counting(1, false);
  }

  /** For each panel and lane: the error so far, and bounds on ∫|K s| and ∫|K v| so far. */
  final double[][] errorSoFar;

  final double[][] meanSoFar;
  final double[][] flipSoFar;

  private final Lanes lanes;
  private final double couplingWeight;
  private final boolean onlyAtEnds;
  private final double[] atEnd;
  private final double[] errors;
  private final double[] rotationAngles;
  private final double[][] excess;
  private final double[] tail;
  private final double[] tailSquares;
  private final double[] squares;
  private final double[] zeros;

  /** Starts with no leaves. */
  PanelErrors(Lanes lanes, int panels, int capacity, Counting counting) {
    this.lanes = lanes;
    couplingWeight = counting.couplingWeight;
    onlyAtEnds = counting.onlyAtEnds;
    atEnd = new double[capacity];
    errors = new double[panels];
    rotationAngles = new double[panels];
    excess = new double[panels][capacity];
    errorSoFar = new double[panels][capacity];
    meanSoFar = new double[panels][capacity];
    flipSoFar = new double[panels][capacity];
    tail = new double[TAIL_ROWS * capacity];
    tailSquares = new double[TAIL_ROWS * capacity];
    squares = new double[NODES * capacity];
    zeros = new double[capacity];
  }

  void panel(LeafBlock block, int p) {
    int width = block.width;
    Arrays.fill(tailSquares, 0);
    for (int c = 0; c < 2; c++) {
      addTail(1, block.spin.slope[c].re, width);
      addTail(1, block.spin.slope[c].im, width);
    }
    if (onlyAtEnds) {
      for (int lane = 0; lane < block.count; lane++) {
        atEnd[lane] = Gauss.errorAtEnd(tailSquares, lane, width);
      }
      Arrays.fill(tailSquares, 0);
    }
    Arrays.fill(squares, 0);
    for (int axis = 0; axis < 3; axis++) {
      addCoupling(block.ks[p][axis], width);
    }
    rootMeanSquare(meanSoFar[p], width);
    Arrays.fill(squares, 0);
    for (int axis = 0; axis < 3; axis++) {
      addCoupling(block.b[p][axis].re, width);
      addCoupling(block.b[p][axis].im, width);
    }
    rootMeanSquare(flipSoFar[p], width);

    Panel panel = block.points.grid().panel(p);
    double noise = panel.noise();
    double total = 0;
    for (int lane = 0; lane < block.count; lane++) {
      double error = atEnd[lane] + Gauss.error(tailSquares, lane, width);
      double coupling = couplingWeight * (meanSoFar[p][lane] + flipSoFar[p][lane]);
      double beyondNoise = error - noise * (block.spin.rotationAngle[lane] + coupling);
      excess[p][lane] = beyondNoise > 0 ? beyondNoise : 0;
      errorSoFar[p][lane] =
          error + block.spin.omitted() + panel.rounding(block.spin.rotationAngle[lane]);
      total += beyondNoise;
    }
    if (!Double.isFinite(total)) {
      block.drives().requireFinite(panel, block.index, block.count);
      Grid.allow(Double.POSITIVE_INFINITY);
    }
    rotationAngles[p] = Math.max(rotationAngles[p], block.rotationAngle);
    if (p > 0) {
      lanes.add(1, errorSoFar[p], 1, errorSoFar[p - 1], errorSoFar[p], width);
      lanes.add(1, meanSoFar[p], 1, meanSoFar[p - 1], meanSoFar[p], width);
      lanes.add(1, flipSoFar[p], 1, flipSoFar[p - 1], flipSoFar[p], width);
    }
  }

  private void addCoupling(double[] table, int width) {
    addTail(couplingWeight, table, width);
    lanes.addSquare(table, squares, NODES * width);
  }

  private void addTail(double factor, double[] table, int width) {
    lanes.matrixProduct(factor, Gauss.TAIL, TAIL_ROWS, NODES, table, width, zeros, 0, tail, width);
    lanes.addSquare(tail, tailSquares, TAIL_ROWS * width);
  }

  private void rootMeanSquare(double[] out, int width) {
    lanes.matrixProduct(1, Gauss.WEIGHTS, 1, NODES, squares, width, zeros, 0, out, width);
    lanes.sqrt(out, out, width);
  }

  /**
   * Returns a bound on the integral, to a panel's end, of the fields in which a leaf fluctuates.
   */
  double fluctuation(LeafBlock block, int panel, int lane) {
    double flips = flipSoFar[panel][lane];
    if (!block.mixed) {
      return flips;
    }
    double p = block.childFields.polarization[lane];
    double mean = meanSoFar[panel][lane];
    return Math.sqrt(flips * flips + (1 - p * p) * mean * mean);
  }

  /** Adds a block's errors, given for each lane the least |τ|² at which it is wanted. */
  void take(LeafBlock block, double[] leastNorm) {
    for (int lane = 0; lane < block.count; lane++) {
      double amplification = Math.min(MOST_AMPLIFICATION, 1 / Math.sqrt(leastNorm[lane]));
      for (int p = 0; p < errors.length; p++) {
        errors[p] += block.weight[lane] * amplification * excess[p][lane];
      }
    }
  }

  void merge(PanelErrors other) {
    for (int p = 0; p < errors.length; p++) {
      errors[p] += other.errors[p];
      rotationAngles[p] = Math.max(rotationAngles[p], other.rotationAngles[p]);
    }
  }

  /**
   * Returns the factor by which each panel of the root's grid must shrink for the summed error to
   * meet a target, or no factors if it does. The root's own drive must be resolved as well.
   */
  public double[] shrinkFactors(SpinField root, double target) {
    double[] total = errors.clone();
    boolean fast = false;
    for (int p = 0; p < total.length; p++) {
      double noise = root.grid().panel(p).noise() * 2 * root.rotationAngle(p);
      total[p] += couplingWeight * Math.max(0, root.error(p) - noise);
      fast |= rotationAngles[p] > 1.2 * ROTATION_ANGLE;
    }
    if (!fast && Arrays.stream(total).sum() <= target) {
      return new double[0];
    }
    double[] factors = new double[root.grid().size()];
    for (int p = 0; p < total.length; p++) {
      double byError = Gauss.shrinkage(1.5 * total[p] * total.length / target);
      factors[p] =
          rotationAngles[p] > 2 * ROTATION_ANGLE
              ? rotationAngles[p] / ROTATION_ANGLE
              : Math.max(rotationAngles[p] / ROTATION_ANGLE, byError);
    }
    return factors;
  }

  /**
   * Bounds for one {@link GeneralLeaf}, each up to the end of every panel.
   *
   * @param error on its numerical error
   * @param size on ∫|F|
   * @param fluctuation on the integral of the standard deviation of F
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bounds(double[] error, double[] size, double[] fluctuation) {}

  /**
   * Measures a general leaf, and adds its errors.
   *
   * @param amplitudes whether its τ is wanted. If not, only F must be resolved, which turns about
   *     2S times more slowly than the state.
   * @param leastNorm the least |τ|² at which it is wanted
   */
  Bounds take(GeneralLeaf leaf, boolean amplitudes, double leastNorm) {
    Bounds bounds =
        new Bounds(new double[errors.length], new double[errors.length], new double[errors.length]);
    double amplification = Math.min(MOST_AMPLIFICATION, 1 / Math.sqrt(leastNorm));
    LeafPropagator propagator = leaf.propagator;
    for (int p = 0; p < errors.length; p++) {
      Panel panel = leaf.points.grid().panel(p);
      double[] tails = new double[TAIL_ROWS];
      double size = Math.sqrt(measure(leaf.fields[p], leaf.width, tails));
      double error =
          couplingWeight * Gauss.error(tails, 0, 1)
              + (amplitudes ? propagator.interpolationError(p) : 0);
      double floor =
          (panel.noise() + propagator.errorPerPanel())
              * (couplingWeight * size + (amplitudes ? 4 * leaf.levels : 0));
      errors[p] += leaf.weight() * amplification * Math.max(0, error - floor);
      rotationAngles[p] =
          Math.max(rotationAngles[p], propagator.angles[p] / (amplitudes ? 1 : leaf.levels - 1));
      bounds.error[p] =
          error + propagator.errorPerPanel() + leaf.levels * panel.rounding(propagator.angles[p]);
      bounds.size[p] = size / Math.sqrt(leaf.levels);
      bounds.fluctuation[p] = leaf.fluctuation(p);
    }
    for (double[] each : List.of(bounds.error, bounds.size, bounds.fluctuation)) {
      for (int p = 1; p < each.length; p++) {
        each[p] += each[p - 1];
      }
    }
    return bounds;
  }

  /**
   * Adds the squares of the last Legendre coefficients of all lanes to {@code tails}, and returns
   * the integral of their squares.
   */
  private double measure(ComplexArray[] tables, int width, double[] tails) {
    double[] atNodes = new double[NODES * width];
    double[] ofTails = new double[TAIL_ROWS * width];
    for (ComplexArray table : tables) {
      for (double[] part : List.of(table.re, table.im)) {
        double[] coefficients = new double[ofTails.length];
        lanes.addProduct(1, Gauss.TAIL, TAIL_ROWS, NODES, part, width, coefficients, width);
        lanes.addSquare(coefficients, ofTails, ofTails.length);
        lanes.addSquare(part, atNodes, atNodes.length);
      }
    }
    double square = 0;
    for (int lane = 0; lane < width; lane++) {
      square += Gauss.apply(Gauss.WEIGHTS, atNodes, lane, width);
      for (int row = 0; row < TAIL_ROWS; row++) {
        tails[row] += ofTails[row * width + lane];
      }
    }
    return square;
  }
}
