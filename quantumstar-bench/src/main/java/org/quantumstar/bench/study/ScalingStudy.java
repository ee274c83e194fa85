package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;

/** The paper's central test: each level's error against d, on the aligned star at T = 3. */
final class ScalingStudy implements Study {
  @Override
  public DataTable measure(StudyContext context) {
    return context.inParallel(
        "scaling",
        DataTable.over("d", List.of(8, 12, 16, 24, 32, 48, 64, 96)),
        star -> context.levels(star, context.model("aligned", star).at(3).build()));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (HierarchyLevel level : HierarchyLevel.values()) {
      double slope = PowerLaw.slope(level.in(data), "d", "error");
      findings.add(level.key("slope"), level.paper(-1, -2), slope);
    }
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(1, Charts.slopes("Aligned leaves, T = 3", data, Double.POSITIVE_INFINITY));
  }
}
