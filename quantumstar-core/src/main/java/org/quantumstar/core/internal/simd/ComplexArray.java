package org.quantumstar.core.internal.simd;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** Complex numbers, with the real and the imaginary parts in an array each. Mutable. */
public final class ComplexArray {
  public final double[] re;
  public final double[] im;

  /** Makes so many zeros. */
  public ComplexArray(int length) {
    this(new double[length], new double[length]);
  }

  /** Makes a view of two arrays. */
  public ComplexArray(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** Returns {@code count} arrays of zeros. */
  public static ComplexArray[] several(int count, int length) {
    ComplexArray[] arrays = new ComplexArray[count];
    for (int k = 0; k < count; k++) {
      arrays[k] = new ComplexArray(length);
    }
    return arrays;
  }

  public Complex get(int index) {
    return new Complex(re[index], im[index]);
  }

  public void set(int index, Complex value) {
    re[index] = value.getReal();
    im[index] = value.getImaginary();
  }

  /** Returns the squared modulus of an element. */
  public double norm(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  /** Adds an array of the same length to this one. */
  public void add(ComplexArray other) {
    for (int i = 0; i < re.length; i++) {
      re[i] += other.re[i];
      im[i] += other.im[i];
    }
  }
}
