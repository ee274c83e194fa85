package org.quantumstar.bench.sweep;

import java.io.Serializable;
import java.util.List;
import org.quantumstar.bench.report.Text;

/**
 * The result of one point of a sweep, or its failure. None of its texts has a tab or a line break.
 *
 * @param failed whether it could not be solved
 * @param notes the cause if it failed, and otherwise the methods' warnings
 * @param rows the lines that {@code run} or {@code observe} would write as CSV, without the header
 */
public record PointResult(boolean failed, List<String> notes, List<String> rows)
    implements Serializable {
  /** Returns the result of a point that failed. */
  public static PointResult failure(String cause) {
    return new PointResult(true, List.of(oneLine(cause)), List.of());
  }

  static String oneLine(String text) {
    return Text.printable(text.replaceAll("\\s+", " "));
  }
}
