package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;

/**
 * A complex 2×2 matrix with the rows (a, b) and (c, d), in plain numbers so that it costs little.
 */
record Matrix(
    double ar, double ai, double br, double bi, double cr, double ci, double dr, double di) {
  static final Matrix ZERO = new Matrix(0, 0, 0, 0, 0, 0, 0, 0);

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
    return plus(1, 0, m);
  }

  Matrix minus(Matrix m) {
    return plus(-1, 0, m);
  }

  Matrix commutator(Matrix m) {
    return times(m).minus(m.times(this));
  }

  /** Returns Σ weights[from + j]·matrices[first + j], over {@code count} terms, added to this. */
  Matrix plus(double[] weights, int from, Matrix[] matrices, int first, int count) {
    double[] sum = {ar, ai, br, bi, cr, ci, dr, di};
    for (int j = 0; j < count; j++) {
      double w = weights[from + j];
      Matrix m = matrices[first + j];
      sum[0] += w * m.ar;
      sum[1] += w * m.ai;
      sum[2] += w * m.br;
      sum[3] += w * m.bi;
      sum[4] += w * m.cr;
      sum[5] += w * m.ci;
      sum[6] += w * m.dr;
      sum[7] += w * m.di;
    }
    return new Matrix(sum[0], sum[1], sum[2], sum[3], sum[4], sum[5], sum[6], sum[7]);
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
