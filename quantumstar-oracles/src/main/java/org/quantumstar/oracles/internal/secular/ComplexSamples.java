package org.quantumstar.oracles.internal.secular;

/** A complex number at each of some outputs. Its loops are simple enough to be vectorised. */
final class ComplexSamples {
  final double[] re;
  final double[] im;

  ComplexSamples(int count) {
    re = new double[count];
    im = new double[count];
  }

  /** Returns exp(iωu) at some outputs. */
  static ComplexSamples wave(Phases phases, double frequency) {
    ComplexSamples wave = new ComplexSamples(phases.count());
    phases.write(frequency, wave.re, wave.im);
    return wave;
  }

  /** Adds (x + iy)·a. */
  void addMultiple(double x, double y, ComplexSamples a) {
    for (int n = 0; n < re.length; n++) {
      re[n] += x * a.re[n] - y * a.im[n];
    }
    for (int n = 0; n < re.length; n++) {
      im[n] += x * a.im[n] + y * a.re[n];
    }
  }

  /** Adds a·b. */
  void addProduct(ComplexSamples a, ComplexSamples b) {
    add(a, 1, b);
  }

  /** Adds the conjugate of a, times b. */
  void addInnerProduct(ComplexSamples a, ComplexSamples b) {
    add(a, -1, b);
  }

  private void add(ComplexSamples a, double sign, ComplexSamples b) {
    for (int n = 0; n < re.length; n++) {
      re[n] += a.re[n] * b.re[n] - sign * a.im[n] * b.im[n];
    }
    for (int n = 0; n < re.length; n++) {
      im[n] += a.re[n] * b.im[n] + sign * a.im[n] * b.re[n];
    }
  }
}
