package org.quantumstar.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.util.Pair;

/** The curve exp(−(t/T₂)ⁿ) that is nearest to some values. Its parameters are log T₂ and log n. */
final class StretchedExponential {
  private static final int MOST_STEPS = 200;

  /**
   * The exponents that the search starts from: those of fast, static and slow noise, and beyond.
   */
  private static final double[] FIRST_EXPONENTS = {1, 2, 4};

  private final double[] times;
  private final double t2;
  private final double exponent;
  private final RealVector residuals;

  /** The derivatives of the parameters by the values: the Jacobian's pseudoinverse. */
  private final RealMatrix sensitivities;

  private StretchedExponential(double[] times, LeastSquaresOptimizer.Optimum best) {
    this.times = times;
    t2 = Math.exp(best.getPoint().getEntry(0));
    exponent = Math.exp(best.getPoint().getEntry(1));
    residuals = best.getResiduals();
    RealMatrix transposed = best.getJacobian().transpose();
    sensitivities =
        new LUDecomposition(transposed.multiply(best.getJacobian())).getSolver().solve(transposed);
  }

  /**
   * Fits values at rising times by Levenberg and Marquardt, unless they determine no parameters.
   */
  static Optional<StretchedExponential> fit(double[] times, double[] values) {
    double guess =
        IntStream.range(0, times.length)
            .filter(k -> times[k] > 0 && values[k] < 1 / Math.E)
            .mapToDouble(k -> times[k])
            .findFirst()
            .orElse(times[times.length - 1]);
    List<LeastSquaresOptimizer.Optimum> found = new ArrayList<>();
    for (double exponent : FIRST_EXPONENTS) {
      search(times, values, guess, exponent).ifPresent(found::add);
    }
    try {
      return found.stream()
          .min(Comparator.comparingDouble(LeastSquaresOptimizer.Optimum::getRMS))
          .map(best -> new StretchedExponential(times, best));
    } catch (SingularMatrixException undetermined) {
      return Optional.empty();
    }
  }

  private static Optional<LeastSquaresOptimizer.Optimum> search(
      double[] times, double[] values, double t2, double exponent) {
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(new double[] {Math.log(t2), Math.log(exponent)})
            .model(point -> evaluate(times, point))
            .target(values)
            .maxIterations(MOST_STEPS)
            .maxEvaluations(MOST_STEPS)
            .build();
    try {
      return Optional.of(new LevenbergMarquardtOptimizer().optimize(problem))
          .filter(best -> Double.isFinite(best.getRMS()));
    } catch (MathIllegalStateException notConverged) {
      return Optional.empty();
    }
  }

  /** Returns f = exp(−u) with u = (t/T₂)ⁿ, and its derivatives n u f and −u f log u. */
  private static Pair<RealVector, RealMatrix> evaluate(double[] times, RealVector point) {
    double exponent = Math.exp(point.getEntry(1));
    double[] values = new double[times.length];
    double[][] jacobian = new double[times.length][2];
    for (int k = 0; k < times.length; k++) {
      double logPower = exponent * (Math.log(times[k]) - point.getEntry(0));
      double power = Math.exp(logPower);
      values[k] = Math.exp(-power);
      if (power > 0 && values[k] > 0) {
        jacobian[k][0] = exponent * power * values[k];
        jacobian[k][1] = -logPower * power * values[k];
      }
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }

  double t2() {
    return t2;
  }

  double exponent() {
    return exponent;
  }

  double valueAt(double time) {
    return Math.exp(-Math.pow(time / t2, exponent));
  }

  double residual(int index) {
    return residuals.getEntry(index);
  }

  /** Returns how far in log t the values pass 1/e from T₂: e|r|/n, for the residual r at T₂. */
  double shiftAtT2() {
    int after = IntStream.range(1, times.length).filter(k -> times[k] >= t2).findFirst().orElse(0);
    if (after == 0 || times[after - 1] >= t2) {
      return 0;
    }
    double share = (t2 - times[after - 1]) / (times[after] - times[after - 1]);
    return Math.E
        * Math.abs((1 - share) * residual(after - 1) + share * residual(after))
        / exponent;
  }

  double largestResidual() {
    return residuals.getLInfNorm();
  }

  /** Returns the root mean square of the residuals. */
  double misfit() {
    return residuals.getNorm() / Math.sqrt(residuals.getDimension());
  }

  /**
   * Returns the derivatives of log T₂ (parameter 0) or of log n (1) by each value, in a new array.
   */
  double[] sensitivity(int parameter) {
    return sensitivities.getRow(parameter);
  }
}
