package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.oracles.internal.AmplitudeSeries;

/**
 * The generalised Gell-Mann matrices B_α of a spin with d levels: d² Hermitian matrices with Tr[B_α
 * B_β] = δ_αβ, of which B₀ = 1/√d. A Hermitian matrix has real components in them, and so has a map
 * that keeps matrices Hermitian. For a spin ½ they are 1, σ_x, σ_y and σ_z over √2.
 *
 * <p>For j &lt; k, α = jd + k is the real part of the entry (j, k), and α = kd + j the imaginary
 * part of (k, j). For k &gt; 0, α = kd + k is diag(1, …, 1, −k, 0, …)/√(k(k + 1)).
 */
record GellMannBasis(int levels) {
  /** Elements below this share of a map's largest are the rounding of zeros. */
  private static final double NOISE = 64 * AmplitudeSeries.ROUNDING;

  /** The element Tr[B_to Φ(B_from)] of a map Φ. */
  record Element(int to, int from, double value) {}

  int size() {
    return levels * levels;
  }

  /** Returns Re Tr[B_α X] for each α, which are the components of (X + X†)/2. */
  double[] components(ComplexMatrix matrix) {
    double[] parts = new double[size()];
    double before = 0;
    for (int k = 0; k < levels; k++) {
      for (int j = 0; j < k; j++) {
        parts[j * levels + k] = (matrix.re(j, k) + matrix.re(k, j)) / Math.sqrt(2);
        parts[k * levels + j] = (matrix.im(k, j) - matrix.im(j, k)) / Math.sqrt(2);
      }
      parts[k * levels + k] =
          k == 0 ? 0 : (before - k * matrix.re(k, k)) / Math.sqrt(k * (k + 1.0));
      before += matrix.re(k, k);
    }
    parts[0] = before / Math.sqrt(levels);
    return parts;
  }

  /** Returns Σ r_α B_α, for the r that start at an index. */
  ComplexMatrix matrix(double[] parts, int start) {
    ComplexMatrix matrix = new ComplexMatrix(levels, levels);
    double after = parts[start] / Math.sqrt(levels);
    for (int k = levels - 1; k >= 0; k--) {
      for (int j = 0; j < k; j++) {
        double re = parts[start + j * levels + k] / Math.sqrt(2);
        double im = parts[start + k * levels + j] / Math.sqrt(2);
        matrix.add(k, j, re, im);
        matrix.add(j, k, re, -im);
      }
      double own = k == 0 ? 0 : parts[start + k * levels + k] / Math.sqrt(k * (k + 1.0));
      matrix.add(k, k, after - k * own, 0);
      after += own;
    }
    return matrix;
  }

  /** Returns −iX. */
  static ComplexMatrix timesMinusI(ComplexMatrix matrix) {
    return new ComplexMatrix(matrix.rows(), matrix.columns())
        .addRows(0, new Complex(0, -1), matrix);
  }

  /** Returns the elements of ρ → −i[H, ρ], where H is the Hermitian part of a matrix. */
  List<Element> commutator(ComplexMatrix matrix) {
    return elements(timesMinusI(matrix.adjoint().add(1, matrix))::times);
  }

  /** Returns the elements of ρ → ½{H, ρ}. */
  List<Element> anticommutator(ComplexMatrix hermitian) {
    return elements(hermitian::times);
  }

  /** Returns the elements of ρ → LρL† − ½{L†L, ρ}. */
  List<Element> dissipator(ComplexMatrix jump) {
    ComplexMatrix adjoint = jump.adjoint();
    ComplexMatrix square = adjoint.times(jump);
    return elements(rho -> jump.times(rho).times(adjoint).subtract(square.times(rho)));
  }

  /**
   * Returns the elements that are not zero, of the map that takes the Hermitian part of another.
   */
  private List<Element> elements(UnaryOperator<ComplexMatrix> map) {
    List<Element> elements = new ArrayList<>();
    double largest = 0;
    for (int from = 0; from < size(); from++) {
      double[] unit = new double[size()];
      unit[from] = 1;
      double[] image = components(map.apply(matrix(unit, 0)));
      for (int to = 0; to < size(); to++) {
        if (image[to] != 0) {
          elements.add(new Element(to, from, image[to]));
          largest = Math.max(largest, Math.abs(image[to]));
        }
      }
    }
    double noise = NOISE * largest;
    return elements.stream().filter(element -> Math.abs(element.value) > noise).toList();
  }
}
