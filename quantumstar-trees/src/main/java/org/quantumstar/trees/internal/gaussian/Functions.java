package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;

/** Linear algebra on functions that are held by their values at the nodes. */
final class Functions {
  private Functions() {}

  /** Returns a new function, factor·f. */
  static ComplexArray times(double factor, ComplexArray f) {
    ComplexArray product = new ComplexArray(f.re.length);
    add(new Complex(factor), f, product);
    return product;
  }

  /** Returns a new function, f + g. */
  static ComplexArray sum(ComplexArray f, ComplexArray g) {
    ComplexArray sum = times(1, f);
    sum.add(g);
    return sum;
  }

  /** Adds factor·f to another function. */
  static void add(Complex factor, ComplexArray f, ComplexArray to) {
    double re = factor.getReal();
    double im = factor.getImaginary();
    for (int i = 0; i < f.re.length; i++) {
      to.re[i] += re * f.re[i] - im * f.im[i];
      to.im[i] += re * f.im[i] + im * f.re[i];
    }
  }

  /** Returns Σ f* g. */
  static Complex overlap(ComplexArray f, ComplexArray g) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < f.re.length; i++) {
      re += f.re[i] * g.re[i] + f.im[i] * g.im[i];
      im += f.re[i] * g.im[i] - f.im[i] * g.re[i];
    }
    return new Complex(re, im);
  }

  static double squaredNorm(ComplexArray f) {
    double sum = 0;
    for (int i = 0; i < f.re.length; i++) {
      sum += f.norm(i);
    }
    return sum;
  }
}
