package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;

/** Collects the numbers that a study has found, as rows of the {@link Summary}. */
public final class StudyFindings {
  private final List<DataRow> rows = new ArrayList<>();
  private final DataRow start;

  /** Starts the findings of the study with this name. */
  public StudyFindings(String study) {
    start = DataRow.EMPTY.with("study", study);
  }

  /** Adds a quantity for which the paper gives no value. NaN means that it did not occur. */
  void add(String quantity, double ours) {
    add(quantity, Double.NaN, ours);
  }

  void add(String quantity, double paper, double ours) {
    rows.add(start.with("quantity", quantity).with("paper", paper).with("ours", ours));
  }

  /** Returns whether no quantity has a value, as happens with the table of another study. */
  public boolean isEmpty() {
    return table().values("ours").isEmpty();
  }

  DataTable table() {
    return new DataTable(rows);
  }
}
