package org.quantumstar.bench.study;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.core.method.Options;

/** Errors against d over nested ensembles of driven stars, in the paper's range and past it. */
final class EnsembleStudy implements Study {
  private static final int PAPERS_LARGEST = 12;

  /** A hundredth of G2's error on the largest star. */
  private static final Options OPTIONS = StudyContext.OPTIONS.withTolerance(1e-7);

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes =
        context.either(List.of(4, 6, 8, 10, 12, 14, 16, 18), List.of(4, 6, 8, 10, 12));
    return context.inParallel(
        "ensemble",
        DataTable.over("d", sizes).timesSeeds(8),
        star -> context.levels(star, context.model("driven-ensemble", star).build(), OPTIONS));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (HierarchyLevel level : HierarchyLevel.values()) {
      DataTable all = level.in(data);
      DataTable papers = all.where(row -> row.number("d") <= PAPERS_LARGEST);
      SummaryStatistics seeds = PowerLaw.slopesBySeed(papers, "d", "error");
      findings.add(
          level.key("slope"), level.paper(-1.05, -2.03), PowerLaw.slope(papers, "d", "error"));
      findings.add(level.key("seed_slope_mean"), level.paper(-1.02, -2.00), seeds.getMean());
      findings.add(
          level.key("seed_slope_deviation"), level.paper(0.26, 0.37), seeds.getStandardDeviation());
      findings.add(level.key("slope_all_d"), PowerLaw.slope(all, "d", "error"));
    }
  }

  @Override
  public Picture figure(DataTable data) {
    String title = "Eight driven ensembles, T = 2: mean and deviation, fitted to d ≤ ";
    return FigureGrid.of(1, Charts.slopes(title + PAPERS_LARGEST, data, PAPERS_LARGEST));
  }
}
