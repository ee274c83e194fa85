package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.SiteValues;

/** A spin's coupling K(t) to its parent, at the nodes and per panel length. */
public final class SampledCoupling {
  /** The accumulated coupling: ∫ |K| dt, with |K| = J for an isotropic J. */
  public final double accumulated;

  private final double[][] coupling;

  public SampledCoupling(SiteValues values, Grid grid) {
    coupling = new double[NODES * grid.size()][9];
    double sum = 0;
    for (int node = 0; node < coupling.length; node++) {
      Panel panel = grid.panel(node / NODES);
      if (!panel.isKick()) {
        values.coupling(panel.time(Gauss.node(node % NODES)), coupling[node]);
      }
      double square = 0;
      for (int k = 0; k < 9; k++) {
        coupling[node][k] *= panel.scale();
        square += coupling[node][k] * coupling[node][k];
      }
      sum += Gauss.WEIGHTS[node % NODES] * Math.sqrt(square / 3);
    }
    accumulated = sum;
  }

  /** Returns ∫ |K| dt up to each time, where |K| is J for a coupling J along any of the axes. */
  public ToDoubleFunction<GridPoint> accumulatedSoFar() {
    int panels = coupling.length / NODES;
    double[] rate = Arrays.stream(coupling).mapToDouble(SampledCoupling::strength).toArray();
    double[] before = new double[panels + 1];
    for (int p = 0; p < panels; p++) {
      before[p + 1] = before[p] + Gauss.apply(Gauss.WEIGHTS, rate, p * NODES, 1);
    }
    return point ->
        before[point.panel()]
            + Gauss.apply(Gauss.integralTo(point.fraction()), rate, point.panel() * NODES, 1);
  }

  /** Returns √(Σ s⁴/Σ s²) over the singular values s of a matrix, which is near the largest. */
  private static double strength(double[] k) {
    double squares = 0;
    double fourths = 0;
    for (int i = 0; i < 9; i += 3) {
      for (int j = 0; j < 9; j += 3) {
        double entry = k[i] * k[j] + k[i + 1] * k[j + 1] + k[i + 2] * k[j + 2];
        squares += i == j ? entry : 0;
        fourths += entry * entry;
      }
    }
    return squares == 0 ? 0 : Math.sqrt(fourths / squares);
  }

  /** Returns K f. */
  public ComplexArray apply(ComplexArray f) {
    ComplexArray field = new ComplexArray(f.re.length);
    apply(f.re, field.re);
    apply(f.im, field.im);
    return field;
  }

  private void apply(double[] f, double[] field) {
    for (int node = 0; node < coupling.length; node++) {
      int i = NodeVector.index(node / NODES, 0, node % NODES);
      double[] k = coupling[node];
      double x = f[i];
      double y = f[i + NODES];
      double z = f[i + 2 * NODES];
      field[i] = k[0] * x + k[1] * y + k[2] * z;
      field[i + NODES] = k[3] * x + k[4] * y + k[5] * z;
      field[i + 2 * NODES] = k[6] * x + k[7] * y + k[8] * z;
    }
  }
}
