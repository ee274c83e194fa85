package org.quantumstar.core.hierarchy;

import static org.quantumstar.core.hierarchy.RepairedHierarchy.logError;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * The rows about one minimum of |A|, and the times that would narrow it down. Only the values of
 * rows that are ok count. The others are gaps, in which the minimum may hide.
 */
final class MinimumBracket {
  /** A dip falls below a quarter of the peaks beside it. */
  static final double DEEP = Math.log(4);

  /** Rows whose log|A| differ by less than this give the depth of the minimum. */
  private static final double LEVEL = 0.05;

  /** Rows that differ by less than this cannot give its time any better. */
  private static final double FLAT = 1e-6;

  private final List<Row> rows;
  private final double peak;
  private final int lowest;
  private final int before;
  private final int after;

  /**
   * Takes rows in rising time, of which the first and the last are ok.
   *
   * @param peak log|A| at the lower of the peaks beside them
   */
  MinimumBracket(List<Row> rows, double peak) {
    this.rows = rows;
    this.peak = peak;
    List<Integer> trusted =
        IntStream.range(0, rows.size()).filter(k -> isOk(rows.get(k))).boxed().toList();
    lowest =
        trusted.subList(1, trusted.size() - 1).stream()
            .min(Comparator.comparingDouble(k -> rows.get(k).logAbs()))
            .orElseThrow();
    before = trusted.get(trusted.indexOf(lowest) - 1);
    after = trusted.get(trusted.indexOf(lowest) + 1);
  }

  static boolean isOk(Row row) {
    return row.status() == Status.OK;
  }

  /** Returns the times to solve next, or none if the minimum is found or is too shallow. */
  List<Double> probes(double resolution) {
    if (time(after) - time(before) <= 2 * resolution) {
      return List.of();
    }
    if (hasGap()) {
      return edgeProbes(Math.max(resolution, (time(after) - time(before)) / 16));
    }
    // Within a rise of the error's square, the bracket is narrower than that error's own effect.
    double leastRise = Math.max(FLAT, Math.pow(rows.get(lowest).errorInLog(), 2));
    if (rise() < (isDeep() ? Math.min(LEVEL, leastRise) : LEVEL)) {
      return List.of();
    }
    // Midpoints halve any bracket. Near the bottom or a simple zero, a parabola in |A|² does
    // better.
    List<Double> times = new ArrayList<>();
    if (rise() > 1) {
      times.addAll(List.of(between(before, 0.5), between(lowest, 0.5)));
    }
    double vertex = time(lowest) - slope() / (2 * curvature());
    double widest = (time(after) - time(before)) / 32;
    double step = Math.max(0.9 * resolution, Math.min(widest, Math.abs(vertex - time(lowest)) / 8));
    times.addAll(List.of(vertex - step, vertex, vertex + step));
    times.removeIf(time -> !(time > time(before) && time < time(after)));
    // Rounding would decide between two times that all but coincide.
    times.removeIf(time -> Math.abs(time - time(lowest)) < 1e-3 * resolution);
    return times;
  }

  /** Closes in on the edges of a gap, which may be wide or a single time. */
  private List<Double> edgeProbes(double enough) {
    List<Double> times = new ArrayList<>();
    for (int k = before; k < after; k++) {
      boolean left = isOk(rows.get(k));
      boolean right = isOk(rows.get(k + 1));
      if ((left || right) && time(k + 1) - time(k) > enough) {
        times.add(between(k, 0.5));
        times.add(between(k, right ? 1.0 / 64 : 63.0 / 64));
      }
    }
    return times;
  }

  /**
   * Returns the dip, if the minimum is one.
   *
   * @param first this minimum's bracket before it was narrowed
   */
  Optional<Dip> dip(MinimumBracket first, double spins) {
    Row row = rows.get(lowest);
    boolean vanishing =
        rows.subList(before, after).stream().anyMatch(one -> one.status() == Status.NEAR_ZERO);
    if (!isDeep() && !vanishing) {
      return Optional.empty();
    }
    if (hasGap()) {
      double from = time(lowest - before > 1 ? before : lowest);
      double to = time(after - lowest > 1 ? after : lowest);
      return Optional.of(dip(row, (from + to) / 2, (to - from) / 2, false, spins));
    }
    // An error in A moves the minimum by itself over |dA/dt|, whose square is the curvature.
    double shift = Math.exp(logError(row) - first.top()) / Math.sqrt(first.curvature());
    double span = first.time(first.after) - first.time(first.before);
    double error = (time(after) - time(before)) / 2 + (shift < span ? shift : span);
    return Optional.of(dip(row, row.time(), error, rise() < LEVEL, spins));
  }

  /** Returns the dip whose least known row is the given one. */
  static Dip dip(Row row, double time, double timeError, boolean level, double spins) {
    boolean resolved = level && Double.isFinite(row.errorInLog());
    double log = row.logAbs();
    double larger = Math.max(log, logError(row));
    if (!resolved && Double.isFinite(larger)) {
      log = larger + Math.log1p(Math.exp(Math.min(log, logError(row)) - larger));
    }
    return new Dip(time, timeError, log, Rate.of(log, spins), resolved, row.method());
  }

  private boolean hasGap() {
    return after - before > 2;
  }

  private boolean isDeep() {
    return rows.get(lowest).logAbs() < peak - DEEP;
  }

  private double top() {
    return Math.max(rows.get(before).logAbs(), rows.get(after).logAbs());
  }

  private double rise() {
    return top() - rows.get(lowest).logAbs();
  }

  /** Returns the derivative at the lowest row of the parabola through |A|², over its top value. */
  private double slope() {
    return secant(before) + curvature() * (time(lowest) - time(before));
  }

  private double curvature() {
    return (secant(after) - secant(before)) / (time(after) - time(before));
  }

  private double secant(int other) {
    return (square(other) - square(lowest)) / (time(other) - time(lowest));
  }

  private double square(int k) {
    return Math.exp(2 * (rows.get(k).logAbs() - top()));
  }

  private double time(int k) {
    return rows.get(k).time();
  }

  private double between(int k, double fraction) {
    return time(k) + fraction * (time(k + 1) - time(k));
  }
}
