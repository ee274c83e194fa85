package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;

/** Linear algebra on functions that are held by their values at the nodes. */
final class Functions {
  private Functions() {}

  /** Returns a new function, factor·f. */
  static ComplexArray times(double factor, ComplexArray f) {
    ComplexArray product = new ComplexArray(f.re.length);
    Lanes.scalar().scale(factor, f.re, product.re, f.re.length);
    Lanes.scalar().scale(factor, f.im, product.im, f.im.length);
    return product;
  }

  /** Returns a new function, f + g. */
  static ComplexArray sum(ComplexArray f, ComplexArray g) {
    ComplexArray sum = times(1, f);
    sum.add(g);
    return sum;
  }

  /** Adds factor·f to another function. */
  static void add(Lanes lanes, Complex factor, ComplexArray f, ComplexArray to) {
    int length = f.re.length;
    lanes.add(1, to.re, factor.getReal(), f.re, to.re, length);
    lanes.add(1, to.re, -factor.getImaginary(), f.im, to.re, length);
    lanes.add(1, to.im, factor.getReal(), f.im, to.im, length);
    lanes.add(1, to.im, factor.getImaginary(), f.re, to.im, length);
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
