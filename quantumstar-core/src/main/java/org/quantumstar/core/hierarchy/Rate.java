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
    double error = row.errorInLog();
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

  /**
   * Returns whether the rate can be trusted: its row is ok, or else its own error is within 1% of
   * it. The error of log A grows with the number of spins, and that of the rate does not.
   */
  public boolean isKnown() {
    return Double.isFinite(error) && (status == Status.OK || error <= 0.01 * value);
  }
}
