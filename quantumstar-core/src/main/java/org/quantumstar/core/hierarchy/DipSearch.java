package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * Finds the {@link Dip}s of |A| between 0 and the last output time. Every minimum among the samples
 * is narrowed down in rounds, and each round solves the model once for all of them.
 */
final class DipSearch {
  /** However few the output times are, the window is scanned in so many steps. */
  private static final int FEWEST_STEPS = 16;

  private static final int MOST_ROUNDS = 12;

  /** The share of the window to which a time is found. */
  private static final double RESOLUTION = 1e-7;

  private static final double ROUGH = 1e-3;

  /** The stretch about one minimum, and log|A| at the lower of the peaks beside it. */
  private record Valley(double from, double to, double peak) {}

  private final NavigableMap<Double, Row> curve = new TreeMap<>();
  private final Function<double[], List<Row>> solver;
  private final double spins;

  /**
   * Starts from the best row at each output time.
   *
   * @param solver gives a row for each of some further times
   */
  DipSearch(List<Row> known, Function<double[], List<Row>> solver, double spins) {
    known.forEach(row -> curve.put(row.time(), row));
    this.solver = solver;
    this.spins = spins;
  }

  /** Returns every row so far, in rising time. */
  List<Row> rows() {
    return List.copyOf(curve.values());
  }

  /** Does the search, and returns the dips in rising time. */
  List<Dip> run() {
    double end = curve.lastKey();
    if (end == 0) {
      return List.of();
    }
    solve(scan(end));
    Optional<Dip> last = lookAtTheEnd();
    List<Valley> valleys = valleys();
    List<MinimumBracket> first = valleys.stream().map(this::bracket).toList();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Double> times = new ArrayList<>();
      for (Valley valley : valleys) {
        List<Double> probes = bracket(valley).probes(RESOLUTION * end);
        times.addAll(probes);
        if (round == 0 && !probes.isEmpty()) {
          // These rows may be by a rougher method, whose error could pass for the minimum.
          curve.subMap(valley.from(), false, valley.to(), false).values().stream()
              .filter(row -> MinimumBracket.isOk(row) && row.errorEstimate() > ROUGH)
              .forEach(row -> times.add(row.time()));
        }
      }
      solve(times);
    }
    List<Dip> dips = new ArrayList<>();
    for (int k = 0; k < valleys.size(); k++) {
      bracket(valleys.get(k)).dip(first.get(k), spins).ifPresent(dips::add);
    }
    last.ifPresent(dips::add);
    return List.copyOf(dips);
  }

  /** Returns the times that fill the wide gaps between the output times. */
  private List<Double> scan(double end) {
    List<Double> times = new ArrayList<>();
    double previous = 0;
    for (double time : curve.keySet()) {
      int steps = (int) Math.ceil((time - previous) * FEWEST_STEPS / end - 1e-6);
      for (int step = 1; step < steps; step++) {
        times.add(previous + (time - previous) * step / steps);
      }
      previous = time;
    }
    if (curve.firstKey() > 0) {
      times.add(0.0);
    }
    return times;
  }

  /**
   * Looks just before the end if |A| plunges there, which shows a minimum in the last step. Returns
   * the dip of a zero at the very end, where the fall of log|A| steepens without bound.
   */
  private Optional<Dip> lookAtTheEnd() {
    List<Row> tail = tail();
    if (!MinimumBracket.isOk(tail.get(1))
        || tail.get(0).logAbs() > tail.get(2).logAbs() - Math.log(2)) {
      return Optional.empty();
    }
    double end = curve.lastKey();
    double step = (end - tail.get(1).time()) / 64;
    solve(List.of(end - 2 * step, end - step, end));
    tail = tail();
    double lastFall = tail.get(1).logAbs() - tail.get(0).logAbs();
    double earlierFall = tail.get(2).logAbs() - tail.get(1).logAbs();
    boolean vanishes =
        tail.get(0).status() != Status.UNCONTROLLED
            && MinimumBracket.isOk(tail.get(1))
            && MinimumBracket.isOk(tail.get(2))
            && lastFall > Math.max(MinimumBracket.DEEP, 2 * earlierFall);
    Row least = tail.get(MinimumBracket.isOk(tail.get(0)) ? 0 : 1);
    return vanishes
        ? Optional.of(MinimumBracket.dip(least, end, step, false, spins))
        : Optional.empty();
  }

  /** Returns the last three rows, latest first. */
  private List<Row> tail() {
    return curve.descendingMap().values().stream().limit(3).toList();
  }

  private List<Valley> valleys() {
    List<Row> rows = curve.values().stream().filter(MinimumBracket::isOk).toList();
    double[] logs = rows.stream().mapToDouble(Row::logAbs).toArray();
    List<Valley> valleys = new ArrayList<>();
    for (int k = 1; k + 1 < logs.length; k++) {
      if (logs[k] < logs[k - 1] && logs[k] <= logs[k + 1]) {
        int left = climb(logs, k, -1);
        int right = climb(logs, k, 1);
        // A slope that the window cuts off has no known peak.
        double peak = right + 1 == logs.length ? logs[left] : Math.min(logs[left], logs[right]);
        valleys.add(new Valley(rows.get(k - 1).time(), rows.get(k + 1).time(), peak));
      }
    }
    return valleys;
  }

  private static int climb(double[] logs, int from, int direction) {
    int k = from;
    while (k + direction >= 0 && k + direction < logs.length && logs[k + direction] >= logs[k]) {
      k += direction;
    }
    return k;
  }

  private MinimumBracket bracket(Valley valley) {
    return new MinimumBracket(
        List.copyOf(curve.subMap(valley.from(), true, valley.to(), true).values()), valley.peak());
  }

  private void solve(Collection<Double> times) {
    if (!times.isEmpty()) {
      for (Row row : solver.apply(times.stream().mapToDouble(t -> t).distinct().toArray())) {
        curve.merge(row.time(), row, (old, fresh) -> MinimumBracket.isOk(fresh) ? fresh : old);
      }
    }
  }
}
