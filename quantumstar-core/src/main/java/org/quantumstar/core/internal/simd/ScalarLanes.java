package org.quantumstar.core.internal.simd;

/** {@link Lanes} in plain loops. */
final class ScalarLanes implements Lanes {
  static final Lanes INSTANCE = new ScalarLanes();

  @Override
  public int step() {
    return 1;
  }

  @Override
  public void scale(double p, double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = p * a[i];
    }
  }

  @Override
  public void add(double p, double[] a, double q, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = p * a[i] + q * b[i];
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void sqrt(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  @Override
  public void sin(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.sin(a[i]);
    }
  }

  @Override
  public void cos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.cos(a[i]);
    }
  }

  @Override
  public void acos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.acos(a[i]);
    }
  }

  @Override
  public void exp(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  @Override
  public void log(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  @Override
  public void atan2(double[] y, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.atan2(y[i], x[i]);
    }
  }

  @Override
  public void addSquare(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] += a[i] * a[i];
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
    for (int i = 0; i < length; i++) {
      out[i] = p * (a[i] * x[i]) + q * (b[i] * y[i]);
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
    for (int i = 0; i < length; i++) {
      double re =
          a.re[i] * x.re[i] - a.im[i] * x.im[i] + q * (b.re[i] * y.re[i] - b.im[i] * y.im[i]);
      out.im[i] =
          a.re[i] * x.im[i] + a.im[i] * x.re[i] + q * (b.re[i] * y.im[i] + b.im[i] * y.re[i]);
      out.re[i] = re;
    }
  }

  @Override
  public void addTimes(double p, double[] a, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] += p * a[i] * x[i];
    }
  }

  @Override
  public void addCross(double p, double[][] a, double[][] x, double[][] out, int length) {
    for (int k = 0; k < 3; k++) {
      addTimes(p, a[(k + 1) % 3], x[(k + 2) % 3], out[k], length);
      addTimes(-p, a[(k + 2) % 3], x[(k + 1) % 3], out[k], length);
    }
  }

  @Override
  public void dotRows(double[] c, int from, double[][] x, double[] out, int rows, int width) {
    for (int row = 0; row < rows; row++) {
      int k = from + row;
      for (int i = row * width; i < (row + 1) * width; i++) {
        out[i] = c[k] * x[0][i] + c[k + rows] * x[1][i] + c[k + 2 * rows] * x[2][i];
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
    for (int i = 0; i < length; i++) {
      out[i] = a0[i] * x0[i] + a1[i] * x1[i] + a2[i] * x2[i];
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
    for (int lane = 0; lane < width; lane++) {
      double zr = p * z.re[from + lane];
      double zi = p * z.im[from + lane];
      for (int row = 0; row < rows; row++) {
        int i = row * width + lane;
        double real = zr * x.re[i] - zi * x.im[i] + re[i];
        out.im[i] = zr * x.im[i] + zi * x.re[i] + q * im[i];
        out.re[i] = real;
      }
    }
  }

  @Override
  public void mixRows(double[] c, ComplexArray[] x, ComplexArray out, int width) {
    ComplexArray u = x[0];
    ComplexArray v = x[1];
    ComplexArray w = x[2];
    for (int row = 0; row < c.length / 6; row++) {
      int k = 6 * row;
      for (int i = row * width; i < (row + 1) * width; i++) {
        double plus = c[k] * u.re[i] + c[k + 2] * v.re[i] + c[k + 4] * w.re[i];
        double minus = c[k + 1] * u.im[i] + c[k + 3] * v.im[i] + c[k + 5] * w.im[i];
        double first = c[k] * u.im[i] + c[k + 2] * v.im[i] + c[k + 4] * w.im[i];
        out.im[i] = first + c[k + 1] * u.re[i] + c[k + 3] * v.re[i] + c[k + 5] * w.re[i];
        out.re[i] = plus - minus;
      }
    }
  }

  @Override
  public void addRows(double[] c, ComplexArray x, ComplexArray y, ComplexArray out, int width) {
    for (int row = 0; row < c.length / 4; row++) {
      int k = 4 * row;
      for (int i = row * width; i < (row + 1) * width; i++) {
        double re = c[k] * x.re[i] - c[k + 1] * x.im[i] + c[k + 2] * y.re[i] - c[k + 3] * y.im[i];
        out.im[i] += c[k] * x.im[i] + c[k + 1] * x.re[i] + c[k + 2] * y.im[i] + c[k + 3] * y.re[i];
        out.re[i] += re;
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
    int row = 0;
    for (; row + 4 <= rows; row += 4) {
      for (int lane = 0; lane < width; lane++) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int k = 0; k < inner; k++) {
          double value = x[k * stride + lane];
          s0 += m[row * inner + k] * value;
          s1 += m[(row + 1) * inner + k] * value;
          s2 += m[(row + 2) * inner + k] * value;
          s3 += m[(row + 3) * inner + k] * value;
        }
        out[row * width + lane] = base[row * baseStride + lane] + p * s0;
        out[(row + 1) * width + lane] = base[(row + 1) * baseStride + lane] + p * s1;
        out[(row + 2) * width + lane] = base[(row + 2) * baseStride + lane] + p * s2;
        out[(row + 3) * width + lane] = base[(row + 3) * baseStride + lane] + p * s3;
      }
    }
    for (; row < rows; row++) {
      for (int lane = 0; lane < width; lane++) {
        double sum = 0;
        for (int k = 0; k < inner; k++) {
          sum += m[row * inner + k] * x[k * stride + lane];
        }
        out[row * width + lane] = base[row * baseStride + lane] + p * sum;
      }
    }
  }
}
