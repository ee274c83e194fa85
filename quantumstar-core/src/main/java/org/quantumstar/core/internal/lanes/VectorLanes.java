package org.quantumstar.core.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Lanes} on the Vector API. Each operator has a loop of its own, because the JIT compiler
 * makes vector instructions only of an operator that is a constant.
 */
final class VectorLanes implements Lanes {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = SPECIES.length();

  private static DoubleVector at(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public int step() {
    return STEP;
  }

  @Override
  public void scale(double p, double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).mul(all(p)).intoArray(out, i);
    }
  }

  @Override
  public void add(double p, double[] a, double q, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).fma(all(p), at(b, i).mul(all(q))).intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).mul(at(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).div(at(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void sqrt(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.SQRT).intoArray(out, i);
    }
  }

  @Override
  public void sin(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.SIN).intoArray(out, i);
    }
  }

  @Override
  public void cos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.COS).intoArray(out, i);
    }
  }

  @Override
  public void acos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.ACOS).intoArray(out, i);
    }
  }

  @Override
  public void exp(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.EXP).intoArray(out, i);
    }
  }

  @Override
  public void log(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).lanewise(VectorOperators.LOG).intoArray(out, i);
    }
  }

  @Override
  public void atan2(double[] y, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(y, i).lanewise(VectorOperators.ATAN2, at(x, i)).intoArray(out, i);
    }
  }

  @Override
  public void addSquare(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      DoubleVector value = at(a, i);
      value.fma(value, at(out, i)).intoArray(out, i);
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
      DoubleVector second = at(b, i).mul(at(y, i)).mul(all(q));
      at(a, i).mul(at(x, i)).fma(all(p), second).intoArray(out, i);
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
      DoubleVector ar = at(a.re, i);
      DoubleVector ai = at(a.im, i);
      DoubleVector xr = at(x.re, i);
      DoubleVector xi = at(x.im, i);
      DoubleVector br = at(b.re, i).mul(all(q));
      DoubleVector bi = at(b.im, i).mul(all(q));
      DoubleVector yr = at(y.re, i);
      DoubleVector yi = at(y.im, i);
      ar.fma(xr, br.mul(yr)).sub(ai.fma(xi, bi.mul(yi))).intoArray(out.re, i);
      ar.fma(xi, ai.fma(xr, br.fma(yi, bi.mul(yr)))).intoArray(out.im, i);
    }
  }

  @Override
  public void addTimes(double p, double[] a, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i += STEP) {
      at(a, i).mul(all(p)).fma(at(x, i), at(out, i)).intoArray(out, i);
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
        DoubleVector cross = at(aNext, i).mul(at(xLast, i)).sub(at(aLast, i).mul(at(xNext, i)));
        cross.fma(all(p), at(sum, i)).intoArray(sum, i);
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
        DoubleVector rest = all(c[k + rows]).fma(at(x1, i), all(c[k + 2 * rows]).mul(at(x2, i)));
        all(c[k]).fma(at(x0, i), rest).intoArray(out, i);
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
      DoubleVector rest = at(a1, i).fma(at(x1, i), at(a2, i).mul(at(x2, i)));
      at(a0, i).fma(at(x0, i), rest).intoArray(out, i);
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
      DoubleVector zr = at(z.re, from + lane).mul(all(p));
      DoubleVector zi = at(z.im, from + lane).mul(all(p));
      for (int row = 0; row < rows; row++) {
        int i = row * width + lane;
        DoubleVector xr = at(x.re, i);
        DoubleVector xi = at(x.im, i);
        DoubleVector imaginary = zr.fma(xi, zi.fma(xr, at(im, i).mul(all(q))));
        zr.fma(xr, at(re, i)).sub(zi.mul(xi)).intoArray(out.re, i);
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
        DoubleVector c0 = all(c[6 * row]);
        DoubleVector c1 = all(c[6 * row + 1]);
        DoubleVector c2 = all(c[6 * row + 2]);
        DoubleVector c3 = all(c[6 * row + 3]);
        DoubleVector c4 = all(c[6 * row + 4]);
        DoubleVector c5 = all(c[6 * row + 5]);
        DoubleVector ur = at(u.re, i);
        DoubleVector ui = at(u.im, i);
        DoubleVector vr = at(v.re, i);
        DoubleVector vi = at(v.im, i);
        DoubleVector wr = at(w.re, i);
        DoubleVector wi = at(w.im, i);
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
        DoubleVector c0 = all(c[4 * row]);
        DoubleVector c1 = all(c[4 * row + 1]);
        DoubleVector c2 = all(c[4 * row + 2]);
        DoubleVector c3 = all(c[4 * row + 3]);
        DoubleVector xr = at(x.re, i);
        DoubleVector xi = at(x.im, i);
        DoubleVector yr = at(y.re, i);
        DoubleVector yi = at(y.im, i);
        DoubleVector minus = c1.fma(xi, c3.mul(yi));
        c0.fma(xr, c2.fma(yr, at(out.re, i))).sub(minus).intoArray(out.re, i);
        c0.fma(xi, c1.fma(xr, c2.fma(yi, c3.fma(yr, at(out.im, i))))).intoArray(out.im, i);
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
    DoubleVector s0 = all(0);
    DoubleVector t0 = all(0);
    DoubleVector s1 = all(0);
    DoubleVector t1 = all(0);
    DoubleVector s2 = all(0);
    DoubleVector t2 = all(0);
    DoubleVector s3 = all(0);
    DoubleVector t3 = all(0);
    for (int k = 0; k < inner; k++) {
      DoubleVector left = at(x, k * stride + lane);
      DoubleVector right = at(x, k * stride + lane + STEP);
      DoubleVector m0 = all(m[row * inner + k]);
      s0 = m0.fma(left, s0);
      t0 = m0.fma(right, t0);
      DoubleVector m1 = all(m[(row + 1) * inner + k]);
      s1 = m1.fma(left, s1);
      t1 = m1.fma(right, t1);
      DoubleVector m2 = all(m[(row + 2) * inner + k]);
      s2 = m2.fma(left, s2);
      t2 = m2.fma(right, t2);
      DoubleVector m3 = all(m[(row + 3) * inner + k]);
      s3 = m3.fma(left, s3);
      t3 = m3.fma(right, t3);
    }
    int from = row * baseStride + lane;
    int to = row * width + lane;
    s0.fma(all(p), at(base, from)).intoArray(out, to);
    t0.fma(all(p), at(base, from + STEP)).intoArray(out, to + STEP);
    s1.fma(all(p), at(base, from + baseStride)).intoArray(out, to + width);
    t1.fma(all(p), at(base, from + baseStride + STEP)).intoArray(out, to + width + STEP);
    s2.fma(all(p), at(base, from + 2 * baseStride)).intoArray(out, to + 2 * width);
    t2.fma(all(p), at(base, from + 2 * baseStride + STEP)).intoArray(out, to + 2 * width + STEP);
    s3.fma(all(p), at(base, from + 3 * baseStride)).intoArray(out, to + 3 * width);
    t3.fma(all(p), at(base, from + 3 * baseStride + STEP)).intoArray(out, to + 3 * width + STEP);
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
    DoubleVector s0 = all(0);
    DoubleVector s1 = all(0);
    DoubleVector s2 = all(0);
    DoubleVector s3 = all(0);
    for (int k = 0; k < inner; k++) {
      DoubleVector value = at(x, k * stride + lane);
      s0 = all(m[row * inner + k]).fma(value, s0);
      s1 = all(m[(row + 1) * inner + k]).fma(value, s1);
      s2 = all(m[(row + 2) * inner + k]).fma(value, s2);
      s3 = all(m[(row + 3) * inner + k]).fma(value, s3);
    }
    int from = row * baseStride + lane;
    int to = row * width + lane;
    s0.fma(all(p), at(base, from)).intoArray(out, to);
    s1.fma(all(p), at(base, from + baseStride)).intoArray(out, to + width);
    s2.fma(all(p), at(base, from + 2 * baseStride)).intoArray(out, to + 2 * width);
    s3.fma(all(p), at(base, from + 3 * baseStride)).intoArray(out, to + 3 * width);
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
      DoubleVector sum = all(0);
      for (int k = 0; k < inner; k++) {
        sum = all(m[row * inner + k]).fma(at(x, k * stride + lane), sum);
      }
      sum.fma(all(p), at(base, row * baseStride + lane)).intoArray(out, row * width + lane);
    }
  }
}
