package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * Judges the selection rule of {@code hybrid} on stars whose exact amplitudes are known. Gaussian
 * messages are far cheaper, so they are the right choice just where G2 truly meets the target.
 */
final class SelectionRuleCheck {
  private static final String HYBRID = "hybrid";
  private static final String GAUSSIAN = "gaussian";

  /** The error that Gaussian messages alone would have, over the target. */
  private static final String EXCESS = "g2_error_over_target";

  private SelectionRuleCheck() {}

  /** Returns a row for each of some targets: what was chosen, and how it fared. */
  static DataTable measure(
      StudyContext context, DataRow star, Model model, Row gaussian, Row exact) {
    List<DataRow> measured = new ArrayList<>();
    for (double target :
        context.either(List.of(3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4), List.of(1e-3))) {
      Result result = context.solve(List.of(HYBRID), model, StudyContext.target(target));
      Row row = result.rows().get(0);
      List<String> types =
          result.choices().stream().map(choice -> choice.type()).distinct().toList();
      measured.add(
          star.withResult(row, row.distanceTo(exact))
              .with("target", target)
              .with("messages", types.size() == 1 ? types.get(0) : "both")
              .with(EXCESS, gaussian.distanceTo(exact) / target));
    }
    return new DataTable(measured);
  }

  private static boolean isGaussian(DataRow run) {
    return run.text("messages").equals(GAUSSIAN);
  }

  /** Returns the true error of a run over its target. Above 1, the target was missed. */
  private static double shortfall(DataRow run) {
    return run.number("error") / run.number("target");
  }

  static void summarise(DataTable data, StudyFindings findings) {
    DataTable runs = data.of(HYBRID);
    DataTable needless = runs.where(run -> !isGaussian(run) && run.number(EXCESS) <= 1);
    findings.add("rule_runs", runs.rows().size());
    findings.add("rule_missed_target", runs.where(run -> shortfall(run) > 1).rows().size());
    findings.add(
        "rule_worst_error_over_target",
        runs.rows().stream().mapToDouble(SelectionRuleCheck::shortfall).max().orElse(Double.NaN));
    findings.add("rule_needless_im", needless.rows().size());
    findings.add("rule_largest_caution", 1 / needless.statistics(EXCESS).getMin());
  }

  /** Returns the error of each run against what Gaussian messages alone would have achieved. */
  static Chart chart(DataTable data) {
    DataTable runs = data.of(HYBRID);
    Axis excess = Axis.log("true error of G2 / target").within(1e-4, 1e5);
    Axis shortfall = Axis.log("true error of hybrid / target").within(1e-4, 10);
    List<Point> gaussian = runs.where(run -> isGaussian(run)).points(EXCESS, run -> shortfall(run));
    List<Point> matrices =
        runs.where(run -> !isGaussian(run)).points(EXCESS, run -> shortfall(run));
    return new Chart("What hybrid chose, and how it fared", excess, shortfall)
        .add("Gaussian", HierarchyLevel.G2.style().hollow().scattered(), gaussian)
        .add("influence matrices", SeriesStyle.of(5).hollow().scattered(), matrices)
        .horizontalLine("target", 1)
        .verticalLine("", 1);
  }
}
