package org.quantumstar.bench.study;

import java.util.Locale;
import org.quantumstar.bench.plot.SeriesStyle;

/** A level of the hierarchy, as the studies name and draw it. Each includes those before it. */
enum Level {
  L0(1),
  G1(2),
  G2(3);

  private final int order;

  Level(int order) {
    this.order = order;
  }

  /** Returns n, for an error of order 1/dⁿ. */
  int order() {
    return order;
  }

  String method() {
    return name().toLowerCase(Locale.ROOT);
  }

  SeriesStyle style() {
    return SeriesStyle.of(order - 1);
  }

  /** Returns this level's rows. */
  DataTable in(DataTable data) {
    return data.of(method());
  }

  /** Returns a finding of this level, with the paper's values for L0 and G1. It has no G2. */
  StudyFinding finding(String quantity, double paperL0, double paperG1, double ours) {
    double paper = this == L0 ? paperL0 : this == G1 ? paperG1 : Double.NaN;
    return new StudyFinding(method() + "_" + quantity, paper, ours);
  }

  StudyFinding finding(String quantity, double ours) {
    return finding(quantity, Double.NaN, Double.NaN, ours);
  }
}
