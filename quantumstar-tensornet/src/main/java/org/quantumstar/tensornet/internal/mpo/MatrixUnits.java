package org.quantumstar.tensornet.internal.mpo;

import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The basis |i⟩⟨j| for any number n of levels. Only n³ of its n⁶ structure constants are not zero,
 * so a product is one of n by n matrices. The weight is applied by stretching the traceless part:
 * the components of X are the entries of (t·1 + w·(X − t·1))/√n.
 */
record MatrixUnits(int levels) implements OperatorBasis {
  /** Where a row (a, out, in, b) goes. */
  private interface Layout {
    int row(int a, int out, int in, int b);
  }

  @Override
  public int size() {
    return levels * levels;
  }

  @Override
  public ComplexMatrix analyse(ComplexMatrix tensor, double weight) {
    return stretched(tensor, 1, weight, 1 / Math.sqrt(levels), inOrder(false));
  }

  @Override
  public ComplexMatrix synthesise(ComplexMatrix tensor, double weight) {
    return stretched(tensor, 1, 1 / weight, Math.sqrt(levels), inOrder(false));
  }

  /**
   * The product sums over one level x of each factor. The tensor keeps a level y, and the operator
   * a level z.
   */
  @Override
  public Multiplier multiplier(ComplexMatrix tensor, boolean after, double weight) {
    int right = tensor.columns();
    // [b y, x b′]
    ComplexMatrix matrix =
        stretched(tensor, 1, 1 / weight, Math.sqrt(levels), inOrder(!after))
            .withRows(tensor.rows() / levels);
    Layout summedFirst =
        (a, out, in, b) ->
            ((a * levels + (after ? out : in)) * right + b) * levels + (after ? in : out);
    return (operators, scratch) -> {
      // [a x b′, z c], and then [a b y z, c]
      ComplexMatrix plain =
          stretched(operators, right, 1 / weight, 1, summedFirst)
              .withRows(operators.rows() / levels);
      ComplexMatrix product = matrix.timesEachBlock(plain, scratch);
      return stretched(product.withRows(product.rows() * levels), 1, weight, 1, inOrder(!after));
    };
  }

  private Layout inOrder(boolean transposed) {
    return (a, out, in, b) ->
        (a * levels + (transposed ? in : out)) * levels + (transposed ? out : in);
  }

  /**
   * Returns scale·(t·1 + weight·(X − t·1)) for the operators X of a matrix [a out in b, c], where b
   * takes {@code inner} values.
   */
  private ComplexMatrix stretched(
      ComplexMatrix from, int inner, double weight, double scale, Layout layout) {
    int columns = from.columns();
    ComplexMatrix to = from.zeros(from.rows(), columns);
    double factor = scale * weight;
    for (int a = 0; a < from.rows() / (size() * inner); a++) {
      for (int b = 0; b < inner; b++) {
        int first = a * size() * inner + b;
        for (int p = 0; p < size(); p++) {
          if (p % (levels + 1) != 0) {
            int row = layout.row(a, p / levels, p % levels, b);
            int source = first + p * inner;
            for (int c = 0; c < columns; c++) {
              to.add(row, c, factor * from.re(source, c), factor * from.im(source, c));
            }
          }
        }
        int step = (levels + 1) * inner;
        for (int c = 0; c < columns; c++) {
          double re = 0;
          double im = 0;
          for (int j = 0; j < levels; j++) {
            re += from.re(first + j * step, c);
            im += from.im(first + j * step, c);
          }
          re /= levels;
          im /= levels;
          for (int j = 0; j < levels; j++) {
            to.add(
                layout.row(a, j, j, b),
                c,
                scale * re + factor * (from.re(first + j * step, c) - re),
                scale * im + factor * (from.im(first + j * step, c) - im));
          }
        }
      }
    }
    return to;
  }
}
