package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * The weak frame of a spin in a real field, on the closed contour. The way back undoes the way out,
 * so τ is 1, and the operators are S(t) = R(t) S for a rotation R. Immutable.
 */
public final class Precession {
  private final Grid grid;

  /** R e_x, R e_y and R e_z, each laid out by {@link NodeVector#index}. */
  private final double[][] columns;

  /** Follows the spin over the field's grid, with each panel cut into so many parts. */
  public Precession(Lanes lanes, SpinField field, int[] parts) {
    grid = field.grid().split(parts);
    columns = new double[3][3 * NODES * grid.size()];
    Stepper stepper = new Stepper(lanes, field);
    RotatedAxes axes = new RotatedAxes(lanes, stepper.width);
    Spinor ket = new Spinor(Complex.ONE, Complex.ZERO);
    int next = 0;
    for (int p = 0; p < parts.length; p++) {
      for (int part = 0; part < parts[p]; part++, next += 3 * NODES) {
        stepper.solve(ket, p, part, parts[p]);
        ket = stepper.at(0, 1).unit();
        axes.set(stepper.spin.value, 2, stepper.width);
        for (int k = 0; k < 3; k++) {
          for (int i = 0; i < 3 * NODES; i++) {
            columns[k][next + i] = axes.tables[k][i / NODES][i % NODES * stepper.width];
          }
        }
      }
    }
  }

  public Grid grid() {
    return grid;
  }

  /** Returns R e_k at all nodes, for right-handed unit vectors of which the third is given. */
  public double[][] axes(Vector3D third) {
    return initialAxes(third).stream().map(this::carry).toArray(double[][]::new);
  }

  /** Returns the unit vectors e_k that {@link #axes} follows. */
  public static List<Vector3D> initialAxes(Vector3D third) {
    Vector3D first = third.orthogonal();
    return List.of(first, third.crossProduct(first), third);
  }

  private double[] carry(Vector3D v) {
    double[] moved = new double[columns[0].length];
    Arrays.setAll(
        moved, i -> v.getX() * columns[0][i] + v.getY() * columns[1][i] + v.getZ() * columns[2][i]);
    return moved;
  }

  /** Returns R v at a place. */
  public Vector3D toLab(GridPoint at, Vector3D v) {
    double[] weights = Gauss.valueAt(at.fraction());
    double[] inFrame = v.toArray();
    double[] lab = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int first = NodeVector.index(at.panel(), axis, 0);
      for (int k = 0; k < 3; k++) {
        lab[axis] += inFrame[k] * Gauss.apply(weights, columns[k], first, 1);
      }
    }
    return new Vector3D(lab);
  }

  /** Returns R v at all nodes, by {@link NodeVector#index}, given v's components node by node. */
  public double[] toLab(double[][] v) {
    double[] lab = new double[columns[0].length];
    for (int k = 0; k < 3; k++) {
      for (int i = 0; i < lab.length; i++) {
        lab[i] += columns[k][i] * v[k][i / (3 * NODES) * NODES + i % NODES];
      }
    }
    return lab;
  }

  /** Returns an entry of R at a node. */
  public double entry(int panel, int node, int row, int column) {
    return columns[column][NodeVector.index(panel, row, node)];
  }

  /** Sets out = Rᵀ f on a panel, for a vector function f in each lane. */
  public void intoFrame(Lanes lanes, int panel, double[][] f, double[][] out, int width) {
    for (int k = 0; k < 3; k++) {
      lanes.dotRows(columns[k], NodeVector.index(panel, 0, 0), f, out[k], NODES, width);
    }
  }

  /** Returns the {@link Gauss#error} of R on a panel. */
  public double error(int panel) {
    double[][] entries = new double[9][NODES];
    for (int i = 0; i < entries.length; i++) {
      System.arraycopy(columns[i / 3], NodeVector.index(panel, i % 3, 0), entries[i], 0, NODES);
    }
    return Gauss.errorOf(entries);
  }
}
