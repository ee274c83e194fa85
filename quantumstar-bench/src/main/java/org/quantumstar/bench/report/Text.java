package org.quantumstar.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and names as reports show them, whatever the locale. */
public final class Text {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private Text() {}

  /** Returns a name with no character that could steer a terminal, end a line or break XML. */
  public static String printable(String name) {
    return UNPRINTABLE.matcher(name).replaceAll("?");
  }

  /** Returns a number rounded to so many significant digits, with no trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return exact(value);
    }
    BigDecimal near = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = near.precision() - near.scale() - 1;
    return exponent >= -4 && exponent < 12
        ? near.toPlainString()
        : near.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Returns digits enough to read the same double back, or {@code inf} or {@code -inf}. */
  public static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return Double.toString(value + 0.0).replace('E', 'e');
  }

  /** Returns six decimals, so that a column lines up, or an exponent where they would mislead. */
  static String fixed(double value) {
    double size = Math.abs(value);
    boolean plain = size == 0 || (size >= 1e-4 && size < 1e9);
    return format(plain ? "%.6f" : "%.2e", value);
  }

  /** Returns six decimals of a number whose error is absolute, so that rounding shows as 0. */
  static String absolute(double value) {
    return Math.abs(value) < 1e4
        ? format("%.6f", Math.abs(value) < 5e-7 ? 0 : value)
        : format("%.2e", value);
  }

  /** Returns an error to two digits. */
  static String error(double value) {
    return value == 0 ? "0" : format("%.1e", value);
  }

  private static String format(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value + 0.0) : exact(value);
  }
}
