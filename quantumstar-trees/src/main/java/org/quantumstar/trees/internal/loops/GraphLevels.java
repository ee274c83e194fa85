package org.quantumstar.trees.internal.loops;

import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.method.Row;

/**
 * The three levels of log A on a graph at one time, and how they were found.
 *
 * @param range the range of G1, or {@link LoopRange#ALL}
 * @param rounds the rounds that the mean field took
 */
public record GraphLevels(LogAmplitudeSeries series, int range, int rounds) {
  /** Returns the row of a level, from 0 to 2, for a graph of so many spins. */
  public Row row(double time, String name, int level, double epsilon, double spins) {
    Row bare = series.row(time, name, level, epsilon);
    Row row = bare.withDetail("error_per_spin", bare.errorEstimate() / spins);
    return (range == LoopRange.ALL
            ? row.withDetail("range", "all")
            : row.withDetail("range", range))
        .withDetail("rounds", rounds)
        .withDetail("least_tau", series.atEnd());
  }
}
