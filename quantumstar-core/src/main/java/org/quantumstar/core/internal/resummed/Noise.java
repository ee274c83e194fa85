package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.closed.BathKernel;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.spin.Collocation;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.RotatedAxes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * The symmetric part of a kernel as a classical field Σ ξ_r n_r(t), with independent normal ξ_r, in
 * the frame of the root's mean field. The strongest modes come first.
 */
final class Noise {
  /** The paths that are solved together. Each point gives two, with opposite signs. */
  static final int PATHS = 16;

  /** About the operations that one path takes on a panel, beside those for its field. */
  private static final double OPERATIONS = 3e4;

  final PassSettings pass;
  final int panels;
  final NormalPoints points;

  private final BathKernel.Functions modes;
  private final double[][][] tables;

  Noise(PassSettings pass, BathKernel.Functions modes, Precession frame) {
    this.pass = pass;
    this.modes = modes;
    panels = frame.grid().size();
    Heap.threads(1, Modes.bytes(panels, modes.width));
    tables = new double[panels][][];
    Arrays.setAll(tables, p -> modes.in(frame, p));
    points = new NormalPoints(modes.count);
  }

  /** Returns about the operations that one path takes on a panel. */
  double cost() {
    return OPERATIONS + 6.0 * NODES * modes.width;
  }

  /** Tries places of the grid's own, so that the output times have no say. */
  boolean anywhere(Predicate<GridPoint> test) {
    int places = Math.min(256, 8 * panels);
    return IntStream.rangeClosed(1, places)
        .mapToDouble(k -> (double) k * panels / places)
        .mapToObj(x -> new GridPoint((int) Math.ceil(x) - 1, x + 1 - Math.ceil(x)))
        .anyMatch(test);
  }

  /** Carries a block of paths from panel to panel. Not thread-safe. */
  final class Paths {
    private final Lanes lanes = pass.lanes();
    private final Collocation spin = new Collocation(lanes, PATHS);
    private final RotatedAxes axes = new RotatedAxes(lanes, PATHS);
    private final double[] amplitudes = new double[modes.width * PATHS];
    private final double[][] field = new double[3][NODES * PATHS];
    private final double[] zeros = new double[NODES * PATHS];
    private final double[][] zero = {zeros, zeros, zeros};

    /** Starts a block at t = 0. */
    void begin(int replica, int block) {
      for (int r = 0; r < modes.count; r++) {
        for (int lane = 0; lane < PATHS; lane += 2) {
          double value = points.get(replica, (block * PATHS + lane) / 2, r);
          amplitudes[r * PATHS + lane] = value;
          amplitudes[r * PATHS + lane + 1] = -value;
        }
      }
      spin.start[0].clear();
      spin.start[1].clear();
      Arrays.fill(spin.start[0].re, 1);
    }

    /** Solves the next panel. */
    void cross(int panel) {
      for (int axis = 0; axis < 3; axis++) {
        lanes.matrixProduct(
            1,
            tables[panel][axis],
            NODES,
            modes.width,
            amplitudes,
            PATHS,
            zeros,
            0,
            field[axis],
            PATHS);
      }
      if (!(spin.solve(field, zero, 1, PATHS, pass.accuracy()) <= Collocation.MAX_ROTATION_ANGLE)) {
        throw new IllegalStateException("the grid does not resolve the bath's noise");
      }
      axes.set(spin.value, 2, PATHS);
      spin.advance(Gauss.WEIGHTS);
    }

    /** Takes a vector from the frame of the mean field into each path's own. */
    void enter(double[][] vector, double[][] out) {
      for (int k = 0; k < 3; k++) {
        lanes.dot(axes.tables[k], vector, out[k], NODES * PATHS);
      }
    }

    /** Takes a vector the other way. */
    void leave(double[][] vector, double[][] out) {
      double[][][] r = axes.tables;
      for (int axis = 0; axis < 3; axis++) {
        lanes.dot(
            new double[][] {r[0][axis], r[1][axis], r[2][axis]}, vector, out[axis], NODES * PATHS);
      }
    }
  }
}
