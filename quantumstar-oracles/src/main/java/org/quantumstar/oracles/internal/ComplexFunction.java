package org.quantumstar.oracles.internal;

/** A smooth complex function f of a real variable. */
@FunctionalInterface
public interface ComplexFunction {
  /** Writes Re f, Im f, Re f′ and Im f′. */
  void at(double x, double[] out);

  /** Returns the polynomial with the first so many of these coefficients, the constant first. */
  static ComplexFunction polynomial(double[] re, double[] im, int terms) {
    return (x, out) -> {
      double valueRe = 0;
      double valueIm = 0;
      double slopeRe = 0;
      double slopeIm = 0;
      for (int power = terms - 1; power >= 0; power--) {
        slopeRe = slopeRe * x + valueRe;
        slopeIm = slopeIm * x + valueIm;
        valueRe = valueRe * x + re[power];
        valueIm = valueIm * x + im[power];
      }
      out[0] = valueRe;
      out[1] = valueIm;
      out[2] = slopeRe;
      out[3] = slopeIm;
    };
  }
}
