package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.quantumstar.core.method.Progress;
import org.quantumstar.oracles.internal.Vectors;

/**
 * Finds a state's {@link Spectrum} by the Lanczos recursion, to rounding on a whole window at once.
 * After m steps the eigenvalues of the tridiagonal matrix are the nodes of the m-point Gauss rule
 * for the state's energy distribution. That needs no basis, so two vectors suffice.
 */
final class Lanczos {
  /** The vectors held. */
  static final int VECTORS = 2;

  private static final int LEAK_SAMPLES = 48;
  private static final double GOLDEN = 0.6180339887498949;

  private final Vectors vectors;
  private final BiConsumer<double[], double[]> addProduct;
  private final double window;

  /** Takes an operator that adds H times its first argument to its second. */
  Lanczos(Vectors vectors, BiConsumer<double[], double[]> addProduct, double window) {
    this.vectors = vectors;
    this.addProduct = addProduct;
    this.window = window;
  }

  /**
   * Returns about how many steps a window takes. However long it is, the recursion ends once it has
   * found every energy, which rounding delays to a few times the dimension.
   *
   * @param action a bound on ‖H‖ times the window's length
   */
  static double steps(double action, double dimension) {
    return 12 + Math.min(0.6 * action, 4 * dimension);
  }

  /** Returns about how many operations a window takes, eigenvalues and phase included. */
  static double cost(double action, double dimension, double productCost) {
    double steps = steps(action, dimension);
    return steps * (productCost + 2000 * steps + 100 * action);
  }

  /** Runs the recursion from a unit vector, which is overwritten. */
  Spectrum spectrum(double[] start, String stage, double expectedSteps, Progress progress) {
    double[] current = start;
    double[] next = vectors.zeros();
    double[] alpha = new double[64];
    double[] beta = new double[64];
    double scale = 0;
    int check = 1;
    for (int size = 1; ; size++) {
      if (size > alpha.length) {
        alpha = Arrays.copyOf(alpha, 2 * size);
        beta = Arrays.copyOf(beta, 2 * size);
      }
      addProduct.accept(current, next);
      alpha[size - 1] = vectors.dot(current, next);
      vectors.combine(-alpha[size - 1], current, 1, next);
      double link = vectors.norm(next);
      beta[size - 1] = link;
      scale = Math.max(scale, Math.abs(alpha[size - 1]) + 2 * link);
      progress.report(stage, size, Math.max(size + 1L, (long) expectedSteps));
      double noise = ROUNDING * (1 + scale * window);
      if (size >= check || link * window <= noise) {
        check = size + 1 + size / 5;
        Tridiagonal matrix = new Tridiagonal(alpha, beta, size);
        double error = link * window <= noise ? noise : truncation(matrix, link);
        if (error <= noise) {
          progress.report(stage, size, size);
          double[] weights = Arrays.stream(matrix.first).map(x -> x * x).toArray();
          double spread = ROUNDING * (2 + Math.sqrt(size));
          return new Spectrum(matrix.values, weights, error + 2 * spread, spread * scale);
        }
      }
      vectors.combine(0, next, 1 / link, next);
      vectors.combine(0, current, -link, current);
      double[] spare = current;
      current = next;
      next = spare;
    }
  }

  /**
   * Bounds the error in A. The state errs by no more than η(t), the integral of what leaks through
   * the last link. What leaks must also find its way back to Ψ₀, and one of the two journeys takes
   * at most half the window: A errs by no more than 2η(T/2), or 2η(T/2)·η(T).
   */
  private double truncation(Tridiagonal matrix, double link) {
    double leaked = 0;
    double halfway = 0;
    for (int sample = 1; sample <= LEAK_SAMPLES; sample++) {
      // At even distances alone, a leak that is periodic could vanish at every sample.
      double atEnd = leak(matrix, window * sample / LEAK_SAMPLES);
      double within = leak(matrix, window * (sample - sample * GOLDEN % 1) / LEAK_SAMPLES);
      leaked += link * Math.max(atEnd, within) * window / LEAK_SAMPLES;
      halfway = 2 * sample <= LEAK_SAMPLES ? leaked : halfway;
    }
    return 2 * halfway * Math.min(1, leaked);
  }

  /** Returns the modulus of the state's part in the last Lanczos vector. */
  private static double leak(Tridiagonal matrix, double time) {
    double re = 0;
    double im = 0;
    for (int line = 0; line < matrix.values.length; line++) {
      double weight = matrix.first[line] * matrix.last[line];
      re += weight * Math.cos(matrix.values[line] * time);
      im += weight * Math.sin(matrix.values[line] * time);
    }
    return Math.hypot(re, im);
  }
}
