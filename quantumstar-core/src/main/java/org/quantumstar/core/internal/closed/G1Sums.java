package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.Gauss;

/**
 * The pass that gives G1 at all times. Each mode of each leaf is emitted and absorbed once, so with
 * N and M the running integrals of its noise and its response, the root's (x₀, x) gains
 *
 * <pre>
 *   ∫ g × (N × x + x₀ M) = ∫ (N gᵀ − g·N) x + x₀ g × M
 * </pre>
 *
 * <p>The twelve numbers of that map are summed over the leaves before they meet any x.
 */
final class G1Sums implements Children.Sink {
  /** G1, and a sample of the leaves that is drawn by their {@link #strength}. */
  record Result(BlochTrajectory g1, LeafSample sample) {}

  private final Lanes lanes;
  private final Precession frame;

  /** The three columns of Σ N gᵀ, and Σ g × M. */
  private final BlochTrajectory map;

  private final double[][][] g;
  private final double[][][] start;
  private final double[][][] integral;
  private final double[][] vector;
  private final double[] variance;
  private final double[] polarized;
  private final double evenShare;

  /** By node, over all panels: the variance of ∫g·σ, and the square of ∫g₃. */
  private final double[] squares;

  private final double[] shifts;

  private G1Sums(Lanes lanes, Precession frame, Children children, int capacity) {
    this.lanes = lanes;
    this.frame = frame;
    map = new BlochTrajectory(4, children.points().panels());
    evenShare = 1.0 / Math.max(1, children.distinct());
    g = new double[3][3][NODES * capacity];
    integral = new double[3][3][NODES * capacity];
    start = new double[3][3][capacity];
    vector = new double[3][NODES * capacity];
    variance = new double[NODES * capacity];
    squares = new double[NODES * capacity];
    shifts = new double[NODES * capacity];
    polarized = new double[capacity];
  }

  static Result of(Children children, PassSettings pass, Precession frame, double[][] operators) {
    int panels = children.points().panels();
    Children.Streamed<G1Sums> streamed =
        children.stream(
            pass,
            "corrections",
            Modes.bytes(panels, 2),
            capacity -> new G1Sums(pass.lanes(), frame, children, capacity));
    BlochTrajectory map = new BlochTrajectory(4, panels);
    streamed.sinks().forEach(part -> map.add(1, part.map));
    BlochTrajectory g1 = new BlochTrajectory(operators.length, panels);
    for (int c = 0; c < operators.length; c++) {
      apply(map.values, operators[c], g1.values[c]);
    }
    g1.integrate();
    return new Result(g1, streamed.sample());
  }

  private static void apply(double[][][] map, double[] x, double[][] out) {
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < out[axis].length; i++) {
        out[axis][i] = map[3][axis][i] * x[3];
        for (int b = 0; b < 3; b++) {
          out[axis][i] += map[b][axis][i] * x[b] - map[b][b][i] * x[axis];
        }
      }
    }
  }

  @Override
  public void take(ChildFieldBlock block, double[] strength) {
    int width = block.width();
    for (int lane = 0; lane < width; lane++) {
      double p = block.polarization[lane];
      variance[lane] = 1 - p * p;
      polarized[lane] = p * block.weight[lane];
    }
    Lanes.repeatRow(variance, NODES, width);
    Arrays.stream(start).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(squares, 0);
    Arrays.fill(shifts, 0);
    for (int p = 0; p < map.panels; p++) {
      cross(block, p, width);
    }
    strength(width, strength);
  }

  /**
   * Writes how much each leaf matters past G1. Its quartic term is about s·(s + k), where s is the
   * variance of the angle through which it turns the root, and k the square of that through which
   * the root turns it about its own axis: a polarised leaf with a tiny s may be shifted into
   * resonance. Its pairings with the others go as s, which decides among ordinary leaves.
   */
  private void strength(int width, double[] out) {
    double[] squaredAngles = new double[width];
    double mean = 1.0 / map.panels;
    Arrays.fill(out, 0);
    lanes.addProduct(mean, Gauss.WEIGHTS, 1, NODES, squares, width, out, width);
    lanes.addProduct(mean, Gauss.WEIGHTS, 1, NODES, shifts, width, squaredAngles, width);
    for (int lane = 0; lane < width; lane++) {
      out[lane] *= evenShare + out[lane] + squaredAngles[lane];
    }
  }

  private void cross(ChildFieldBlock block, int p, int width) {
    int length = NODES * width;
    for (int k = 0; k < 3; k++) {
      frame.intoFrame(lanes, p, block.fields(p, k), g[k], width);
      for (int axis = 0; axis < 3; axis++) {
        double[] sum = k < 2 ? integral[k][axis] : vector[axis];
        Gauss.integrate(lanes, g[k][axis], start[k][axis], sum, width);
        if (k == 2) {
          lanes.multiply(variance, sum, integral[k][axis], length);
          lanes.addTimes(1, sum, sum, shifts, length);
        }
        lanes.addTimes(1, sum, integral[k][axis], squares, length);
      }
    }
    for (int b = 0; b < 3; b++) {
      double[][] along = {g[0][b], g[1][b], g[2][b]};
      for (int a = 0; a < 3; a++) {
        double[][] noise = {integral[0][a], integral[1][a], integral[2][a]};
        lanes.dot(noise, along, vector[a], length);
      }
      map.add(b, p, vector, block.weight, width);
    }
    for (double[] table : vector) {
      Arrays.fill(table, 0);
    }
    lanes.addCross(1, g[0], integral[1], vector, length);
    lanes.addCross(-1, g[1], integral[0], vector, length);
    map.add(3, p, vector, polarized, width);
  }
}
