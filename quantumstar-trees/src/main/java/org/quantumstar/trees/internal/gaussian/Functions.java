package org.quantumstar.trees.internal.gaussian;

import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;

/** Linear algebra on functions that are held by their values at the nodes. */
final class Functions {
  private Functions() {}

  static ComplexArray copy(ComplexArray f) {
    ComplexArray copy = new ComplexArray(f.re.length);
    System.arraycopy(f.re, 0, copy.re, 0, f.re.length);
    System.arraycopy(f.im, 0, copy.im, 0, f.im.length);
    return copy;
  }

  /** Returns a new function, factor·f. */
  static ComplexArray times(double factor, ComplexArray f) {
    ComplexArray product = new ComplexArray(f.re.length);
    Lanes.scalar().scale(factor, f.re, product.re, f.re.length);
    Lanes.scalar().scale(factor, f.im, product.im, f.im.length);
    return product;
  }

  /** Returns a new function, f + g. */
  static ComplexArray sum(ComplexArray f, ComplexArray g) {
    ComplexArray sum = copy(f);
    sum.add(g);
    return sum;
  }

  static double squaredNorm(ComplexArray f) {
    double sum = 0;
    for (int i = 0; i < f.re.length; i++) {
      sum += f.norm(i);
    }
    return sum;
  }
}
