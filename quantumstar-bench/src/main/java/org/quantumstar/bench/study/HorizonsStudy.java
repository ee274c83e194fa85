package org.quantumstar.bench.study;

import java.util.ArrayList;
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
  public String name() {
    return "horizons";
  }

  @Override
  public String about() {
    return "How long each level lasts, against d.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    DataRow traced = DataRow.EMPTY.with("part", "trace").with("d", TRACED);
    List<DataRow> stars =
        StudyContext.over(
            List.of(DataRow.EMPTY.with("part", "horizon")), "d", List.of(12, 16, 24, 32, 48, 64));
    return context
        .levels(traced, context.model(MODEL, traced).samples(context.either(321, 41)).build())
        .and(
            context.each(
                name(),
                stars,
                star ->
                    Horizon.of(star, context.levels(star, context.model(MODEL, star).build()))));
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    DataTable horizons = data.where("part", "horizon");
    List<StudyFinding> findings = new ArrayList<>();
    for (Level level : Level.values()) {
      findings.add(level.finding("exponent", 0.30, 0.82, exponent(level.in(horizons))));
    }
    for (Level level : List.of(Level.G1, Level.G2)) {
      findings.add(
          level.finding("exponent_reached", exponent(Horizon.reached(level.in(horizons)))));
    }
    return findings;
  }

  private static double exponent(DataTable horizons) {
    return PowerLaw.slope(horizons, "d", Horizon.TIME);
  }

  @Override
  public Picture figure(DataTable data) {
    DataTable trace = data.where("part", "trace");
    DataTable horizons = data.where("part", "horizon");
    Chart growth =
        new Chart("Horizons", Charts.ticked(Charts.LEAVES, horizons, "d"), Axis.log("horizon T"));
    for (Level level : Level.values()) {
      DataTable its = level.in(horizons);
      List<Point> all = its.curve("d", Horizon.TIME);
      PowerLaw law = PowerLaw.fit(all);
      growth
          .add("", level.style(), law.along(all))
          .add(
              "",
              level.style().hollow().scattered(),
              Horizon.censored(its).curve("d", Horizon.TIME))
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
