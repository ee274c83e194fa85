package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.SiteValues;

/**
 * The complex field on one spin, kicks included, as a polynomial on each of a grid's first panels.
 * Values are angles per panel: the field times {@link Panel#scale}.
 */
public final class SpinField {
  private final Grid grid;
  private final int panels;
  private final ComplexArray values;

  private SpinField(Grid grid, int panels) {
    this.grid = grid;
    this.panels = panels;
    values = new ComplexArray(3 * NODES * panels);
  }

  /** Returns a spin's own field on the whole grid. */
  public static SpinField of(SiteValues spin, Grid grid) {
    SpinField field = new SpinField(grid, grid.size());
    double[] vector = new double[3];
    for (int p = 0; p < grid.size(); p++) {
      Panel panel = grid.panel(p);
      for (int j = 0; j < NODES; j++) {
        if (panel.isKick()) {
          spin.kick(panel.kick(), panel.start(), vector);
        } else {
          spin.field(panel.time(Gauss.node(j)), vector);
        }
        for (int axis = 0; axis < 3; axis++) {
          field.add(p, axis, j, vector[axis] * panel.scale(), 0);
        }
      }
    }
    return field;
  }

  /** Returns a copy of the first panels, to add to. */
  public SpinField copy(int firstPanels) {
    SpinField copy = new SpinField(grid, firstPanels);
    System.arraycopy(values.re, 0, copy.values.re, 0, copy.values.re.length);
    System.arraycopy(values.im, 0, copy.values.im, 0, copy.values.im.length);
    return copy;
  }

  public Grid grid() {
    return grid;
  }

  public int panels() {
    return panels;
  }

  /**
   * Returns the difference from another field on the same panels, laid out by {@link
   * NodeVector#index}.
   */
  public ComplexArray minus(SpinField other) {
    ComplexArray difference = new ComplexArray(values.re.length);
    Arrays.setAll(difference.re, i -> values.re[i] - other.values.re[i]);
    Arrays.setAll(difference.im, i -> values.im[i] - other.values.im[i]);
    return difference;
  }

  /** Adds a {@link NodeVector}, if there is one, and returns this field. */
  public SpinField add(@Nullable ComplexArray other) {
    if (other != null) {
      values.add(other);
    }
    return this;
  }

  public void add(int panel, int axis, int node, double re, double im) {
    values.re[NodeVector.index(panel, axis, node)] += re;
    values.im[NodeVector.index(panel, axis, node)] += im;
  }

  /** Returns the largest |b|/2 at a panel's nodes. */
  public double rotationAngle(int panel) {
    double most = 0;
    for (int i = 3 * panel * NODES; i < (3 * panel + 1) * NODES; i++) {
      most = Math.max(most, values.norm(i) + values.norm(i + NODES) + values.norm(i + 2 * NODES));
    }
    return Math.sqrt(most) / 2;
  }

  /** Returns about how many panels a spin in this field needs. */
  public double work() {
    double work = 0;
    for (int p = 0; p < panels; p++) {
      work += Math.max(1, rotationAngle(p));
    }
    return work;
  }

  /** Returns ∫|b − b'|/2 over the panels that this field shares with another on the same grid. */
  public double distanceTo(SpinField other) {
    double distance = 0;
    for (int p = 0; p < Math.min(panels, other.panels); p++) {
      double square = 0;
      for (int i = 3 * p * NODES; i < 3 * (p + 1) * NODES; i++) {
        double re = values.re[i] - other.values.re[i];
        double im = values.im[i] - other.values.im[i];
        square += Gauss.WEIGHTS[i % NODES] * (re * re + im * im);
      }
      distance += Math.sqrt(square) / 2;
    }
    return distance;
  }

  /** Returns the {@link Gauss#error} of the real part on a panel. */
  public double error(int panel) {
    double[][] components = new double[3][NODES];
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(values.re, NodeVector.index(panel, axis, 0), components[axis], 0, NODES);
    }
    return Gauss.errorOf(components);
  }

  /** Writes the three components at the place that a row of {@link Gauss#valueAt} stands for. */
  public void interpolate(int panel, double[] weights, ComplexArray out) {
    for (int axis = 0; axis < 3; axis++) {
      out.re[axis] = Gauss.apply(weights, values.re, NodeVector.index(panel, axis, 0), 1);
      out.im[axis] = Gauss.apply(weights, values.im, NodeVector.index(panel, axis, 0), 1);
    }
  }
}
