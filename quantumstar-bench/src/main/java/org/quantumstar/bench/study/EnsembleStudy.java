package org.quantumstar.bench.study;

import java.util.ArrayList;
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
  public String name() {
    return "ensemble";
  }

  @Override
  public String about() {
    return "Errors against d over eight nested driven ensembles.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes =
        context.either(List.of(4, 6, 8, 10, 12, 14, 16, 18), List.of(4, 6, 8, 10, 12));
    return context.each(
        name(),
        StudyContext.seeded(StudyContext.over("d", sizes), 8),
        star ->
            StudyContext.lines(
                star,
                context.solve(
                    StudyContext.LEVELS_AND_EXACT,
                    context.model("driven-ensemble", star).build(),
                    OPTIONS)));
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    List<StudyFinding> findings = new ArrayList<>();
    for (Level level : Level.values()) {
      DataTable all = level.in(data);
      DataTable papers = all.where(line -> line.number("d") <= PAPERS_LARGEST);
      SummaryStatistics seeds = PowerLaw.slopesBySeed(papers, "d", "error");
      findings.add(level.finding("slope", -1.05, -2.03, PowerLaw.slope(papers, "d", "error")));
      findings.add(level.finding("seed_slope_mean", -1.02, -2.00, seeds.getMean()));
      findings.add(level.finding("seed_slope_deviation", 0.26, 0.37, seeds.getStandardDeviation()));
      findings.add(level.finding("slope_all_d", PowerLaw.slope(all, "d", "error")));
    }
    return findings;
  }

  @Override
  public Picture figure(DataTable data) {
    String title = "Eight driven ensembles, T = 2: mean and deviation, fitted to d ≤ ";
    return FigureGrid.of(1, Charts.slopes(title + PAPERS_LARGEST, data, PAPERS_LARGEST));
  }
}
