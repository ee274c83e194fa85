package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/** Cost and error against d, from where the state vector can follow to far past it. */
final class ReachStudy implements Study {
  private static final int LARGEST_EXACT = 18;
  private static final double TOLERANCE = 1e-10;
  private static final Options PRECISE = StudyContext.OPTIONS.withTolerance(TOLERANCE);

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes =
        context.either(
            List.of(4, 6, 9, 12, 15, 18, 40, 100, 300, 1000, 3000, 10_000, 30_000, 100_000),
            List.of(4, 8, 100));
    return context.inTurn("reach", DataTable.over("d", sizes), star -> compare(context, star));
  }

  private static DataTable compare(StudyContext context, DataRow star) {
    Model model = context.model("driven-ensemble", star).build();
    List<Row> rows = new ArrayList<>(context.solve(List.of("l0", "g1"), model, PRECISE).rows());
    rows.add(context.timed("g2", model, PRECISE));
    if (star.number("d") > LARGEST_EXACT) {
      return new DataTable(
          rows.stream().map(row -> star.withTimedResult(row, Double.NaN)).toList());
    }
    Row exact = context.timed("exact", model, StudyContext.OPTIONS);
    rows.add(exact);
    return new DataTable(
        rows.stream().map(row -> star.withTimedResult(row, row.distanceTo(exact))).toList());
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DataTable exact = data.of("exact");
    DataTable largest = data.where("d", data.max("d"));
    findings.add("exact_largest_seconds", exact.max(DataRow.SECONDS));
    findings.add("g2_largest_seconds", largest.of("g2").mean(DataRow.SECONDS));
    findings.add("g2_largest_estimate", largest.of("g2").mean("error_estimate"));
  }

  @Override
  public Picture figure(DataTable data) {
    Axis spins = Axis.log("number of bath spins d");
    Chart cost =
        new Chart("The exact cost doubles with each spin", spins, Axis.log("time on one core, s"))
            .add(
                "state vector",
                SeriesStyle.of(6).marked(),
                data.of("exact").curve("d", DataRow.SECONDS))
            .add(
                "G2",
                HierarchyLevel.G2.style().marked(),
                data.of("g2").curve("d", DataRow.SECONDS));
    Chart errors = new Chart("The expansion improves as spins are added", spins, Charts.ERROR);
    for (HierarchyLevel level : HierarchyLevel.values()) {
      errors
          .add(level.name(), level.style(), level.in(data).curve("d", "error_estimate"))
          .add("", level.style().scattered(), level.in(data).curve("d", "error"));
    }
    errors
        .horizontalLine("numerical tolerance", TOLERANCE)
        .add("estimated", SeriesStyle.NEUTRAL, List.of())
        .add("true", SeriesStyle.NEUTRAL.scattered(), List.of());
    return FigureGrid.of(2, cost, errors);
  }
}
