package org.quantumstar.core.model.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Reads the number in a cell, as spreadsheets and programs write it, and tells what the cell shows
 * about the decimal mark. One object reads cell after cell, so it is not thread-safe.
 */
final class NumberReader {
  /** No decimal mark. */
  static final char NONE = 0;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = DoubleStream.iterate(1, x -> 10 * x).limit(23).toArray();

  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 400;
  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)([.,])(\\d+))?");

  private char mark;
  private boolean ambiguous;

  /** Returns the decimal mark of the last number read: a point, a comma or {@link #NONE}. */
  char mark() {
    return mark;
  }

  /** Returns whether that mark could as well separate thousands, as in 1,234. */
  boolean isAmbiguous() {
    return ambiguous;
  }

  /** Returns the finite number in a cell that has no space around it, or else NaN. */
  double read(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return Double.NaN;
    }
    double value = plain(cell);
    return Double.isNaN(value) ? typeset(cell) : value;
  }

  /** Reads a sign, digits with one mark, and an exponent after E or Fortran's D. */
  private double plain(String cell) {
    int length = cell.length();
    int start = cell.charAt(0) == '-' || cell.charAt(0) == '+' ? 1 : 0;
    int markAt = -1;
    int significant = 0;
    long mantissa = 0;
    int end = start;
    for (; end < length; end++) {
      char c = cell.charAt(end);
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + (c - '0');
        significant += significant > 0 || c != '0' ? 1 : 0;
      } else if ((c == '.' || c == ',') && markAt < 0) {
        markAt = end;
      } else {
        break;
      }
    }
    int decimals = markAt < 0 ? 0 : end - markAt - 1;
    mark = markAt < 0 ? NONE : cell.charAt(markAt);
    double exponent = end == length ? 0 : exponent(cell, end);
    if (end - start == (markAt < 0 ? 0 : 1)
        || (mark == ',' && decimals == 0)
        || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    ambiguous =
        decimals == 3
            && end == length
            && markAt > start
            && markAt <= start + 3
            && cell.charAt(start) != '0';
    int power = (int) exponent - decimals;
    if (significant <= EXACT_DIGITS && Math.abs(power) < TENS.length) {
      // Both factors are exact, so the one operation rounds correctly.
      double size = power < 0 ? (double) mantissa / TENS[-power] : (double) mantissa * TENS[power];
      return cell.charAt(0) == '-' ? -size : size;
    }
    double value = Double.parseDouble(cell.replace(',', '.').replace('D', 'e').replace('d', 'e'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static double exponent(String cell, int from) {
    int at = from + 1;
    boolean negative = cell.startsWith("-", at);
    at += negative || cell.startsWith("+", at) ? 1 : 0;
    if ("eEdD".indexOf(cell.charAt(from)) < 0 || at == cell.length()) {
      return Double.NaN;
    }
    int exponent = 0;
    for (; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (c < '0' || c > '9') {
        return Double.NaN;
      }
      exponent = Math.min(100_000, 10 * exponent + (c - '0'));
    }
    return negative ? -exponent : exponent;
  }

  /** Reads a number with a typographic minus, or with thousands that cannot be decimals. */
  private double typeset(String cell) {
    String text =
        cell.replace('−', '-').replace('–', '-').replace('\u00a0', ' ').replace('\u202f', ' ');
    double value = plain(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      return Double.NaN;
    }
    String separator = grouped.group(2);
    String decimals = grouped.group(3) == null ? "" : grouped.group(3) + grouped.group(4);
    value = plain(grouped.group(1).replace(separator, "") + decimals);
    if (separator.equals(".") || separator.equals(",")) {
      mark = separator.equals(".") ? ',' : '.';
    }
    return value;
  }
}
