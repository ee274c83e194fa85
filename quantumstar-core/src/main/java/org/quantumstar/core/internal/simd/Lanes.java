package org.quantumstar.core.internal.simd;

/**
 * The few loops that all hot code is made of, so that the physics is written once for vector and
 * for scalar hardware.
 *
 * <p>An array is a table stored row by row: a row per time node, and a column, or lane, per spin.
 * Every length and width is a multiple of {@link #step}. An output may be one of the inputs, except
 * the factors of a matrix or cross product. This class has the plain loops, and its one subclass
 * those on the Vector API. Neither has any state.
 */
public class Lanes {
  private static final Lanes SCALAR = new Lanes();

  Lanes() {}

  /** Returns plain loops. They need no warming up, and so win on small problems. */
  public static Lanes scalar() {
    return SCALAR;
  }

  /** Returns the Vector API's lanes if this JVM was started with them, or else {@link #scalar}. */
  public static Lanes widest() {
    return VectorApi.LANES;
  }

  /** Repeats the first row of a table in all the others. */
  public static void repeatRow(double[] table, int rows, int width) {
    for (int done = width; done < rows * width; done *= 2) {
      System.arraycopy(table, 0, table, done, Math.min(done, rows * width - done));
    }
  }

  /** Returns how many lanes one instruction takes: a power of two, at most 8. */
  public int step() {
    return 1;
  }

  /** Returns the least width that holds so many lanes. */
  public final int pad(int count) {
    return (count + step() - 1) / step() * step();
  }

  /** Sets out = p·a. */
  public void scale(double p, double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = p * a[i];
    }
  }

  /** Sets out = p·a + q·b. */
  public void add(double p, double[] a, double q, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = p * a[i] + q * b[i];
    }
  }

  public void multiply(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  public void divide(double[] a, double[] b, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = a[i] / b[i];
    }
  }

  public void sqrt(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  public void sin(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.sin(a[i]);
    }
  }

  public void cos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.cos(a[i]);
    }
  }

  public void acos(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.acos(a[i]);
    }
  }

  public void exp(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  public void log(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  public void atan2(double[] y, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] = Math.atan2(y[i], x[i]);
    }
  }

  /** Adds a² to out. */
  public void addSquare(double[] a, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] += a[i] * a[i];
    }
  }

  /** Adds p·a·x to out. */
  public void addTimes(double p, double[] a, double[] x, double[] out, int length) {
    for (int i = 0; i < length; i++) {
      out[i] += p * a[i] * x[i];
    }
  }

  /** Adds p·a × x to out, for vectors whose components are the first three tables. */
  public void addCross(double p, double[][] a, double[][] x, double[][] out, int length) {
    for (int k = 0; k < 3; k++) {
      addTimes(p, a[(k + 1) % 3], x[(k + 2) % 3], out[k], length);
      addTimes(-p, a[(k + 2) % 3], x[(k + 1) % 3], out[k], length);
    }
  }

  /** Sets out = Σ c[from + k·rows + row]·x[k] over three terms. */
  public void dotRows(double[] c, int from, double[][] x, double[] out, int rows, int width) {
    for (int row = 0; row < rows; row++) {
      int k = from + row;
      for (int i = row * width; i < (row + 1) * width; i++) {
        out[i] = c[k] * x[0][i] + c[k + rows] * x[1][i] + c[k + 2 * rows] * x[2][i];
      }
    }
  }

  /** Sets out = p·a·x + q·b·y. */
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

  /** Sets out = a·x + q·b·y. */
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

  /** Sets out = Σ a[k]·x[k], over three terms. */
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

  /**
   * Sets out = p·z·x + re + i·q·im, where z has one number per lane.
   *
   * @param from where the lanes start in z
   */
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

  /** Sets out = Σ c[k]·x[k] over three terms, where c has three complex numbers per row. */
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

  /** Adds c[0]·x + c[1]·y to out, where c has two complex numbers per row. */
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

  /**
   * Sets out = base + p·m·x, a product of matrices, in {@code rows} × {@code width} places.
   *
   * @param inner the length of a row of m, and the number of rows of x
   * @param stride the length of a row of x, of which the first {@code width} columns are used
   * @param baseStride the length of a row of base; 0 adds its first row to every row
   */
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

  /** Adds p·m·x to out; see {@link #matrixProduct}. */
  public final void addProduct(
      double p, double[] m, int rows, int inner, double[] x, int stride, double[] out, int width) {
    matrixProduct(p, m, rows, inner, x, stride, out, width, out, width);
  }

  /** Adds m·x to out; see {@link #matrixProduct}. */
  public final void addProduct(
      ComplexArray m,
      int rows,
      int inner,
      ComplexArray x,
      int stride,
      ComplexArray out,
      int width) {
    addProduct(1, m.re, rows, inner, x.re, stride, out.re, width);
    addProduct(-1, m.im, rows, inner, x.im, stride, out.re, width);
    addProduct(1, m.re, rows, inner, x.im, stride, out.im, width);
    addProduct(1, m.im, rows, inner, x.re, stride, out.im, width);
  }
}
