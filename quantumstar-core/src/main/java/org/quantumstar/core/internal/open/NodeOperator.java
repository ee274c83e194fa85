package org.quantumstar.core.internal.open;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * A complex 2×2 matrix at every place of a vector function, so at each node and for each axis. One
 * that has no axis is held three times. Mutable: each operation writes to this one, and returns it.
 */
final class NodeOperator {
  /** The real numbers in a matrix. */
  private static final int PARTS = 8;

  /** Column i gives the integral from 0 to node i. */
  private static final double[] RUNNING = new double[NODES * NODES];

  static {
    Arrays.setAll(RUNNING, k -> Gauss.RUNNING[k % NODES * NODES + k / NODES]);
  }

  private final Lanes lanes;
  private final int length;
  private final ComplexArray[] entries;

  /** One panel of an integrand and of its integral, a row for each part. */
  private final double[] sums = new double[PARTS * NODES];

  private final double[] values = new double[PARTS * NODES];

  /** Takes the entries row by row, as they are. */
  NodeOperator(Lanes lanes, ComplexArray... entries) {
    this.lanes = lanes;
    this.entries = entries;
    length = entries[0].re.length;
  }

  /** Returns Σ f_k σ_k. */
  static NodeOperator pauli(Lanes lanes, ComplexArray[] f) {
    ComplexArray turned = new ComplexArray(f[1].re.length);
    lanes.scale(-1, f[1].im, turned.re, turned.re.length);
    lanes.scale(1, f[1].re, turned.im, turned.re.length);
    return new NodeOperator(
        lanes,
        f[2],
        NodeVector.sum(f[0], NodeVector.times(-1, turned)),
        NodeVector.sum(f[0], turned),
        NodeVector.times(-1, f[2]));
  }

  /** Returns a new operator of zeros, of this one's size. */
  NodeOperator blank() {
    return new NodeOperator(lanes, ComplexArray.several(4, length));
  }

  ComplexArray entry(int row, int column) {
    return entries[2 * row + column];
  }

  private double[] part(int k) {
    return k % 2 == 0 ? entries[k / 2].re : entries[k / 2].im;
  }

  /** Becomes one matrix, given row by row, everywhere. */
  NodeOperator fill(Complex[] matrix) {
    for (int k = 0; k < 4; k++) {
      Arrays.fill(entries[k].re, matrix[k].getReal());
      Arrays.fill(entries[k].im, matrix[k].getImaginary());
    }
    return this;
  }

  /** Becomes x·y, of which it is neither. */
  NodeOperator product(NodeOperator x, NodeOperator y) {
    for (int k = 0; k < 4; k++) {
      int row = k / 2;
      int column = k % 2;
      lanes.products(
          x.entry(row, 0),
          y.entry(0, column),
          1,
          x.entry(row, 1),
          y.entry(1, column),
          entries[k],
          length);
    }
    return this;
  }

  /** Becomes f·x. */
  NodeOperator product(ComplexArray f, NodeOperator x) {
    for (int k = 0; k < 4; k++) {
      lanes.products(f, x.entries[k], 0, f, f, entries[k], length);
    }
    return this;
  }

  /** Becomes x + q·y. */
  NodeOperator sum(NodeOperator x, double q, NodeOperator y) {
    for (int k = 0; k < PARTS; k++) {
      lanes.add(1, x.part(k), q, y.part(k), part(k), length);
    }
    return this;
  }

  /** Adds q·y. */
  NodeOperator add(double q, NodeOperator y) {
    return sum(this, q, y);
  }

  /** Subtracts f times the identity. */
  NodeOperator subtract(ComplexArray f) {
    for (int k = 0; k < 4; k += 3) {
      lanes.add(1, entries[k].re, -1, f.re, entries[k].re, length);
      lanes.add(1, entries[k].im, -1, f.im, entries[k].im, length);
    }
    return this;
  }

  /** Becomes the sizes of another's entries, each to within a factor of √2. */
  NodeOperator sizesOf(NodeOperator x) {
    for (int k = 0; k < 4; k++) {
      for (int i = 0; i < length; i++) {
        entries[k].re[i] = Math.abs(x.entries[k].re[i]) + Math.abs(x.entries[k].im[i]);
        entries[k].im[i] = 0;
      }
    }
    return this;
  }

  /**
   * Becomes −i times the integral from 0 of a slope's sum over the axes. Returns that up to the
   * final time, row by row.
   */
  Complex[] integrate(NodeOperator slope) {
    double[] totals = new double[PARTS];
    for (int first = 0; first < length; first += 3 * NODES) {
      for (int k = 0; k < PARTS; k++) {
        // The real part of −iz is Im z, and the imaginary part −Re z.
        sumAxes(slope.part(k ^ 1), first, k % 2 == 0 ? 1 : -1, k * NODES);
        Arrays.fill(values, k * NODES, (k + 1) * NODES, totals[k]);
        totals[k] += Gauss.apply(Gauss.WEIGHTS, sums, k * NODES, 1);
      }
      lanes.addProduct(1, sums, PARTS, NODES, RUNNING, NODES, values, NODES);
      for (int k = 0; k < PARTS; k++) {
        for (int axis = 0; axis < 3; axis++) {
          System.arraycopy(values, k * NODES, part(k), first + axis * NODES, NODES);
        }
      }
    }
    Complex[] total = new Complex[4];
    Arrays.setAll(total, k -> new Complex(totals[2 * k], totals[2 * k + 1]));
    return total;
  }

  private void sumAxes(double[] from, int first, double sign, int to) {
    for (int j = 0, i = first; j < NODES; j++, i++) {
      sums[to + j] = sign * (from[i] + from[i + NODES] + from[i + 2 * NODES]);
    }
  }
}
