package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * A Bloch vector, or a term in one, as a function of time for each of a {@link Readout}'s columns.
 * It is held at the nodes of a grid. Not thread-safe.
 */
public final class BlochTrajectory {
  /** By column and axis, and then node by node. */
  final double[][][] values;

  final int panels;

  /** The largest square so far, by column and node; made when it is first needed. */
  private double @Nullable [][] largest;

  public BlochTrajectory(int columns, int panels) {
    this.panels = panels;
    values = new double[columns][3][NODES * panels];
  }

  /** Adds the weighted sum of a vector's lanes to a column on a panel. */
  public void add(int column, int panel, double[][] vector, double[] weights, int width) {
    for (int axis = 0; axis < 3; axis++) {
      double[] table = vector[axis];
      for (int j = 0; j < NODES; j++) {
        double sum = 0;
        for (int lane = 0; lane < width; lane++) {
          sum += weights[lane] * table[j * width + lane];
        }
        values[column][axis][panel * NODES + j] += sum;
      }
    }
  }

  /** Adds a multiple of another curve, which may have fewer columns, and returns this one. */
  public BlochTrajectory add(double factor, BlochTrajectory other) {
    for (int i = 0; i < 3 * other.values.length; i++) {
      double[] sum = values[i / 3][i % 3];
      Lanes.scalar().add(1, sum, factor, other.values[i / 3][i % 3], sum, sum.length);
    }
    largest = null;
    return this;
  }

  /** Replaces the values, which are per panel length, by their running integrals. */
  public void integrate() {
    double[] slope = new double[NODES];
    for (int i = 0; i < 3 * values.length; i++) {
      double[] row = values[i / 3][i % 3];
      double before = 0;
      for (int first = 0; first < row.length; first += NODES) {
        System.arraycopy(row, first, slope, 0, NODES);
        for (int j = 0; j < NODES; j++) {
          row[first + j] = before + Gauss.apply(slope, Gauss.RUNNING, j * NODES, 1);
        }
        before += Gauss.apply(Gauss.WEIGHTS, slope, 0, 1);
      }
    }
  }

  /** Returns every column at a place. */
  public Vector3D[] at(GridPoint point) {
    double[] weights = Gauss.valueAt(point.fraction());
    Vector3D[] columns = new Vector3D[values.length];
    double[] vector = new double[3];
    for (int c = 0; c < columns.length; c++) {
      for (int axis = 0; axis < 3; axis++) {
        vector[axis] = Gauss.apply(weights, values[c][axis], point.panel() * NODES, 1);
      }
      columns[c] = new Vector3D(vector);
    }
    return columns;
  }

  /** Returns the greatest length among the first columns at a place. */
  public double size(GridPoint point, int columns) {
    return Arrays.stream(at(point), 0, columns).mapToDouble(Vector3D::getNorm).max().orElse(0);
  }

  /** Returns the largest {@link #size} up to a place. */
  public double envelope(GridPoint point, int columns) {
    int last = point.panel() * NODES - 1;
    for (int j = 0; j < NODES && Gauss.node(j) < point.fraction(); j++) {
      last++;
    }
    double square = 0;
    for (int c = 0; c < columns && last >= 0; c++) {
      square = Math.max(square, largest()[c][last]);
    }
    return Math.max(Math.sqrt(square), size(point, columns));
  }

  /** Returns the largest size of any column anywhere. */
  public double largestSize() {
    return envelope(new GridPoint(panels - 1, 1), values.length);
  }

  private double[][] largest() {
    if (largest == null) {
      largest = new double[values.length][NODES * panels];
      for (int c = 0; c < values.length; c++) {
        double most = 0;
        for (int i = 0; i < NODES * panels; i++) {
          most = Math.max(most, square(c, i));
          largest[c][i] = most;
        }
      }
    }
    return largest;
  }

  private double square(int column, int node) {
    double[][] v = values[column];
    return v[0][node] * v[0][node] + v[1][node] * v[1][node] + v[2][node] * v[2][node];
  }

  /** Returns the {@link Gauss#error} on a panel. */
  public double error(int panel) {
    double[][] components = new double[3 * values.length][NODES];
    for (int i = 0; i < components.length; i++) {
      System.arraycopy(values[i / 3][i % 3], panel * NODES, components[i], 0, NODES);
    }
    return Gauss.errorOf(components);
  }
}
