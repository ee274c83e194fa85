package org.quantumstar.core.internal.time;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * Vector functions of time that are held by their values at the nodes of a grid. An array holds
 * them panel by panel, then axis by axis, then node by node.
 */
public final class NodeVector {
  private NodeVector() {}

  /** Returns where a value lies in the array. */
  public static int index(int panel, int axis, int node) {
    return (3 * panel + axis) * Gauss.NODES + node;
  }

  /** Returns the function that is zero on so many panels. */
  public static ComplexArray zero(int panels) {
    return new ComplexArray(3 * Gauss.NODES * panels);
  }

  public static ComplexArray copy(ComplexArray f) {
    return new ComplexArray(f.re.clone(), f.im.clone());
  }

  /** Returns a new function, factor·f. */
  public static ComplexArray times(double factor, ComplexArray f) {
    ComplexArray product = new ComplexArray(f.re.length);
    Lanes.scalar().scale(factor, f.re, product.re, f.re.length);
    Lanes.scalar().scale(factor, f.im, product.im, f.im.length);
    return product;
  }

  /** Returns the complex conjugate, which shares the real parts. */
  public static ComplexArray conjugate(ComplexArray f) {
    return new ComplexArray(f.re, Arrays.stream(f.im).map(x -> -x).toArray());
  }

  /** Returns ∫ f from the start up to each node, for an f that is per panel length. */
  public static double[] runningIntegral(double[] f) {
    double[] integral = new double[f.length];
    double[] before = new double[3];
    for (int first = 0; first < f.length; first += Gauss.NODES) {
      double[] slope = Arrays.copyOfRange(f, first, first + Gauss.NODES);
      int axis = first / Gauss.NODES % 3;
      for (int j = 0; j < Gauss.NODES; j++) {
        integral[first + j] = before[axis] + Gauss.apply(slope, Gauss.RUNNING, j * Gauss.NODES, 1);
      }
      before[axis] += Gauss.apply(Gauss.WEIGHTS, slope, 0, 1);
    }
    return integral;
  }

  /** Returns a new function, f + g. */
  public static ComplexArray sum(ComplexArray f, ComplexArray g) {
    ComplexArray sum = copy(f);
    sum.add(g);
    return sum;
  }

  public static double squaredNorm(ComplexArray f) {
    double sum = 0;
    for (int i = 0; i < f.re.length; i++) {
      sum += f.norm(i);
    }
    return sum;
  }

  /** Returns where a value lies, for a node that is counted over all panels. */
  public static int index(int node, int axis) {
    return index(node / Gauss.NODES, axis, node % Gauss.NODES);
  }

  /** Returns the node, counted over all panels, of a place in the array. */
  public static int nodeOf(int index) {
    return index / (3 * Gauss.NODES) * Gauss.NODES + index % Gauss.NODES;
  }

  /** Returns |f|² at a node that is counted over all panels. */
  public static double squaredLength(ComplexArray f, int node) {
    return f.norm(index(node, 0)) + f.norm(index(node, 1)) + f.norm(index(node, 2));
  }
}
