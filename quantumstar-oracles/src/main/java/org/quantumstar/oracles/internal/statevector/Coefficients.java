package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Frame;

/**
 * H at one time, Eq. (4) of the paper on any tree, as complex coefficients of {@link SpinOperator}
 * operators and of their products. Each node's z axis is the direction in which it starts, so its
 * initial state is diagonal, and a pure one is the first basis vector. Not thread-safe.
 */
final class Coefficients {
  /** Each node has three for its field, then nine for its coupling, with the parent's as rows. */
  static final int PER_NODE = 12;

  final double[] re;
  final double[] im;

  private final List<Node> nodes;
  private final SiteValues[] values;

  /** S = Σ_a (frameRe + i·frameIm)[node][3a + axis]·O_a. */
  private final double[][] frameRe;

  private final double[][] frameIm;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];

  Coefficients(List<Node> nodes) {
    this.nodes = nodes;
    re = new double[PER_NODE * nodes.size()];
    im = new double[re.length];
    values = nodes.stream().map(node -> node.site().values()).toArray(SiteValues[]::new);
    frameRe = new double[values.length][];
    frameIm = new double[values.length][];
    for (int node = 0; node < values.length; node++) {
      Frame frame = Frame.along(values[node].direction());
      Vector3D x = frame.x().scalarMultiply(0.5);
      Vector3D y = frame.y().scalarMultiply(0.5);
      frameRe[node] = rows(frame.z(), x, x);
      frameIm[node] = rows(Vector3D.ZERO, y.negate(), y);
    }
  }

  private static double[] rows(Vector3D... vectors) {
    return Arrays.stream(vectors).flatMapToDouble(row -> Arrays.stream(row.toArray())).toArray();
  }

  /** Reads the drives at an offset on a segment, and returns a bound on ‖H‖ there. */
  double load(Segment segment, double offset) {
    double normBound = 0;
    for (int node = 0; node < values.length; node++) {
      double spin = nodes.get(node).levels().spin;
      segment.field(values[node], offset, field);
      normBound += spin * length(field);
      for (int a = 0; a < 3; a++) {
        re[PER_NODE * node + a] = dot(frameRe[node], a, field, 0);
        im[PER_NODE * node + a] = dot(frameIm[node], a, field, 0);
      }
      int parent = nodes.get(node).parent();
      if (parent != Node.ROOT) {
        segment.coupling(values[node], offset, coupling);
        normBound += spin * nodes.get(parent).levels().spin * Math.sqrt(3) * length(coupling);
        loadCoupling(parent, node);
      }
    }
    return normBound;
  }

  private void loadCoupling(int parent, int node) {
    for (int b = 0; b < 3; b++) {
      for (int a = 0; a < 3; a++) {
        re[PER_NODE * node + 3 + 3 * a + b] = 0;
        im[PER_NODE * node + 3 + 3 * a + b] = 0;
      }
      for (int axis = 0; axis < 3; axis++) {
        double x = dot(frameRe[node], b, coupling, axis);
        double y = dot(frameIm[node], b, coupling, axis);
        for (int a = 0; a < 3; a++) {
          double u = frameRe[parent][3 * a + axis];
          double v = frameIm[parent][3 * a + axis];
          re[PER_NODE * node + 3 + 3 * a + b] += u * x - v * y;
          im[PER_NODE * node + 3 + 3 * a + b] += u * y + v * x;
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
