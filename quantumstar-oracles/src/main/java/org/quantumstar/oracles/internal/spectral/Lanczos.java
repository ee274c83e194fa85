package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.quantumstar.oracles.internal.LanczosRecursion;
import org.quantumstar.oracles.internal.Tridiagonal;
import org.quantumstar.oracles.internal.Vectors;

/**
 * Finds a state's {@link Spectrum} by the Lanczos recursion, to rounding on a whole window at once.
 * After m steps the eigenvalues of the tridiagonal matrix are the nodes of the m-point Gauss rule
 * for the state's energy distribution. That needs no basis, so two vectors suffice.
 *
 * @param addProduct adds H times its first argument to its second
 */
record Lanczos(Vectors vectors, BiConsumer<double[], double[]> addProduct, double window) {
  /** The vectors held. */
  static final int VECTORS = 2;

  private static final int RESIDUAL_SAMPLES = 48;
  private static final double GOLDEN = 0.6180339887498949;

  /**
   * Returns about how many steps a window takes. However long it is, the recursion ends once it has
   * found every energy, which rounding delays to a few times the dimension.
   *
   * @param normIntegral a bound on ‖H‖ times the window's length
   */
  static double steps(double normIntegral, double dimension) {
    return 12 + Math.min(0.6 * normIntegral, 4 * dimension);
  }

  /** Returns about how many operations a window takes, eigenvalues and phase included. */
  static double cost(double normIntegral, double dimension, double productCost) {
    double steps = steps(normIntegral, dimension);
    return steps * (productCost + 2000 * steps + 100 * normIntegral);
  }

  /** Runs the recursion from a unit vector, which is overwritten. */
  Spectrum spectrum(double[] start, double expectedSteps, DoubleConsumer progress) {
    LanczosRecursion recursion = new LanczosRecursion(vectors, addProduct, start);
    int check = 1;
    for (int size = 1; ; size++) {
      double offDiagonal = recursion.step();
      double scale = recursion.scale();
      progress.accept(size / Math.max(size + 1, expectedSteps));
      double noise = ROUNDING * (1 + scale * window);
      if (size >= check || offDiagonal * window <= noise) {
        check = size + 1 + size / 5;
        Tridiagonal matrix = recursion.matrix();
        double error = offDiagonal * window <= noise ? noise : truncation(matrix, offDiagonal);
        if (error <= noise) {
          progress.accept(1);
          double[] weights = Arrays.stream(matrix.first).map(x -> x * x).toArray();
          double spread = ROUNDING * (2 + Math.sqrt(size));
          return new Spectrum(matrix.values, weights, error + 2 * spread, spread * scale);
        }
      }
    }
  }

  /**
   * Bounds the error in A. The error of the state is at most η(t), the integral of the last
   * off-diagonal element times the amplitude in the last Lanczos vector. To affect A, an error must
   * reach that vector and return to Ψ₀, and one of these takes at most T/2. So the error in A is at
   * most 2η(T/2), and at most 2η(T/2)·η(T).
   */
  private double truncation(Tridiagonal matrix, double offDiagonal) {
    double integral = 0;
    double halfway = 0;
    for (int sample = 1; sample <= RESIDUAL_SAMPLES; sample++) {
      // At even distances alone, a residual that is periodic could vanish at every sample.
      double atEnd = residual(matrix, window * sample / RESIDUAL_SAMPLES);
      double within = residual(matrix, window * (sample - sample * GOLDEN % 1) / RESIDUAL_SAMPLES);
      integral += offDiagonal * Math.max(atEnd, within) * window / RESIDUAL_SAMPLES;
      halfway = 2 * sample <= RESIDUAL_SAMPLES ? integral : halfway;
    }
    return 2 * halfway * Math.min(1, integral);
  }

  /** Returns the modulus of the state's part in the last Lanczos vector. */
  private static double residual(Tridiagonal matrix, double time) {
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
