package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;

/**
 * A complex 2×2 matrix with the rows (a, b) and (c, d), in plain numbers so that it costs little.
 */
record Matrix(
    double ar, double ai, double br, double bi, double cr, double ci, double dr, double di) {
  /** The real numbers in a matrix. */
  static final int PARTS = 8;

  static final Matrix ZERO = new Matrix(0, 0, 0, 0, 0, 0, 0, 0);

  /** Returns the sizes of the entries, each to within a factor of √2. */
  Matrix sizes() {
    return new Matrix(
        Math.abs(ar) + Math.abs(ai),
        0,
        Math.abs(br) + Math.abs(bi),
        0,
        Math.abs(cr) + Math.abs(ci),
        0,
        Math.abs(dr) + Math.abs(di),
        0);
  }

  Matrix times(Matrix m) {
    return new Matrix(
        ar * m.ar - ai * m.ai + br * m.cr - bi * m.ci,
        ar * m.ai + ai * m.ar + br * m.ci + bi * m.cr,
        ar * m.br - ai * m.bi + br * m.dr - bi * m.di,
        ar * m.bi + ai * m.br + br * m.di + bi * m.dr,
        cr * m.ar - ci * m.ai + dr * m.cr - di * m.ci,
        cr * m.ai + ci * m.ar + dr * m.ci + di * m.cr,
        cr * m.br - ci * m.bi + dr * m.dr - di * m.di,
        cr * m.bi + ci * m.br + dr * m.di + di * m.dr);
  }

  /** Returns this + (re + i·im)·m. */
  Matrix plus(double re, double im, Matrix m) {
    return new Matrix(
        ar + re * m.ar - im * m.ai,
        ai + re * m.ai + im * m.ar,
        br + re * m.br - im * m.bi,
        bi + re * m.bi + im * m.br,
        cr + re * m.cr - im * m.ci,
        ci + re * m.ci + im * m.cr,
        dr + re * m.dr - im * m.di,
        di + re * m.di + im * m.dr);
  }

  Matrix plus(Matrix m) {
    return new Matrix(
        ar + m.ar, ai + m.ai, br + m.br, bi + m.bi, cr + m.cr, ci + m.ci, dr + m.dr, di + m.di);
  }

  Matrix minus(Matrix m) {
    return new Matrix(
        ar - m.ar, ai - m.ai, br - m.br, bi - m.bi, cr - m.cr, ci - m.ci, dr - m.dr, di - m.di);
  }

  Matrix commutator(Matrix m) {
    return times(m).minus(m.times(this));
  }

  /** Reads the matrix from a row of a table. */
  static Matrix read(double[] table, int row) {
    int k = PARTS * row;
    return new Matrix(
        table[k],
        table[k + 1],
        table[k + 2],
        table[k + 3],
        table[k + 4],
        table[k + 5],
        table[k + 6],
        table[k + 7]);
  }

  void write(double[] table, int row) {
    int k = PARTS * row;
    table[k] = ar;
    table[k + 1] = ai;
    table[k + 2] = br;
    table[k + 3] = bi;
    table[k + 4] = cr;
    table[k + 5] = ci;
    table[k + 6] = dr;
    table[k + 7] = di;
  }

  Complex a() {
    return new Complex(ar, ai);
  }

  Complex b() {
    return new Complex(br, bi);
  }

  Complex c() {
    return new Complex(cr, ci);
  }
}
