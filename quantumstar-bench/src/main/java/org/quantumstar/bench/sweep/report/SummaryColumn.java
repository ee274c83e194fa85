package org.quantumstar.bench.sweep.report;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.SignalPanels;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.SweepJob;

/**
 * One of the columns whose means a sweep plots and prints, such as Re A or ⟨Sx⟩.
 *
 * @param label its heading
 * @param column its place among the numeric columns, or {@link SeedMean#COHERENCE_OF_MEAN}
 */
record SummaryColumn(String label, int column) {
  static List<SummaryColumn> of(SweepJob job) {
    List<String> numeric = new SeedMean.ColumnIndices(job.columns()).numeric();
    List<String> names =
        job.observe() ? List.of("x", "y", "z") : List.of("real", "imag", "log_abs");
    List<String> labels = job.observe() ? SignalPanels.SPIN : List.of("Re A", "Im A", "log|A|");
    List<SummaryColumn> all = new ArrayList<>();
    if (job.observe()) {
      all.add(new SummaryColumn(SignalPanels.COHERENCE, SeedMean.COHERENCE_OF_MEAN));
    }
    for (int k = 0; k < names.size(); k++) {
      all.add(new SummaryColumn(labels.get(k), numeric.indexOf(names.get(k))));
    }
    return all;
  }

  /** Returns the label, which says so if the coherence is that of several seeds. */
  String heading(ParameterGrid grid) {
    return column == SeedMean.COHERENCE_OF_MEAN && grid.seeds() > 1 ? "ensemble " + label : label;
  }
}
