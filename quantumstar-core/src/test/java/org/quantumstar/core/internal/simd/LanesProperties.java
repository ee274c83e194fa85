package org.quantumstar.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;

/** Each loop with index arithmetic, in both kinds of lanes, against its formula. */
class LanesProperties {
  @Example
  void paddingReachesTheNextWholeVector() {
    Lanes lanes = Lanes.widest();

    assertThat(lanes.pad(1)).isEqualTo(lanes.step());
    assertThat(lanes.pad(16)).isEqualTo(16);
  }

  @Property(seed = "1", tries = 40)
  void everyLoopKeepsItsFormula(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 1, max = 20) int columns) {
    int width = Lanes.widest().pad(columns);
    int length = rows * width;
    Random random = new Random(seed);
    ComplexArray a = table(random, 32 * 32);
    ComplexArray b = table(random, 32 * 32);
    ComplexArray x = table(random, 32 * 32);
    ComplexArray y = table(random, 32 * 32);
    double[] three = random.doubles(6L * rows).toArray();
    double[] two = random.doubles(4L * rows).toArray();

    check(
        length,
        (lanes, out) -> lanes.products(a, x, -1, b, y, out, length),
        i -> a.get(i).multiply(x.get(i)).subtract(b.get(i).multiply(y.get(i))));
    check(
        length,
        (lanes, out) -> {
          lanes.products(2, a.re, x.re, 3, b.re, y.re, out.re, length);
          lanes.addSquare(a.im, out.re, length);
          lanes.dot(
              new double[][] {a.re, a.im, b.re}, new double[][] {x.re, x.im, y.re}, out.im, length);
        },
        i ->
            new Complex(
                2 * a.re[i] * x.re[i] + 3 * b.re[i] * y.re[i] + a.im[i] * a.im[i],
                a.re[i] * x.re[i] + a.im[i] * x.im[i] + b.re[i] * y.re[i]));
    check(
        length,
        (lanes, out) -> {
          double[][] sums = {new double[length], out.re, out.im};
          lanes.dotRows(three, 2, new double[][] {a.re, b.re, x.re}, out.re, rows, width);
          lanes.addTimes(3, a.im, y.im, out.im, length);
          lanes.addCross(
              2,
              new double[][] {a.re, a.im, b.re},
              new double[][] {x.re, x.im, y.re},
              sums,
              length);
        },
        i -> {
          int k = 2 + i / width;
          double dot =
              three[k] * a.re[i] + three[k + rows] * b.re[i] + three[k + 2 * rows] * x.re[i];
          return new Complex(
              dot + 2 * (b.re[i] * x.re[i] - a.re[i] * y.re[i]),
              3 * a.im[i] * y.im[i] + 2 * (a.re[i] * x.im[i] - a.im[i] * x.re[i]));
        });
    check(
        length,
        (lanes, out) -> lanes.mixLanes(2, a, 5, x, y.re, -1, y.im, out, rows, width),
        i -> a.get(5 + i % width).multiply(2).multiply(x.get(i)).add(y.get(i).conjugate()));
    check(
        length,
        (lanes, out) -> {
          lanes.mixRows(three, new ComplexArray[] {a, b, x}, out, width);
          lanes.addRows(two, x, y, out, width);
        },
        i ->
            sum(three, i / width, List.of(a.get(i), b.get(i), x.get(i)))
                .add(sum(two, i / width, List.of(x.get(i), y.get(i)))));
    check(
        length,
        (lanes, out) -> {
          lanes.matrixProduct(1, a.re, rows, 0, x.re, 32, y.re, 0, out.re, width);
          lanes.addProduct(a, rows, 7, x, 32, out, width);
        },
        i -> {
          Complex sum = new Complex(y.re[i % width]);
          for (int k = 0; k < 7; k++) {
            sum = sum.add(a.get(i / width * 7 + k).multiply(x.get(k * 32 + i % width)));
          }
          return sum;
        });
  }

  private static Complex sum(double[] factors, int row, List<Complex> values) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < values.size(); k++) {
      int at = 2 * (row * values.size() + k);
      sum = sum.add(new Complex(factors[at], factors[at + 1]).multiply(values.get(k)));
    }
    return sum;
  }

  private static ComplexArray table(Random random, int length) {
    ComplexArray table = new ComplexArray(length);
    for (int i = 0; i < length; i++) {
      table.set(i, new Complex(random.nextGaussian(), random.nextGaussian()));
    }
    return table;
  }

  private static void check(
      int length, BiConsumer<Lanes, ComplexArray> loop, IntFunction<Complex> formula) {
    for (Lanes lanes : List.of(Lanes.scalar(), Lanes.widest())) {
      ComplexArray out = new ComplexArray(length);
      loop.accept(lanes, out);
      for (int i = 0; i < length; i++) {
        assertThat(out.get(i).subtract(formula.apply(i)).abs()).isCloseTo(0, within(1e-12));
      }
    }
  }
}
