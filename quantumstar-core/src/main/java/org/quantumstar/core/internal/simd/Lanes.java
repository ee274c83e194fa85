package org.quantumstar.core.internal.simd;

/**
 * The few loops that all hot code is made of, so that the physics is written once for vector and
 * for scalar hardware.
 *
 * <p>An array is a table stored row by row: a row per time node, and a column, or lane, per spin.
 * Every length and width is a multiple of {@link #step}. An output may be one of the inputs, except
 * the factors of a matrix or cross product. Implementations have no state.
 */
public interface Lanes {
  /** Returns plain loops. They need no warming up, and so win on small problems. */
  static Lanes scalar() {
    return ScalarLanes.INSTANCE;
  }

  /** Returns the Vector API's lanes if this JVM was started with them, or else {@link #scalar}. */
  static Lanes widest() {
    return VectorApi.LANES;
  }

  /** Repeats the first row of a table in all the others. */
  static void repeatRow(double[] table, int rows, int width) {
    for (int done = width; done < rows * width; done *= 2) {
      System.arraycopy(table, 0, table, done, Math.min(done, rows * width - done));
    }
  }

  /** Returns how many lanes one instruction takes: a power of two, at most 8. */
  int step();

  /** Returns the least width that holds so many lanes. */
  default int pad(int count) {
    return (count + step() - 1) / step() * step();
  }

  /** Sets out = p·a. */
  void scale(double p, double[] a, double[] out, int length);

  /** Sets out = p·a + q·b. */
  void add(double p, double[] a, double q, double[] b, double[] out, int length);

  void multiply(double[] a, double[] b, double[] out, int length);

  void divide(double[] a, double[] b, double[] out, int length);

  void sqrt(double[] a, double[] out, int length);

  void sin(double[] a, double[] out, int length);

  void cos(double[] a, double[] out, int length);

  void acos(double[] a, double[] out, int length);

  void exp(double[] a, double[] out, int length);

  void log(double[] a, double[] out, int length);

  void atan2(double[] y, double[] x, double[] out, int length);

  /** Adds a² to out. */
  void addSquare(double[] a, double[] out, int length);

  /** Adds p·a·x to out. */
  void addTimes(double p, double[] a, double[] x, double[] out, int length);

  /** Adds p·a × x to out, for vectors whose components are the first three tables. */
  void addCross(double p, double[][] a, double[][] x, double[][] out, int length);

  /** Sets out = Σ c[from + k·rows + row]·x[k] over three terms. */
  void dotRows(double[] c, int from, double[][] x, double[] out, int rows, int width);

  /** Sets out = p·a·x + q·b·y. */
  void products(
      double p, double[] a, double[] x, double q, double[] b, double[] y, double[] out, int length);

  /** Sets out = a·x + q·b·y. */
  void products(
      ComplexArray a,
      ComplexArray x,
      double q,
      ComplexArray b,
      ComplexArray y,
      ComplexArray out,
      int length);

  /** Sets out = Σ a[k]·x[k], over three terms. */
  void dot(double[][] a, double[][] x, double[] out, int length);

  /**
   * Sets out = p·z·x + re + i·q·im, where z has one number per lane.
   *
   * @param from where the lanes start in z
   */
  void mixLanes(
      double p,
      ComplexArray z,
      int from,
      ComplexArray x,
      double[] re,
      double q,
      double[] im,
      ComplexArray out,
      int rows,
      int width);

  /** Sets out = Σ c[k]·x[k] over three terms, where c has three complex numbers per row. */
  void mixRows(double[] c, ComplexArray[] x, ComplexArray out, int width);

  /** Adds c[0]·x + c[1]·y to out, where c has two complex numbers per row. */
  void addRows(double[] c, ComplexArray x, ComplexArray y, ComplexArray out, int width);

  /**
   * Sets out = base + p·m·x, a product of matrices, in {@code rows} × {@code width} places.
   *
   * @param inner the length of a row of m, and the number of rows of x
   * @param stride the length of a row of x, of which the first {@code width} columns are used
   * @param baseStride the length of a row of base; 0 adds its first row to every row
   */
  void matrixProduct(
      double p,
      double[] m,
      int rows,
      int inner,
      double[] x,
      int stride,
      double[] base,
      int baseStride,
      double[] out,
      int width);

  /** Adds p·m·x to out; see {@link #matrixProduct}. */
  default void addProduct(
      double p, double[] m, int rows, int inner, double[] x, int stride, double[] out, int width) {
    matrixProduct(p, m, rows, inner, x, stride, out, width, out, width);
  }

  /** Adds m·x to out; see {@link #matrixProduct}. */
  default void addProduct(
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
