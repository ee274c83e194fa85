package org.quantumstar.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

class MatrixLanesTest {
  private static ComplexMatrix lane(ComplexArray array, int rows, int columns, int lane, int step) {
    ComplexMatrix matrix = new ComplexMatrix(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      matrix.add(k / columns, k % columns, array.re[k * step + lane], array.im[k * step + lane]);
    }
    return matrix;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 9})
  void agreesWithPlainMatricesInEveryLane(int n) {
    SplittableRandom random = new SplittableRandom(n);
    for (MatrixLanes lanes : List.of(MatrixLanes.scalar(), MatrixLanes.widest())) {
      int step = lanes.step();
      int length = n * n * step;
      ComplexArray a =
          new ComplexArray(random.doubles(length).toArray(), random.doubles(length).toArray());
      ComplexArray b =
          new ComplexArray(random.doubles(length).toArray(), random.doubles(length).toArray());
      ComplexArray[] out = ComplexArray.several(4, length);
      lanes.multiply(a, b, out[0], n);
      lanes.scaleRows(a, b, out[1], n, n);
      lanes.scaleColumns(b, a, out[2], n);
      lanes.overlap(a, 0, b, 0, n * n, out[3]);
      for (int k = 0; k < step; k++) {
        ComplexMatrix left = lane(a, n, n, k, step);
        ComplexMatrix right = lane(b, n, n, k, step);
        ComplexMatrix diagonal = new ComplexMatrix(n, n);
        for (int i = 0; i < n; i++) {
          diagonal.add(i, i, left.re(0, i), left.im(0, i));
        }
        List<ComplexMatrix> products =
            List.of(left.times(right), diagonal.times(right), right.times(diagonal));
        for (int which = 0; which < 3; which++) {
          assertThat(lane(out[which], n, n, k, step).subtract(products.get(which)).norm())
              .isLessThan(1e-13);
        }
        assertThat(out[3].get(k).subtract(left.traceOfProduct(right.adjoint())).abs())
            .isLessThan(1e-12);
      }
    }
  }
}
