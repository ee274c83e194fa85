package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Frame;

/**
 * H at one time, Eq. (4) of the paper on any graph, as complex coefficients of {@link SpinOperator}
 * operators and of their products, in each node's frame. Three for each node's field come first,
 * then nine for each coupling, then three for each node that is a qubit, which hold its kicks. Not
 * thread-safe.
 */
final class Coefficients {
  final double[] re;
  final double[] im;

  private final StateLayout layout;
  private final SiteValues[] values;
  private final BondValues[] bonds;

  /** For each node, where its qubit's coefficients start, or its field's if it is no qubit. */
  private final int[] kicks;

  /** S = Σ_a (frameRe + i·frameIm)[node][3a + axis]·O_a. */
  private final double[][] frameRe;

  private final double[][] frameIm;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];

  Coefficients(StateLayout layout) {
    this.layout = layout;
    values = layout.nodes.stream().map(node -> node.site().values()).toArray(SiteValues[]::new);
    bonds = layout.couplings.stream().map(its -> its.values().get()).toArray(BondValues[]::new);
    kicks = new int[values.length];
    frameRe = new double[values.length][];
    frameIm = new double[values.length][];
    int count = ofCoupling(bonds.length);
    for (int node = 0; node < values.length; node++) {
      Frame frame = layout.nodes.get(node).frame();
      Vector3D x = frame.x().scalarMultiply(0.5);
      Vector3D y = frame.y().scalarMultiply(0.5);
      frameRe[node] = rows(frame.z(), x, x);
      frameIm[node] = rows(Vector3D.ZERO, y.negate(), y);
      boolean qubit = layout.nodes.get(node).isQubit();
      kicks[node] = qubit ? count : ofField(node);
      count += qubit ? 3 : 0;
    }
    re = new double[count];
    im = new double[count];
  }

  private static double[] rows(Vector3D... vectors) {
    return Arrays.stream(vectors).flatMapToDouble(row -> Arrays.stream(row.toArray())).toArray();
  }

  /** Returns where the coefficients of a node's field start. */
  int ofField(int node) {
    return 3 * node;
  }

  /** Returns where those of a coupling start. The rows belong to its first node. */
  int ofCoupling(int index) {
    return 3 * values.length + 9 * index;
  }

  /** Returns where those of a node's kicks start. */
  int ofKicks(int node) {
    return kicks[node];
  }

  /** Reads the drives at an offset on a segment, and returns a bound on ‖H‖ there. */
  double load(Segment segment, double offset) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    double normBound = 0;
    for (int node = 0; node < values.length; node++) {
      segment.field(values[node], offset, field);
      normBound += spin(node) * length(field);
      int first = segment.isKick() ? ofKicks(node) : ofField(node);
      for (int a = 0; a < 3; a++) {
        re[first + a] = dot(frameRe[node], a, field, 0);
        im[first + a] = dot(frameIm[node], a, field, 0);
      }
    }
    for (int k = 0; k < bonds.length; k++) {
      Coupling ends = layout.couplings.get(k);
      segment.coupling(bonds[k], offset, coupling);
      normBound += spin(ends.second()) * spin(ends.first()) * Math.sqrt(3) * length(coupling);
      addCoupling(ends.first(), ends.second(), ofCoupling(k));
    }
    return normBound;
  }

  private double spin(int node) {
    return layout.nodes.get(node).levels().spin;
  }

  private void addCoupling(int first, int second, int start) {
    for (int b = 0; b < 3; b++) {
      for (int axis = 0; axis < 3; axis++) {
        double x = dot(frameRe[second], b, coupling, axis);
        double y = dot(frameIm[second], b, coupling, axis);
        for (int a = 0; a < 3; a++) {
          double u = frameRe[first][3 * a + axis];
          double v = frameIm[first][3 * a + axis];
          re[start + 3 * a + b] += u * x - v * y;
          im[start + 3 * a + b] += u * y + v * x;
        }
      }
    }
  }

  private static double dot(double[] left, int leftRow, double[] right, int rightRow) {
    int i = 3 * leftRow;
    int j = 3 * rightRow;
    return left[i] * right[j] + left[i + 1] * right[j + 1] + left[i + 2] * right[j + 2];
  }

  private static double length(double[] entries) {
    double sum = 0;
    for (double entry : entries) {
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }
}
