package org.quantumstar.core.hierarchy;

import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * The rate function λ = −log|A|²/N of N spins, at one time. Its peaks turn into cusps at a
 * dynamical phase transition.
 *
 * @param time the final time T
 * @param value λ, which is infinite at an exact zero
 * @param error the estimated error in λ, which is infinite where A cannot be told from zero
 * @param method the method that gave A
 * @param status the verdict on that method's row
 */
public record Rate(double time, double value, double error, String method, Status status) {
  static Rate of(Row row, double spins) {
    double error = errorInLog(row);
    return new Rate(
        row.time(),
        of(row.logAbs(), spins),
        Double.isFinite(error) ? 2 * error / spins : error,
        row.method(),
        row.status());
  }

  static double of(double logAbs, double spins) {
    return Double.isFinite(logAbs) ? -2 * logAbs / spins + 0.0 : -logAbs;
  }

  /** Returns a row's estimated error in log|A|, whatever its own estimate is relative to. */
  static double errorInLog(Row row) {
    if (row.logScale().isEmpty()) {
      return row.errorEstimate();
    }
    double share = row.errorEstimate() * Math.exp(row.logScale().getAsDouble() - row.logAbs());
    return share < 1 ? -Math.log1p(-share) : Double.POSITIVE_INFINITY;
  }
}
