package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;

/** The first time at which a level's true error is over ε, as rows of a study's table. */
final class Horizon {
  /** The paper's ε. */
  static final double EPSILON = 0.1;

  /** The column that holds the horizon, or the end of the window if the error stays within ε. */
  static final String TIME = "horizon";

  private static final String REACHED = "reached";

  private Horizon() {}

  /** Returns a row for each level, from a table of true errors against time. */
  static DataTable of(DataRow start, DataTable trace) {
    List<DataRow> rows = new ArrayList<>();
    for (HierarchyLevel level : HierarchyLevel.values()) {
      List<Double> late =
          level.in(trace).where(row -> row.number("error") > EPSILON).values("time");
      double time = late.isEmpty() ? trace.max("time") : late.get(0);
      rows.add(
          start
              .with("method", level.method())
              .with(TIME, time)
              .with(REACHED, late.isEmpty() ? 0 : 1));
    }
    return new DataTable(rows);
  }

  /** Returns the rows whose horizon lies within the window. */
  static DataTable reached(DataTable horizons) {
    return horizons.where(REACHED, 1);
  }

  /** Returns the rows whose horizon is only the end of the window. */
  static DataTable notReached(DataTable horizons) {
    return horizons.where(REACHED, 0);
  }
}
