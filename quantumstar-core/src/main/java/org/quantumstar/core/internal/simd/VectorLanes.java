package org.quantumstar.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Lanes} on the Vector API. Each operator has a loop of its own, because the JIT compiler
 * makes vector instructions only of an operator that is a constant. No helper of ours returns a
 * vector: in a large caller it would not be inlined, and every vector would become an object.
 */
final class VectorLanes extends Lanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = SPECIES.length();

  @Override
  public int step() {
    return STEP;
  }

  @Override
  public void scale(double p, double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).mul(broadcast(SPECIES, p)).intoArray(out, i);
    }
  }

  @Override
  public void add(double p, double[] a, double q, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i)
          .fma(broadcast(SPECIES, p), fromArray(SPECIES, b, i).mul(broadcast(SPECIES, q)))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).div(fromArray(SPECIES, b, i)).intoArray(out, i);
    }
  }

  @Override
  public void sqrt(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.SQRT).intoArray(out, i);
    }
  }

  @Override
  public void sin(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.SIN).intoArray(out, i);
    }
  }

  @Override
  public void cos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.COS).intoArray(out, i);
    }
  }

  @Override
  public void acos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.ACOS).intoArray(out, i);
    }
  }

  @Override
  public void exp(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.EXP).intoArray(out, i);
    }
  }

  @Override
  public void log(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i).lanewise(VectorOperators.LOG).intoArray(out, i);
    }
  }

  @Override
  public void atan2(double[] y, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, y, i)
          .lanewise(VectorOperators.ATAN2, fromArray(SPECIES, x, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void addSquare(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      DoubleVector value = fromArray(SPECIES, a, i);
      value.fma(value, fromArray(SPECIES, out, i)).intoArray(out, i);
    }
  }

  @Override
  public void products(
      double p,
      double[] a,
      double[] x,
      double q,
      double[] b,
      double[] y,
      double[] out,
      int length) {
    for (int i = 0; i < length; i += STEP) {
      DoubleVector second =
          fromArray(SPECIES, b, i).mul(fromArray(SPECIES, y, i)).mul(broadcast(SPECIES, q));
      fromArray(SPECIES, a, i)
          .mul(fromArray(SPECIES, x, i))
          .fma(broadcast(SPECIES, p), second)
          .intoArray(out, i);
    }
  }

  @Override
  public void products(
      ComplexArray a,
      ComplexArray x,
      double q,
      ComplexArray b,
      ComplexArray y,
      ComplexArray out,
      int length) {
    for (int i = 0; i < length; i += STEP) {
      DoubleVector ar = fromArray(SPECIES, a.re, i);
      DoubleVector ai = fromArray(SPECIES, a.im, i);
      DoubleVector xr = fromArray(SPECIES, x.re, i);
      DoubleVector xi = fromArray(SPECIES, x.im, i);
      DoubleVector br = fromArray(SPECIES, b.re, i).mul(broadcast(SPECIES, q));
      DoubleVector bi = fromArray(SPECIES, b.im, i).mul(broadcast(SPECIES, q));
      DoubleVector yr = fromArray(SPECIES, y.re, i);
      DoubleVector yi = fromArray(SPECIES, y.im, i);
      ar.fma(xr, br.mul(yr)).sub(ai.fma(xi, bi.mul(yi))).intoArray(out.re, i);
      ar.fma(xi, ai.fma(xr, br.fma(yi, bi.mul(yr)))).intoArray(out.im, i);
    }
  }

  @Override
  public void addTimes(double p, double[] a, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      fromArray(SPECIES, a, i)
          .mul(broadcast(SPECIES, p))
          .fma(fromArray(SPECIES, x, i), fromArray(SPECIES, out, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void addCross(double p, double[][] a, double[][] x, double[][] out, int length) {
    for (int k = 0; k < 3; k++) {
      double[] aNext = a[(k + 1) % 3];
      double[] aLast = a[(k + 2) % 3];
      double[] xNext = x[(k + 1) % 3];
      double[] xLast = x[(k + 2) % 3];
      double[] sum = out[k];
      for (int i = 0; i < length; i += STEP) {
        DoubleVector cross =
            fromArray(SPECIES, aNext, i)
                .mul(fromArray(SPECIES, xLast, i))
                .sub(fromArray(SPECIES, aLast, i).mul(fromArray(SPECIES, xNext, i)));
        cross.fma(broadcast(SPECIES, p), fromArray(SPECIES, sum, i)).intoArray(sum, i);
      }
    }
  }

  @Override
  public void dotRows(double[] c, int from, double[][] x, double[] out, int rows, int width) {
    double[] x0 = x[0];
    double[] x1 = x[1];
    double[] x2 = x[2];
    for (int lane = 0; lane < width; lane += STEP) {
      for (int row = 0; row < rows; row++) {
        int i = row * width + lane;
        int k = from + row;
        DoubleVector rest =
            broadcast(SPECIES, c[k + rows])
                .fma(
                    fromArray(SPECIES, x1, i),
                    broadcast(SPECIES, c[k + 2 * rows]).mul(fromArray(SPECIES, x2, i)));
        broadcast(SPECIES, c[k]).fma(fromArray(SPECIES, x0, i), rest).intoArray(out, i);
      }
    }
  }

  @Override
  public void dot(double[][] a, double[][] x, double[] out, int length) {
    double[] a0 = a[0];
    double[] a1 = a[1];
    double[] a2 = a[2];
    double[] x0 = x[0];
    double[] x1 = x[1];
    double[] x2 = x[2];
    for (int i = 0; i < length; i += STEP) {
      DoubleVector rest =
          fromArray(SPECIES, a1, i)
              .fma(
                  fromArray(SPECIES, x1, i),
                  fromArray(SPECIES, a2, i).mul(fromArray(SPECIES, x2, i)));
      fromArray(SPECIES, a0, i).fma(fromArray(SPECIES, x0, i), rest).intoArray(out, i);
    }
  }

  @Override
  public void mixLanes(
      double p,
      ComplexArray z,
      int from,
      ComplexArray x,
      double[] re,
      double q,
      double[] im,
      ComplexArray out,
      int rows,
      int width) {
    for (int lane = 0; lane < width; lane += STEP) {
      DoubleVector zr = fromArray(SPECIES, z.re, from + lane).mul(broadcast(SPECIES, p));
      DoubleVector zi = fromArray(SPECIES, z.im, from + lane).mul(broadcast(SPECIES, p));
      for (int row = 0; row < rows; row++) {
        int i = row * width + lane;
        DoubleVector xr = fromArray(SPECIES, x.re, i);
        DoubleVector xi = fromArray(SPECIES, x.im, i);
        DoubleVector imaginary =
            zr.fma(xi, zi.fma(xr, fromArray(SPECIES, im, i).mul(broadcast(SPECIES, q))));
        zr.fma(xr, fromArray(SPECIES, re, i)).sub(zi.mul(xi)).intoArray(out.re, i);
        imaginary.intoArray(out.im, i);
      }
    }
  }

  @Override
  public void mixRows(double[] c, ComplexArray[] x, ComplexArray out, int width) {
    ComplexArray u = x[0];
    ComplexArray v = x[1];
    ComplexArray w = x[2];
    for (int lane = 0; lane < width; lane += STEP) {
      for (int row = 0; row < c.length / 6; row++) {
        int i = row * width + lane;
        DoubleVector c0 = broadcast(SPECIES, c[6 * row]);
        DoubleVector c1 = broadcast(SPECIES, c[6 * row + 1]);
        DoubleVector c2 = broadcast(SPECIES, c[6 * row + 2]);
        DoubleVector c3 = broadcast(SPECIES, c[6 * row + 3]);
        DoubleVector c4 = broadcast(SPECIES, c[6 * row + 4]);
        DoubleVector c5 = broadcast(SPECIES, c[6 * row + 5]);
        DoubleVector ur = fromArray(SPECIES, u.re, i);
        DoubleVector ui = fromArray(SPECIES, u.im, i);
        DoubleVector vr = fromArray(SPECIES, v.re, i);
        DoubleVector vi = fromArray(SPECIES, v.im, i);
        DoubleVector wr = fromArray(SPECIES, w.re, i);
        DoubleVector wi = fromArray(SPECIES, w.im, i);
        DoubleVector minus = c1.fma(ui, c3.fma(vi, c5.mul(wi)));
        c0.fma(ur, c2.fma(vr, c4.mul(wr))).sub(minus).intoArray(out.re, i);
        DoubleVector first = c0.fma(ui, c2.fma(vi, c4.mul(wi)));
        c1.fma(ur, c3.fma(vr, c5.fma(wr, first))).intoArray(out.im, i);
      }
    }
  }

  @Override
  public void addRows(double[] c, ComplexArray x, ComplexArray y, ComplexArray out, int width) {
    for (int lane = 0; lane < width; lane += STEP) {
      for (int row = 0; row < c.length / 4; row++) {
        int i = row * width + lane;
        DoubleVector c0 = broadcast(SPECIES, c[4 * row]);
        DoubleVector c1 = broadcast(SPECIES, c[4 * row + 1]);
        DoubleVector c2 = broadcast(SPECIES, c[4 * row + 2]);
        DoubleVector c3 = broadcast(SPECIES, c[4 * row + 3]);
        DoubleVector xr = fromArray(SPECIES, x.re, i);
        DoubleVector xi = fromArray(SPECIES, x.im, i);
        DoubleVector yr = fromArray(SPECIES, y.re, i);
        DoubleVector yi = fromArray(SPECIES, y.im, i);
        DoubleVector minus = c1.fma(xi, c3.mul(yi));
        c0.fma(xr, c2.fma(yr, fromArray(SPECIES, out.re, i))).sub(minus).intoArray(out.re, i);
        c0.fma(xi, c1.fma(xr, c2.fma(yi, c3.fma(yr, fromArray(SPECIES, out.im, i)))))
            .intoArray(out.im, i);
      }
    }
  }

  @Override
  public void matrixProduct(
      double p,
      double[] m,
      int rows,
      int inner,
      double[] x,
      int stride,
      double[] base,
      int baseStride,
      double[] out,
      int width) {
    int whole = rows & ~3;
    int paired = width & -(2 * STEP);
    for (int row = 0; row < whole; row += 4) {
      for (int lane = 0; lane < paired; lane += 2 * STEP) {
        fourByTwo(p, m, row, inner, x, stride, lane, base, baseStride, out, width);
      }
      if (paired < width) {
        fourByOne(p, m, row, inner, x, stride, paired, base, baseStride, out, width);
      }
    }
    for (int row = whole; row < rows; row++) {
      oneRow(p, m, row, inner, x, stride, base, baseStride, out, width);
    }
  }

  /** Eight sums in registers are what it takes to keep two multiply-add units busy. */
  private static void fourByTwo(
      double p,
      double[] m,
      int row,
      int inner,
      double[] x,
      int stride,
      int lane,
      double[] base,
      int baseStride,
      double[] out,
      int width) {
    DoubleVector s0 = broadcast(SPECIES, 0);
    DoubleVector t0 = broadcast(SPECIES, 0);
    DoubleVector s1 = broadcast(SPECIES, 0);
    DoubleVector t1 = broadcast(SPECIES, 0);
    DoubleVector s2 = broadcast(SPECIES, 0);
    DoubleVector t2 = broadcast(SPECIES, 0);
    DoubleVector s3 = broadcast(SPECIES, 0);
    DoubleVector t3 = broadcast(SPECIES, 0);
    for (int k = 0; k < inner; k++) {
      DoubleVector left = fromArray(SPECIES, x, k * stride + lane);
      DoubleVector right = fromArray(SPECIES, x, k * stride + lane + STEP);
      DoubleVector m0 = broadcast(SPECIES, m[row * inner + k]);
      s0 = m0.fma(left, s0);
      t0 = m0.fma(right, t0);
      DoubleVector m1 = broadcast(SPECIES, m[(row + 1) * inner + k]);
      s1 = m1.fma(left, s1);
      t1 = m1.fma(right, t1);
      DoubleVector m2 = broadcast(SPECIES, m[(row + 2) * inner + k]);
      s2 = m2.fma(left, s2);
      t2 = m2.fma(right, t2);
      DoubleVector m3 = broadcast(SPECIES, m[(row + 3) * inner + k]);
      s3 = m3.fma(left, s3);
      t3 = m3.fma(right, t3);
    }
    int from = row * baseStride + lane;
    int to = row * width + lane;
    s0.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from)).intoArray(out, to);
    t0.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + STEP)).intoArray(out, to + STEP);
    s1.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + baseStride))
        .intoArray(out, to + width);
    t1.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + baseStride + STEP))
        .intoArray(out, to + width + STEP);
    s2.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 2 * baseStride))
        .intoArray(out, to + 2 * width);
    t2.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 2 * baseStride + STEP))
        .intoArray(out, to + 2 * width + STEP);
    s3.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 3 * baseStride))
        .intoArray(out, to + 3 * width);
    t3.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 3 * baseStride + STEP))
        .intoArray(out, to + 3 * width + STEP);
  }

  private static void fourByOne(
      double p,
      double[] m,
      int row,
      int inner,
      double[] x,
      int stride,
      int lane,
      double[] base,
      int baseStride,
      double[] out,
      int width) {
    DoubleVector s0 = broadcast(SPECIES, 0);
    DoubleVector s1 = broadcast(SPECIES, 0);
    DoubleVector s2 = broadcast(SPECIES, 0);
    DoubleVector s3 = broadcast(SPECIES, 0);
    for (int k = 0; k < inner; k++) {
      DoubleVector value = fromArray(SPECIES, x, k * stride + lane);
      s0 = broadcast(SPECIES, m[row * inner + k]).fma(value, s0);
      s1 = broadcast(SPECIES, m[(row + 1) * inner + k]).fma(value, s1);
      s2 = broadcast(SPECIES, m[(row + 2) * inner + k]).fma(value, s2);
      s3 = broadcast(SPECIES, m[(row + 3) * inner + k]).fma(value, s3);
    }
    int from = row * baseStride + lane;
    int to = row * width + lane;
    s0.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from)).intoArray(out, to);
    s1.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + baseStride))
        .intoArray(out, to + width);
    s2.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 2 * baseStride))
        .intoArray(out, to + 2 * width);
    s3.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, from + 3 * baseStride))
        .intoArray(out, to + 3 * width);
  }

  private static void oneRow(
      double p,
      double[] m,
      int row,
      int inner,
      double[] x,
      int stride,
      double[] base,
      int baseStride,
      double[] out,
      int width) {
    for (int lane = 0; lane < width; lane += STEP) {
      DoubleVector sum = broadcast(SPECIES, 0);
      for (int k = 0; k < inner; k++) {
        sum =
            broadcast(SPECIES, m[row * inner + k])
                .fma(fromArray(SPECIES, x, k * stride + lane), sum);
      }
      sum.fma(broadcast(SPECIES, p), fromArray(SPECIES, base, row * baseStride + lane))
          .intoArray(out, row * width + lane);
    }
  }
}
