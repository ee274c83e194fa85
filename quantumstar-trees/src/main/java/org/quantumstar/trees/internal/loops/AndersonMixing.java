package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Speeds up the iteration x → g(x) of a holomorphic map on {@linkplain Nodes blocks}. The next x is
 * Σ c_k g(x_k) over the latest rounds, with the complex c that sum to 1 and make Σ c_k (g(x_k) −
 * x_k) shortest. Not thread-safe.
 */
final class AndersonMixing {
  /**
   * Added to the diagonal of the normalised Gram matrix, since late residuals are nearly dependent.
   */
  private static final double REGULARISER = 1e-12;

  /** So many numbers of each vector stay in the cache together. */
  private static final int CHUNK = 256 * Nodes.BLOCK;

  private final Workers<double[]> workers;
  private final int length;
  private final double[][] images;
  private final double[][] residuals;
  private final Complex[][] gram;
  private int rounds;

  /**
   * @param depth the number of earlier rounds that are kept beside the latest
   */
  AndersonMixing(TaskPool pool, int length, int depth) {
    workers = Workers.withScratch(pool, 0);
    this.length = length;
    images = new double[depth + 1][0];
    residuals = new double[depth + 1][0];
    gram = new Complex[depth + 1][depth + 1];
  }

  /** Returns the array to which the caller writes g(x) before {@link #mix}. */
  double[] nextImage() {
    int slot = rounds % images.length;
    if (images[slot].length == 0) {
      images[slot] = new double[length];
      residuals[slot] = new double[length];
    }
    return images[slot];
  }

  /** Replaces x by the next guess. */
  void mix(double[] x) {
    int slot = rounds++ % images.length;
    int kept = Math.min(rounds, images.length);
    double[] products =
        workers.sum(
            length,
            CHUNK,
            2 * kept,
            (none, from, to, sums) -> {
              double[] image = images[slot];
              double[] residual = residuals[slot];
              for (int i = from; i < to; i++) {
                residual[i] = image[i] - x[i];
              }
              for (int k = 0; k < kept; k++) {
                overlap(residuals[k], residual, from, to, sums, 2 * k);
              }
            });
    for (int k = 0; k < kept; k++) {
      gram[k][slot] = new Complex(products[2 * k], products[2 * k + 1]);
      gram[slot][k] = gram[k][slot].conjugate();
    }
    Complex[] shares = shares(kept);
    workers.sum(
        length,
        CHUNK,
        0,
        (none, from, to, sums) -> {
          Arrays.fill(x, from, to, 0);
          for (int k = 0; k < kept; k++) {
            addMultiple(shares[k], images[k], from, to, x);
          }
        });
  }

  /** Returns c ∝ G⁻¹(1, …, 1). */
  private Complex[] shares(int kept) {
    Complex[] scales = new Complex[kept];
    Arrays.setAll(scales, k -> new Complex(1 / Math.sqrt(gram[k][k].getReal() + 1e-100)));
    Complex[][] scaled = new Complex[kept][kept];
    for (int i = 0; i < kept; i++) {
      for (int k = 0; k < kept; k++) {
        scaled[i][k] =
            i == k
                ? new Complex(1 + REGULARISER)
                : gram[i][k].multiply(scales[i]).multiply(scales[k]);
      }
    }
    Complex[] shares =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(scaled))
            .getSolver()
            .solve(MatrixUtils.createFieldVector(scales))
            .ebeMultiply(MatrixUtils.createFieldVector(scales))
            .toArray();
    Complex sum = Arrays.stream(shares).reduce(Complex.ZERO, Complex::add);
    return Arrays.stream(shares).map(share -> share.divide(sum)).toArray(Complex[]::new);
  }

  private static void overlap(double[] a, double[] b, int from, int to, double[] out, int at) {
    double re = 0;
    double im = 0;
    for (int block = from; block < to; block += Nodes.BLOCK) {
      for (int j = 0; j < Nodes.COUNT; j++) {
        int i = block + j;
        re += a[i] * b[i] + a[i + Nodes.COUNT] * b[i + Nodes.COUNT];
        im += a[i] * b[i + Nodes.COUNT] - a[i + Nodes.COUNT] * b[i];
      }
    }
    out[at] = re;
    out[at + 1] = im;
  }

  private static void addMultiple(Complex factor, double[] a, int from, int to, double[] out) {
    double re = factor.getReal();
    double im = factor.getImaginary();
    for (int block = from; block < to; block += Nodes.BLOCK) {
      for (int j = 0; j < Nodes.COUNT; j++) {
        int i = block + j;
        out[i] += re * a[i] - im * a[i + Nodes.COUNT];
        out[i + Nodes.COUNT] += re * a[i + Nodes.COUNT] + im * a[i];
      }
    }
  }
}
