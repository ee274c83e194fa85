package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * Horizons over random baths of four kinds. Unlike the paper's protocol, the times rise by a fixed
 * ratio, so every horizon has the same relative precision, and they go on until each is found.
 */
final class DisorderStudy implements Study {
  private static final Options OPTIONS = StudyContext.OPTIONS.withTolerance(1e-4);

  /** The search gives up at this multiple of d. */
  private static final int LONGEST = 8;

  /** A kind of disorder: a model, and the opening angle of its leaves if it has one. */
  private record Disorder(String name, String title, String model, double opening) {}

  private static final List<Disorder> BATHS =
      List.of(
          new Disorder(
              "populations", "Two populations, drawn at random", "random-populations", Double.NaN),
          new Disorder(
              "cone", "Directions within 60° of an axis", "random-directions", Math.PI / 3),
          new Disorder("sphere", "Directions over the whole sphere", "random-directions", Math.PI),
          new Disorder(
              "couplings", "Aligned leaves, random couplings", "random-couplings", Double.NaN));

  @Override
  public String name() {
    return "disorder";
  }

  @Override
  public String about() {
    return "Horizons over four kinds of random bath, with error bars.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes = context.either(List.of(12, 24, 48, 96), List.of(6, 12));
    List<DataTable> parts = new ArrayList<>();
    for (Disorder bath : BATHS) {
      List<DataRow> stars =
          StudyContext.over(List.of(DataRow.EMPTY.with("bath", bath.name())), "d", sizes);
      parts.add(
          context.each(
              bath.name(),
              StudyContext.seeded(stars, context.either(8, 2)),
              star -> horizons(context, bath, star)));
    }
    return DataTable.join(parts);
  }

  private static DataTable horizons(StudyContext context, Disorder bath, DataRow star) {
    int timesPerDoubling = context.either(16, 4);
    double step = Math.pow(2, 1.0 / timesPerDoubling);
    DataTable trace = new DataTable(List.of());
    for (double from = 2; ; ) {
      double[] times = DoubleStream.iterate(from, t -> t * step).limit(timesPerDoubling).toArray();
      Model model =
          context.model(bath.model(), star.with("opening", bath.opening())).at(times).build();
      trace =
          trace.and(
              StudyContext.lines(
                  star, context.solve(StudyContext.LEVELS_AND_EXACT, model, OPTIONS)));
      DataTable found = Horizon.of(star, trace);
      from = model.end() * step;
      if (Horizon.censored(found).lines().isEmpty() || from > LONGEST * star.number("d")) {
        return found;
      }
    }
  }

  /** Returns the mean of the seeds' own exponents, with its standard error as the bar. */
  private static Point exponent(DataTable horizons) {
    SummaryStatistics slopes = PowerLaw.slopesBySeed(horizons, "d", Horizon.TIME);
    double error = slopes.getStandardDeviation() / Math.sqrt((double) slopes.getN());
    return new Point(0, slopes.getMean(), error);
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    List<StudyFinding> findings = new ArrayList<>();
    for (Disorder bath : BATHS) {
      for (Level level : Level.values()) {
        Point exponent = exponent(level.in(data).where("bath", bath.name()));
        String name = bath.name() + "_" + level.method() + "_exponent";
        findings.add(new StudyFinding(name, exponent.y()));
        findings.add(new StudyFinding(name + "_error", exponent.bar()));
      }
      DataTable largest = data.where("bath", bath.name()).where("d", data.statistics("d").getMax());
      double gain = largest.of("g1").mean(Horizon.TIME) / largest.of("l0").mean(Horizon.TIME);
      findings.add(new StudyFinding(bath.name() + "_g1_gain", gain));
    }
    findings.add(new StudyFinding("horizons_not_reached", Horizon.censored(data).lines().size()));
    return findings;
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(
        2, BATHS.stream().map(bath -> chart(bath, data.where("bath", bath.name()))).toList());
  }

  private static Chart chart(Disorder bath, DataTable data) {
    Chart chart =
        new Chart(bath.title(), Charts.ticked(Charts.LEAVES, data, "d"), Axis.log("horizon T"));
    for (Level level : Level.values()) {
      List<Point> horizons = level.in(data).spread("d", Horizon.TIME);
      Point exponent = exponent(level.in(data));
      chart
          .add("", level.style(), PowerLaw.fit(horizons).along(horizons))
          .add(
              level
                  + ": slope "
                  + Charts.fixed(exponent.y())
                  + " ± "
                  + Charts.fixed(exponent.bar()),
              level.style().scattered(),
              horizons);
    }
    return chart.add("T = 2d", SeriesStyle.GUIDE, new PowerLaw(2, 1).along(data.curve("d", "d")));
  }
}
