package org.quantumstar.tensornet.internal.mpo;

import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The basis for two or four levels: products of the real matrices 1, Z, X and XZ. Any two multiply
 * to a third, up to a sign.
 */
final class PauliProducts implements OperatorBasis {
  private static final List<ComplexMatrix> FACTORS =
      List.of(real(1, 0, 0, 1), real(1, 0, 0, -1), real(0, 1, 1, 0), real(0, -1, 1, 0));

  static final PauliProducts ONE = new PauliProducts(FACTORS);
  static final PauliProducts TWO =
      new PauliProducts(
          FACTORS.stream().flatMap(outer -> FACTORS.stream().map(outer::kron)).toList());

  private final int levels;

  /** E_p·E_q = sign[p][q]·E_r, where r is the exclusive or of p and q. */
  private final double[][] sign;

  /** Row p holds E_p/levels, so that it takes an operator's entries to its components. */
  private final ComplexMatrix analysis;

  private PauliProducts(List<ComplexMatrix> all) {
    levels = all.get(0).rows();
    int size = all.size();
    analysis =
        all.stream()
            .map(element -> element.withRows(1))
            .reduce(ComplexMatrix::above)
            .orElseThrow()
            .scale(1.0 / levels);
    sign = new double[size][size];
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        sign[p][q] = analysis.times(all.get(p).times(all.get(q)).withRows(size)).re(p ^ q, 0);
      }
    }
  }

  private static ComplexMatrix real(double a, double b, double c, double d) {
    return ComplexMatrix.of(2, 2, a, 0, b, 0, c, 0, d, 0).realPart();
  }

  @Override
  public int levels() {
    return levels;
  }

  @Override
  public int size() {
    return levels * levels;
  }

  @Override
  public ComplexMatrix analyse(ComplexMatrix tensor, double weight) {
    return weighted(weight).timesEachBlock(tensor);
  }

  @Override
  public ComplexMatrix synthesise(ComplexMatrix tensor, double weight) {
    return weighted(1 / weight).scale(levels).transpose().timesEachBlock(tensor);
  }

  private ComplexMatrix weighted(double weight) {
    ComplexMatrix rows = analysis.copy();
    for (int p = 1; p < rows.rows(); p++) {
      rows.scaleRow(p, weight);
    }
    return rows;
  }

  /**
   * Forms the matrix [b r, p b′] that multiplies an operator's component p by the tensor, to give
   * component r.
   */
  @Override
  public Multiplier multiplier(ComplexMatrix tensor, boolean after, double weight) {
    int size = size();
    int left = tensor.rows() / size;
    int right = tensor.columns();
    ComplexMatrix matrix = tensor.zeros(left * size, size * right);
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        int r = p ^ q;
        double scale = p == 0 || q == 0 ? 1 : r == 0 ? 1 / (weight * weight) : 1 / weight;
        double factor = scale * (after ? sign[q][p] : sign[p][q]);
        for (int b = 0; b < left; b++) {
          for (int c = 0; c < right; c++) {
            matrix.add(
                b * size + r,
                p * right + c,
                factor * tensor.re(b * size + q, c),
                factor * tensor.im(b * size + q, c));
          }
        }
      }
    }
    return matrix::timesEachBlock;
  }
}
