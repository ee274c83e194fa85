package org.quantumstar.bench.sweep.store;

import java.util.List;
import java.util.function.UnaryOperator;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.PointResult;

/**
 * Converts rows between today's columns and those of a sweep that began before {@code coherence}
 * was appended. The stored files are never rewritten, so a migration cannot be interrupted, and the
 * version that began a sweep can still open it.
 *
 * <p>The column {@code spin} needs no conversion: only a sweep with {@code --spin} has it, and that
 * option is part of what its points have in common.
 */
final class ColumnMigration {
  private final List<String> stored;
  private final List<String> wanted;

  /** Takes the columns of {@code sweep.json}, and today's. They must {@link #fit}. */
  ColumnMigration(List<String> stored, List<String> wanted) {
    this.stored = stored;
    this.wanted = wanted;
  }

  /** Returns the columns as they were before any was appended. */
  static List<String> original(List<String> columns) {
    int last = columns.size() - 1;
    return last >= 0 && columns.get(last).equals(ObserveReport.COHERENCE)
        ? columns.subList(0, last)
        : columns;
  }

  /** Returns whether stored rows hold all that is needed for the wanted columns. */
  static boolean fit(List<String> stored, List<String> wanted) {
    return stored.equals(wanted) || stored.equals(original(wanted));
  }

  /** Returns a new result with only the columns that the directory lists. */
  PointResult toStored(PointResult result) {
    return stored.equals(wanted)
        ? result
        : mapRows(result, row -> row.substring(0, row.lastIndexOf(',')));
  }

  /** Returns a stored result with today's columns. A joined journal may have rows of both kinds. */
  PointResult toWanted(PointResult result) {
    boolean lacksCoherence =
        wanted.contains(ObserveReport.COHERENCE)
            && !result.rows().isEmpty()
            && result.rows().get(0).split(",", -1).length < wanted.size();
    return lacksCoherence ? mapRows(result, this::withCoherence) : result;
  }

  private String withCoherence(String row) {
    String[] cells = row.split(",", -1);
    double x = Numerals.cell(cells[wanted.indexOf("x")]);
    double y = Numerals.cell(cells[wanted.indexOf("y")]);
    return row + "," + Text.exact(2 * Math.hypot(x, y));
  }

  private static PointResult mapRows(PointResult result, UnaryOperator<String> change) {
    return new PointResult(
        result.failed(), result.notes(), result.rows().stream().map(change).toList());
  }
}
