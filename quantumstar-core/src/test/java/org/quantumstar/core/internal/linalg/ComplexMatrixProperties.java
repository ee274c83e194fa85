package org.quantumstar.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;

class ComplexMatrixProperties {
  private static final List<Kernels> KERNELS = List.of(new Kernels(), Kernels.Fastest.COMPLEX);

  private static ComplexMatrix random(int rows, int columns, Random random) {
    return ComplexMatrix.of(rows, columns, random.doubles(2L * rows * columns, -1, 1).toArray());
  }

  private static void assertClose(Complex actual, Complex expected) {
    assertThat(actual.subtract(expected).abs()).isLessThan(1e-13);
  }

  @Property(seed = "1", tries = 200)
  void everyKernelMultipliesAsTheDefinitionSays(
      @ForAll @IntRange(min = 1, max = 11) int m,
      @ForAll @IntRange(min = 1, max = 9) int inner,
      @ForAll @IntRange(min = 1, max = 27) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    ComplexMatrix a = random(m, inner, random);
    ComplexMatrix b = random(2 * inner, n, random);
    for (Kernels kernels : KERNELS) {
      ComplexMatrix c = new ComplexMatrix(2 * m, n);
      kernels.multiply(a, b, 0, c, 0);
      kernels.multiply(a, b, inner * n, c, m * n);
      for (int i = 0; i < 2 * m; i++) {
        for (int j = 0; j < n; j++) {
          Complex sum = Complex.ZERO;
          for (int k = 0; k < inner; k++) {
            sum = sum.add(a.get(i % m, k).multiply(b.get(i / m * inner + k, j)));
          }
          assertClose(c.get(i, j), sum);
        }
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void everyKernelCombinesRowsAsTheDefinitionSays(
      @ForAll @IntRange(min = 1, max = 35) int n, @ForAll long seed) {
    ComplexMatrix x = random(2, n, new Random(seed));
    Complex s = new Complex(0.3, -0.7);
    for (Kernels kernels : KERNELS) {
      double[] dot = new double[2];
      kernels.dot(x, 0, n, n, dot);
      ComplexMatrix less = x.copy();
      kernels.subtract(less, 0, n, n, s.getReal(), s.getImaginary());
      ComplexMatrix turned = x.copy();
      kernels.rotate(turned, 0, n, n, 0.6, s.getReal(), s.getImaginary());
      Complex sum = Complex.ZERO;
      for (int k = 0; k < n; k++) {
        Complex u = x.get(0, k);
        Complex v = x.get(1, k);
        sum = sum.add(u.multiply(v.conjugate()));
        assertClose(less.get(0, k), u.subtract(s.multiply(v)));
        assertClose(less.get(1, k), v);
        assertClose(turned.get(0, k), u.multiply(0.6).subtract(s.multiply(v)));
        assertClose(turned.get(1, k), s.conjugate().multiply(u).add(v.multiply(0.6)));
      }
      assertClose(new Complex(dot[0], dot[1]), sum);
    }
  }

  @Property(seed = "3", tries = 100)
  void theExponentialOfAPauliMatrixIsARotation(
      @ForAll @DoubleRange(min = -300, max = 300) double angle) {
    ComplexMatrix rotation = ComplexMatrix.of(2, 2, 0, 0, 0, angle, 0, angle, 0, 0).exp();

    assertThat(rotation.re(0, 0)).isCloseTo(Math.cos(angle), within(1e-12));
    assertThat(rotation.im(0, 1)).isCloseTo(Math.sin(angle), within(1e-12));
  }

  @Property(seed = "4", tries = 20)
  void kroneckerProductsAndMirrorsPutEachEntryInItsPlace(@ForAll long seed) {
    Random random = new Random(seed);
    ComplexMatrix a = random(2, 3, random);
    ComplexMatrix b = random(4, 5, random);

    ComplexMatrix product = a.kron(b);

    assertClose(product.get(4 + 3, 2 * 5 + 1), a.get(1, 2).multiply(b.get(3, 1)));
    assertClose(
        product.mirrored(4, new ComplexMatrix.Scratch()).get(11 * 4 + 3, 1),
        product.get(4 + 3, 11));
    assertClose(b.adjoint().get(4, 2), b.get(2, 4).conjugate());
    assertClose(b.beside(b).columnRange(4, 7).get(3, 2), b.get(3, 1));
  }
}
