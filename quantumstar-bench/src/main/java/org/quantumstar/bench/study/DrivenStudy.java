package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.SeriesStyle;

/** One star whose fields and anisotropic couplings are all driven. */
final class DrivenStudy implements Study {
  private static final int LEAVES = 6;

  @Override
  public DataTable measure(StudyContext context) {
    DataRow star = DataRow.EMPTY.with("d", LEAVES);
    return context.levels(star, context.model("driven-ensemble", star).end(4).samples(81).build());
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DataTable atTwo = data.where("time", 2);
    for (HierarchyLevel level : HierarchyLevel.values()) {
      findings.add(level.key("error_at_2"), level.in(atTwo).mean("error"));
    }
  }

  @Override
  public Picture figure(DataTable data) {
    Chart errors = Charts.errors("True and estimated errors", data, 1e-8);
    for (HierarchyLevel level : HierarchyLevel.values()) {
      errors.add("", level.style().dotted(), level.in(data).curve("time", "error_estimate"));
    }
    errors.add("estimate", SeriesStyle.GUIDE, List.of());
    Chart phase = new Chart("Its phase", Charts.TIME, Axis.linear("arg A"));
    return FigureGrid.of(
        3,
        Charts.modulus("A driven star, d = " + LEAVES, data),
        Charts.trace(phase, data, row -> row.number("phase")),
        errors);
  }
}
