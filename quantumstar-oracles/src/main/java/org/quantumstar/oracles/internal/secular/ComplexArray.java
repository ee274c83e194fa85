package org.quantumstar.oracles.internal.secular;

/** A complex number at each of some outputs. Its loops are simple enough to be vectorised. */
final class ComplexArray {
  final double[] re;
  final double[] im;

  ComplexArray(int count) {
    re = new double[count];
    im = new double[count];
  }

  /** Returns exp(iωu) at some outputs. */
  static ComplexArray wave(Phases phases, double frequency) {
    ComplexArray wave = new ComplexArray(phases.count());
    phases.write(frequency, wave.re, wave.im);
    return wave;
  }

  /** Adds (x + iy)·a. */
  void addMultiple(double x, double y, ComplexArray a) {
    for (int n = 0; n < re.length; n++) {
      re[n] += x * a.re[n] - y * a.im[n];
    }
    for (int n = 0; n < re.length; n++) {
      im[n] += x * a.im[n] + y * a.re[n];
    }
  }

  /** Adds a·b. */
  void addProduct(ComplexArray a, ComplexArray b) {
    add(a, 1, b);
  }

  /** Adds the conjugate of a, times b. */
  void addInnerProduct(ComplexArray a, ComplexArray b) {
    add(a, -1, b);
  }

  private void add(ComplexArray a, double sign, ComplexArray b) {
    for (int n = 0; n < re.length; n++) {
      re[n] += a.re[n] * b.re[n] - sign * a.im[n] * b.im[n];
    }
    for (int n = 0; n < re.length; n++) {
      im[n] += a.re[n] * b.im[n] + sign * a.im[n] * b.re[n];
    }
  }
}
