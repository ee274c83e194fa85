package org.quantumstar.bench.study;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;

/** The paper's central test: each level's error against d, on the aligned star at T = 3. */
final class ScalingStudy implements Study {
  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String about() {
    return "Errors of order 1/d, 1/d^2 and 1/d^3 on the aligned star.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    return context.each(
        name(),
        StudyContext.over("d", List.of(8, 12, 16, 24, 32, 48, 64, 96)),
        star -> context.levels(star, context.model("aligned", star).at(3).build()));
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    return Arrays.stream(Level.values())
        .map(level -> level.finding("slope", -1, -2, PowerLaw.slope(level.in(data), "d", "error")))
        .toList();
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(1, Charts.slopes("Aligned leaves, T = 3", data, Double.POSITIVE_INFINITY));
  }
}
