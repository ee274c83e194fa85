package org.quantumstar.bench.study;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;

/** Static stars of seven different leaves, followed until the series stops improving. */
final class StaticStudy implements Study {
  @Override
  public DataTable measure(StudyContext context) {
    return context.inParallel(
        "static",
        new DataTable(List.of(DataRow.EMPTY)).timesSeeds(context.either(8, 2)),
        star ->
            context.levels(
                star, context.model("static", star).samples(context.either(121, 25)).build()));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DescriptiveStatistics times = new DescriptiveStatistics();
    data.values("seed").stream()
        .mapToDouble(seed -> crossing(data.where("seed", seed)))
        .filter(Double::isFinite)
        .forEach(times::addValue);
    findings.add("g1_behind_l0_time", crossing(data.where("seed", 0)));
    findings.add("g1_behind_l0_share", (double) times.getN() / data.values("seed").size());
    findings.add("g1_behind_l0_earliest", times.getMin());
    findings.add("largest_ok_error", data.where("status", "ok").max("error"));
  }

  /** Returns G1's error over L0's, against time. */
  private static List<Point> ratios(DataTable star) {
    DataTable moved = star.where(row -> row.number("time") > 0);
    return HierarchyLevel.G1.in(moved).curve("time", "error").stream()
        .map(
            p ->
                new Point(
                    p.x(), p.y() / HierarchyLevel.L0.in(moved).where("time", p.x()).mean("error")))
        .toList();
  }

  /** Returns the first time at which G1 errs by more than L0, or NaN if it never does. */
  private static double crossing(DataTable star) {
    DoubleStream behind = ratios(star).stream().filter(p -> p.y() > 1).mapToDouble(Point::x);
    return behind.min().orElse(Double.NaN);
  }

  @Override
  public Picture figure(DataTable data) {
    DataTable first = data.where("seed", 0);
    Axis ratio = Axis.log("error of G1 / error of L0").within(0.01, 100);
    Chart ratios = new Chart("Over seeds", Charts.TIME, ratio).horizontalLine("equal", 1);
    for (double seed : data.values("seed")) {
      if (seed > 0) {
        ratios.add(
            seed == 1 ? "other seeds" : "", SeriesStyle.FAINT, ratios(data.where("seed", seed)));
      }
    }
    return FigureGrid.of(
        3,
        Charts.modulus("A static star, d = 7, seed 0", first),
        Charts.errors("True errors", first, 1e-5).horizontalLine("ε = 0.1", Horizon.EPSILON),
        ratios.add("seed 0", HierarchyLevel.G1.style(), ratios(first)));
  }
}
