package org.quantumstar.bench.sweep.report;

import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.bench.sweep.SweepJob;

/**
 * One of the three columns whose means a sweep plots and prints, such as Re A or ⟨Sx⟩.
 *
 * @param label its heading
 * @param column its place among the numeric columns
 */
record SummaryColumn(String label, int column) {
  static List<SummaryColumn> of(SweepJob job) {
    List<String> numeric = new SeedMean.ColumnIndices(job.columns()).numeric();
    List<String> names =
        job.observe() ? List.of("x", "y", "z") : List.of("real", "imag", "log_abs");
    List<String> labels =
        job.observe() ? List.of("<Sx>", "<Sy>", "<Sz>") : List.of("Re A", "Im A", "log|A|");
    return IntStream.range(0, names.size())
        .mapToObj(k -> new SummaryColumn(labels.get(k), numeric.indexOf(names.get(k))))
        .toList();
  }
}
