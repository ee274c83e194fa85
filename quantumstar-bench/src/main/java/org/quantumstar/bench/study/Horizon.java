package org.quantumstar.bench.study;

import java.util.Arrays;
import org.quantumstar.core.hierarchy.Diagnosis;

/** The first time at which a level's true error is over ε, as lines of a study. */
final class Horizon {
  /** The paper's ε. */
  static final double EPSILON = 0.1;

  /** The column that holds the horizon, or the end of the window if the error stays within ε. */
  static final String TIME = "horizon";

  private static final String REACHED = "reached";

  private Horizon() {}

  /**
   * Returns a line for each level, from a trace with true errors; see {@link Diagnosis#horizon}.
   */
  static DataTable of(DataRow start, DataTable trace) {
    double end = trace.statistics("time").getMax();
    return new DataTable(
        Arrays.stream(Level.values())
            .map(
                level -> {
                  DataTable beyond = level.in(trace).where(line -> line.number("error") > EPSILON);
                  boolean reached = !beyond.lines().isEmpty();
                  return start
                      .with("method", level.method())
                      .with(TIME, reached ? beyond.statistics("time").getMin() : end)
                      .with(REACHED, reached ? 1 : 0);
                })
            .toList());
  }

  /** Returns the lines whose horizon lies within the window. */
  static DataTable reached(DataTable horizons) {
    return horizons.where(REACHED, 1);
  }

  /** Returns the lines whose horizon is only the end of the window. */
  static DataTable censored(DataTable horizons) {
    return horizons.where(REACHED, 0);
  }
}
