package org.quantumstar.bench.sweep.report;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.method.Status;

/** The mean of one row over seeds, column by column, by Welford's recurrence. */
final class SeedMean {
  /** From best to worst. The last is a mean that lacks some seeds, and so may be biased. */
  private static final List<String> STATUSES =
      List.of(
          Status.OK.label(), Status.NEAR_ZERO.label(), Status.UNCONTROLLED.label(), "incomplete");

  private static final Set<String> LABELS = Set.of("time", "method", "status", "solver");

  /** Where a job's rows have their cells. */
  static final class ColumnIndices {
    private final int time;
    private final int method;
    private final int status;
    private final List<String> numeric;
    private final int[] places;

    ColumnIndices(List<String> columns) {
      time = columns.indexOf("time");
      method = columns.indexOf("method");
      status = columns.indexOf("status");
      numeric = columns.stream().filter(name -> !LABELS.contains(name)).toList();
      places = numeric.stream().mapToInt(columns::indexOf).toArray();
    }

    /** Returns the names of the columns that are averaged. */
    List<String> numeric() {
      return numeric;
    }
  }

  private final ColumnIndices layout;
  private final double[] means;

  /** √Σ(x − mean)² for each column. The sum itself could underflow if A is small. */
  private final double[] spreads;

  private String time = "";
  private String method = "";
  private int worst;
  private int seeds;

  private SeedMean(ColumnIndices layout) {
    this.layout = layout;
    means = new double[layout.places.length];
    spreads = new double[means.length];
  }

  /** Returns the means of the rows of one combination of values; none if all its seeds failed. */
  static List<SeedMean> over(Store store, int combination, ColumnIndices layout)
      throws IOException {
    List<SeedMean> means = new ArrayList<>();
    int seeds = store.grid().seeds();
    for (int seed = 0; seed < seeds; seed++) {
      List<String> rows = store.result(combination * seeds + seed).rows();
      for (int k = 0; k < rows.size(); k++) {
        if (k == means.size()) {
          means.add(new SeedMean(layout));
        }
        means.get(k).add(rows.get(k).split(",", -1));
      }
    }
    means.forEach(mean -> mean.worst = mean.seeds < seeds ? STATUSES.size() - 1 : mean.worst);
    return means;
  }

  private void add(String[] cells) {
    time = cells[layout.time];
    method = cells[layout.method];
    worst = Math.max(worst, STATUSES.indexOf(cells[layout.status]));
    seeds++;
    for (int k = 0; k < means.length; k++) {
      double value = number(cells[layout.places[k]]);
      if (Double.isInfinite(value) || Double.isInfinite(means[k])) {
        means[k] = Double.isInfinite(means[k]) ? means[k] : value;
        spreads[k] = Double.POSITIVE_INFINITY;
      } else {
        double before = means[k];
        // Dividing first keeps the largest doubles, which failed approximations give, finite.
        means[k] += value / seeds - before / seeds;
        spreads[k] = Math.hypot(spreads[k], (value - before) * Math.sqrt(1 - 1.0 / seeds));
      }
    }
  }

  private static double number(String cell) {
    return switch (cell) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> NumberInput.parseDouble(cell, true);
    };
  }

  String time() {
    return time;
  }

  String method() {
    return method;
  }

  int seeds() {
    return seeds;
  }

  String status() {
    return STATUSES.get(worst);
  }

  boolean isOk() {
    return worst == 0;
  }

  double value(int column) {
    return means[column];
  }

  /** Returns s/√n, with s the sample's standard deviation; NaN for a single seed. */
  double standardError(int column) {
    return seeds == 1 ? Double.NaN : spreads[column] / Math.sqrt(seeds * (seeds - 1.0));
  }
}
