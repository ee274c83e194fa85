package org.quantumstar.core.internal.linalg;

/** The kernels for real matrices in plain Java. Imaginary arguments are taken to be zero. */
class RealKernels extends Kernels {

  @Override
  public void multiply(ComplexMatrix a, ComplexMatrix b, int bStart, ComplexMatrix c, int cStart) {
    int n = b.columns();
    for (int i = 0; i < a.rows(); i++) {
      // Four entries at a time; those past a row's end are written over later.
      for (int j = 0, to = cStart + i * n; j < n; j += 4, to += 4) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int k = 0, from = bStart + j; k < a.columns(); k++, from += n) {
          double x = a.re(i, k);
          sum0 += x * b.re[from];
          sum1 += x * b.re[from + 1];
          sum2 += x * b.re[from + 2];
          sum3 += x * b.re[from + 3];
        }
        c.re[to] = sum0;
        c.re[to + 1] = sum1;
        c.re[to + 2] = sum2;
        c.re[to + 3] = sum3;
      }
    }
  }

  @Override
  public void dot(ComplexMatrix x, int i, int j, int n, double[] out) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += x.re[i + k] * x.re[j + k];
    }
    out[0] = sum;
    out[1] = 0;
  }

  @Override
  public void subtract(ComplexMatrix x, int i, int j, int n, double re, double im) {
    for (int k = 0; k < n; k++) {
      x.re[i + k] -= re * x.re[j + k];
    }
  }

  @Override
  public void rotate(ComplexMatrix x, int i, int j, int n, double c, double sRe, double sIm) {
    for (int k = 0; k < n; k++) {
      double u = x.re[i + k];
      double v = x.re[j + k];
      x.re[i + k] = c * u - sRe * v;
      x.re[j + k] = c * v + sRe * u;
    }
  }
}
