package org.quantumstar.bench.sweep.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.method.Status;

/** The mean of one row over seeds, column by column, by Welford's recurrence. */
final class SeedMean {
  /** Stands, in place of a column, for 2|mean of ⟨Sx⟩ + i⟨Sy⟩|: the coherence of the ensemble. */
  static final int COHERENCE_OF_MEAN = -1;

  /** The summary's columns for the mean of the coherence, and for the coherence of the mean. */
  static final List<String> COHERENCE_COLUMNS =
      List.of(
          "coherence_mean", "coherence_stderr", "ensemble_coherence", "ensemble_coherence_stderr");

  /** From best to worst. The last is a mean that lacks some seeds, and so may be biased. */
  private static final List<String> STATUSES =
      List.of(
          Status.OK.label(), Status.NEAR_ZERO.label(), Status.UNCONTROLLED.label(), "incomplete");

  private static final Set<String> LABELS =
      Set.of("time", "method", "status", "solver", ObserveReport.SPIN);

  /** Where a job's rows have their cells. */
  static final class ColumnIndices {
    private final int time;
    private final int method;
    private final int status;
    private final int count;
    private final boolean hasSpin;
    private final List<String> numeric;
    private final int[] places;

    /** The places of ⟨Sx⟩ and ⟨Sy⟩ among the numeric columns, or −1. */
    private final int x;

    private final int y;

    ColumnIndices(List<String> columns) {
      count = columns.size();
      hasSpin = columns.contains(ObserveReport.SPIN);
      time = columns.indexOf("time");
      method = columns.indexOf("method");
      status = columns.indexOf("status");
      numeric = columns.stream().filter(name -> !LABELS.contains(name)).toList();
      places = numeric.stream().mapToInt(columns::indexOf).toArray();
      x = numeric.indexOf("x");
      y = numeric.indexOf("y");
    }

    /** Returns a row's cells. Only a spin's label can hold a comma, and it is the last. */
    String[] split(String row) {
      return row.split(",", count);
    }

    /** Returns the method and the spin of a row. */
    Curve curve(String[] cells) {
      String spin = hasSpin ? cells[count - 1] : "";
      return new Curve(
          cells[method],
          spin.startsWith("\"")
              ? spin.substring(1, spin.length() - 1).replace("\"\"", "\"")
              : spin);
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

  /** Σ(x − mean)(y − mean) of ⟨Sx⟩ and ⟨Sy⟩. */
  private double comoment;

  private String time = "";
  private final Curve curve;
  private int worst;
  private int seeds;

  private SeedMean(ColumnIndices layout, Curve curve) {
    this.curve = curve;
    this.layout = layout;
    means = new double[layout.places.length];
    spreads = new double[means.length];
  }

  /**
   * Returns the means of the rows of one combination of values; none if all its seeds failed. A
   * spin that only some seeds have is averaged over those, and is incomplete.
   */
  static List<SeedMean> over(Store store, int combination, ColumnIndices layout)
      throws IOException {
    // The means of a curve are in the model's order of times.
    Map<Curve, List<SeedMean>> curves = new LinkedHashMap<>();
    int seeds = store.grid().seeds();
    for (int seed = 0; seed < seeds; seed++) {
      Map<Curve, Integer> seen = new HashMap<>();
      for (String row : store.result(combination * seeds + seed).rows()) {
        String[] cells = layout.split(row);
        Curve curve = layout.curve(cells);
        List<SeedMean> own = curves.computeIfAbsent(curve, key -> new ArrayList<>());
        int time = seen.merge(curve, 1, Integer::sum) - 1;
        if (time == own.size()) {
          own.add(new SeedMean(layout, curve));
        }
        own.get(time).add(cells);
      }
    }
    int times = curves.values().stream().mapToInt(List::size).max().orElse(0);
    List<SeedMean> means =
        IntStream.range(0, times)
            .boxed()
            .flatMap(
                time ->
                    curves.values().stream()
                        .filter(own -> time < own.size())
                        .map(own -> own.get(time)))
            .toList();
    means.forEach(mean -> mean.worst = mean.seeds < seeds ? STATUSES.size() - 1 : mean.worst);
    return means;
  }

  private void add(String[] cells) {
    time = cells[layout.time];

    worst = Math.max(worst, STATUSES.indexOf(cells[layout.status]));
    seeds++;
    if (layout.x >= 0 && layout.y >= 0) {
      comoment += deviation(cells, layout.x) * deviation(cells, layout.y) * (1 - 1.0 / seeds);
    }
    for (int k = 0; k < means.length; k++) {
      double value = Numerals.cell(cells[layout.places[k]]);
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

  private double deviation(String[] cells, int column) {
    return Numerals.cell(cells[layout.places[column]]) - means[column];
  }

  String time() {
    return time;
  }

  Curve curve() {
    return curve;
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
    return column == COHERENCE_OF_MEAN
        ? 2 * Math.hypot(means[layout.x], means[layout.y])
        : means[column];
  }

  /** Returns s/√n, with s the sample's standard deviation; NaN for a single seed. */
  double standardError(int column) {
    double spread = column == COHERENCE_OF_MEAN ? 2 * spreadAlongMean() : spreads[column];
    return seeds == 1 ? Double.NaN : spread / Math.sqrt(seeds * (seeds - 1.0));
  }

  /** Returns the spread of (⟨Sx⟩, ⟨Sy⟩) along its mean, which is what changes the modulus. */
  private double spreadAlongMean() {
    double angle = Math.atan2(means[layout.y], means[layout.x]);
    double x = Math.cos(angle) * spreads[layout.x];
    double y = Math.sin(angle) * spreads[layout.y];
    double square = x * x + y * y + Math.sin(2 * angle) * comoment;
    return Double.isNaN(square) ? Double.POSITIVE_INFINITY : Math.sqrt(Math.max(0, square));
  }
}
