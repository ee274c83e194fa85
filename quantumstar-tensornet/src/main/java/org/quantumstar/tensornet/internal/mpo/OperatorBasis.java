package org.quantumstar.tensornet.internal.mpo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The operators in which a slice's physical index is written: the identity first, and then
 * orthogonal unitaries of which any two multiply to a third, times a phase. For each leg they are
 * the products of powers of the shift and clock matrices, which for a spin ½ are the Pauli matrices
 * up to a phase. Immutable.
 */
public final class OperatorBasis {
  /** One spin ½: physical dimension 4. */
  public static final OperatorBasis SPIN = new OperatorBasis(2);

  private final List<ComplexMatrix> elements;

  /** E_p·E_q = phase[p][q]·E_product[p][q]. */
  private final int[][] product;

  private final Complex[][] phase;

  /** Row p holds conj(E_p)/levels, so that it takes an operator's entries to its components. */
  private final ComplexMatrix analysis;

  /**
   * Creates the basis for legs with the given numbers of levels: (2, 2) is a spin on a folded
   * contour.
   */
  public OperatorBasis(int... legs) {
    List<ComplexMatrix> all = List.of(ComplexMatrix.identity(1));
    for (int levels : legs) {
      List<ComplexMatrix> leg = shiftsAndClocks(levels);
      all = all.stream().flatMap(outer -> leg.stream().map(outer::kron)).toList();
    }
    elements = all;
    int size = all.size();
    ComplexMatrix rows = new ComplexMatrix(size, size);
    // The shifts and clocks of two levels are real, and so keep real tensors real.
    analysis = Arrays.stream(legs).allMatch(levels -> levels == 2) ? rows.realPart() : rows;
    for (int p = 0; p < size; p++) {
      ComplexMatrix entries = all.get(p).withRows(1);
      for (int k = 0; k < size; k++) {
        analysis.add(p, k, entries.re(0, k) / levels(), -entries.im(0, k) / levels());
      }
    }
    product = new int[size][size];
    phase = new Complex[size][size];
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        ComplexMatrix parts = analysis.times(all.get(p).times(all.get(q)).withRows(size));
        for (int r = 0; r < size; r++) {
          if (parts.get(r, 0).abs() > 0.5) {
            product[p][q] = r;
            phase[p][q] = parts.get(r, 0);
          }
        }
      }
    }
  }

  private static List<ComplexMatrix> shiftsAndClocks(int levels) {
    List<ComplexMatrix> all = new ArrayList<>();
    for (int shift = 0; shift < levels; shift++) {
      for (int clock = 0; clock < levels; clock++) {
        ComplexMatrix element = new ComplexMatrix(levels, levels);
        for (int j = 0; j < levels; j++) {
          double angle = 2 * Math.PI * (clock * j % levels) / levels;
          element.add((j + shift) % levels, j, clean(Math.cos(angle)), clean(Math.sin(angle)));
        }
        all.add(element);
      }
    }
    return all;
  }

  private static double clean(double x) {
    return Math.abs(x) < 1e-12 ? 0 : x;
  }

  /** Returns the dimension of the space that the operators act on. */
  public int levels() {
    return elements.get(0).rows();
  }

  /** Returns the physical dimension, which is the square of {@link #levels}. */
  public int size() {
    return elements.size();
  }

  /**
   * Turns a tensor [left (out in), right] into [left p, right], with all but the identity's
   * component multiplied by a weight.
   */
  ComplexMatrix analyse(ComplexMatrix tensor, double weight) {
    return weighted(analysis.copy(), weight).timesEachBlock(tensor);
  }

  /** Undoes {@link #analyse}. */
  ComplexMatrix synthesise(ComplexMatrix tensor, double weight) {
    return weighted(analysis.copy(), 1 / weight).scale(levels()).adjoint().timesEachBlock(tensor);
  }

  private static ComplexMatrix weighted(ComplexMatrix rows, double weight) {
    for (int p = 1; p < rows.rows(); p++) {
      rows.scaleRow(p, weight);
    }
    return rows;
  }

  /**
   * Returns the matrix [b r, p b′] that multiplies an operator's component p by the tensor [b q,
   * b′], to give component r.
   *
   * @param after whether the tensor acts after that operator, or else before it
   */
  ComplexMatrix multiplier(ComplexMatrix tensor, boolean after, double weight) {
    int size = size();
    int left = tensor.rows() / size;
    int right = tensor.columns();
    ComplexMatrix matrix = tensor.zeros(left * size, size * right);
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        int r = after ? product[q][p] : product[p][q];
        Complex factor = after ? phase[q][p] : phase[p][q];
        double scale = p == 0 || q == 0 ? 1 : r == 0 ? 1 / (weight * weight) : 1 / weight;
        double re = scale * factor.getReal();
        double im = scale * factor.getImaginary();
        for (int b = 0; b < left; b++) {
          for (int c = 0; c < right; c++) {
            double x = tensor.re(b * size + q, c);
            double y = tensor.im(b * size + q, c);
            matrix.add(b * size + r, p * right + c, re * x - im * y, re * y + im * x);
          }
        }
      }
    }
    return matrix;
  }
}
