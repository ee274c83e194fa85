package org.quantumstar.bench.study;

import java.util.Locale;
import org.quantumstar.bench.plot.SeriesStyle;

/** A level of the hierarchy, as the studies name and draw it. Each includes those before it. */
enum HierarchyLevel {
  L0(1),
  G1(2),
  G2(3);

  private final int order;

  HierarchyLevel(int order) {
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

  /** Returns the name of one of this level's quantities in the summary. */
  String key(String quantity) {
    return method() + "_" + quantity;
  }

  /** Returns whichever of the paper's values is this level's. The paper has none for G2. */
  double paper(double l0, double g1) {
    return this == L0 ? l0 : this == G1 ? g1 : Double.NaN;
  }
}
