package org.quantumstar.trees.internal.loops;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.method.Row;

/**
 * The three levels of log A on a graph at one time, and how they were found.
 *
 * @param range the range of G1, or {@link LoopRange#ALL} if it left out no pair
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

  static GraphLevels of(
      Continuation.Solution solution,
      GaussianLoops loops,
      ClusterOrders orders,
      double remainder,
      int range) {
    WeakFrames frames = solution.frames();
    if (!Double.isFinite(frames.l0.add(loops.g1()).add(orders.g2()).abs())
        || Double.isNaN(remainder)) {
      return failed(solution, range);
    }
    double onTheWay = orders.isPhaseUnsure() ? 0 : frames.leastOnTheWay();
    return new GraphLevels(
        new LogAmplitudeSeries(
            frames.l0,
            frames.l0,
            loops.g1(),
            orders.g2(),
            remainder,
            frames.leastAtEnd(),
            onTheWay,
            loops.pairs()),
        loops.complete() ? LoopRange.ALL : range,
        solution.outcome().rounds());
  }

  /** Returns levels that are all the solution's L0, with an infinite estimate. */
  static GraphLevels failed(Continuation.Solution solution, int range) {
    WeakFrames frames = solution.frames();
    Complex l0 = frames.l0.isNaN() ? Complex.ZERO : frames.l0;
    return new GraphLevels(
        LogAmplitudeSeries.of(
            l0, Double.POSITIVE_INFINITY, frames.leastAtEnd(), /* unsure= */ true),
        range,
        solution.outcome().rounds());
  }

  GraphLevels withLeastOnTheWay(double least) {
    return new GraphLevels(
        new LogAmplitudeSeries(
            series.bare(),
            series.dressed(),
            series.g1(),
            series.g2(),
            series.remainder(),
            series.atEnd(),
            least,
            series.size()),
        range,
        rounds);
  }
}
