package org.quantumstar.trees.kit;

import java.util.Locale;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;

/** The assertions of the checks, for rows and readings alike. */
final class Comparisons {
  private Comparisons() {}

  /** Returns the error of a row, in the sense of its estimate, if another one is right. */
  static double error(Finding row, Finding right) {
    return row instanceof Row amplitude
        ? amplitude.errorAgainst((Row) right)
        : ((Reading) row).distanceTo((Reading) right);
  }

  static void requireNear(Finding row, String what, Finding right, double allowed) {
    requireNear(row, what, right, error(row, right), allowed);
  }

  /** As {@link #requireNear}, but a whole turn of the phase counts as an error too. */
  static void requireSameBranch(Row row, String what, Complex logAmplitude, double allowed) {
    requireNear(row, what, logAmplitude, row.logAmplitude().subtract(logAmplitude).abs(), allowed);
  }

  private static void requireNear(
      Finding row, String what, Object right, double error, double allowed) {
    require(
        error <= allowed,
        String.format(
            Locale.ROOT,
            "%s\nis %.2g from %s, where %.2g is allowed:\n%s",
            row,
            error,
            what,
            allowed,
            right));
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
