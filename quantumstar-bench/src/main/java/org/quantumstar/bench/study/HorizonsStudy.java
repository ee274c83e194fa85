package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;

/**
 * How long each level stays within ε on the star of two populations, by the paper's protocol: 41
 * times up to 2d, with the end of that window standing in for a horizon that is never reached.
 */
final class HorizonsStudy implements Study {
  private static final String MODEL = "two-populations";
  private static final int TRACED = 32;

  @Override
  public DataTable measure(StudyContext context) {
    DataRow traced = DataRow.EMPTY.with("part", "trace").with("d", TRACED);
    DataTable stars = DataTable.over("part", "horizon").times("d", List.of(12, 16, 24, 32, 48, 64));
    DataTable trace =
        context.levels(
            traced, context.model(MODEL, traced).samples(context.either(321, 41)).build());
    return trace.and(context.inParallel("horizons", stars, star -> horizons(context, star)));
  }

  private static DataTable horizons(StudyContext context, DataRow star) {
    return Horizon.of(star, context.levels(star, context.model(MODEL, star).build()));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DataTable horizons = data.where("part", "horizon");
    for (HierarchyLevel level : HierarchyLevel.values()) {
      findings.add(level.key("exponent"), level.paper(0.30, 0.82), exponent(level.in(horizons)));
    }
    for (HierarchyLevel level : List.of(HierarchyLevel.G1, HierarchyLevel.G2)) {
      findings.add(level.key("exponent_reached"), exponent(Horizon.reached(level.in(horizons))));
    }
  }

  private static double exponent(DataTable horizons) {
    return PowerLaw.slope(horizons, "d", Horizon.TIME);
  }

  @Override
  public Picture figure(DataTable data) {
    DataTable trace = data.where("part", "trace");
    DataTable horizons = data.where("part", "horizon");
    Chart growth = new Chart("Horizons", Charts.leaves(horizons), Axis.log("horizon T"));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      DataTable its = level.in(horizons);
      List<Point> all = its.curve("d", Horizon.TIME);
      PowerLaw law = PowerLaw.fit(all);
      growth
          .add("", level.style(), law.along(all))
          .add(
              "",
              level.style().hollow().scattered(),
              Horizon.notReached(its).curve("d", Horizon.TIME))
          .add(
              level + ": slope " + Charts.fixed(law.slope()),
              level.style().scattered(),
              Horizon.reached(its).curve("d", Horizon.TIME));
    }
    growth
        .add("never over ε", SeriesStyle.GUIDE.hollow().scattered(), List.of())
        .add(
            "end of the window, 2d",
            SeriesStyle.GUIDE,
            new PowerLaw(2, 1).along(horizons.curve("d", "d")));
    return FigureGrid.of(
        3,
        Charts.modulus("Two populations, d = " + TRACED, trace),
        Charts.errors("True errors", trace, 1e-5).horizontalLine("ε = 0.1", Horizon.EPSILON),
        growth);
  }
}
