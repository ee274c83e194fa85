package org.quantumstar.bench.study;

import static java.lang.Double.NaN;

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

  /**
   * A kind of disorder: the file random-MODEL.yaml, and its leaves' opening angle if it has one.
   */
  private record Disorder(String name, String title, String model, double opening) {}

  private static final List<Disorder> BATHS =
      List.of(
          new Disorder("populations", "Two populations, drawn at random", "populations", NaN),
          new Disorder("cone", "Directions within 60° of an axis", "directions", Math.PI / 3),
          new Disorder("sphere", "Directions over the whole sphere", "directions", Math.PI),
          new Disorder("couplings", "Aligned leaves, random couplings", "couplings", NaN));

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes = context.either(List.of(12, 24, 48, 96), List.of(6, 12));
    List<DataTable> parts = new ArrayList<>();
    for (Disorder bath : BATHS) {
      DataTable stars =
          DataTable.over("bath", bath.name()).times("d", sizes).timesSeeds(context.either(8, 2));
      parts.add(context.inParallel(bath.name(), stars, star -> horizons(context, bath, star)));
    }
    return DataTable.join(parts);
  }

  private static DataTable horizons(StudyContext context, Disorder bath, DataRow star) {
    int timesPerDoubling = context.either(16, 4);
    double step = Math.pow(2, 1.0 / timesPerDoubling);
    DataTable trace = new DataTable(List.of());
    DataRow values = star.with("opening", bath.opening());
    for (double from = 2; ; ) {
      double[] times = DoubleStream.iterate(from, t -> t * step).limit(timesPerDoubling).toArray();
      Model model = context.model("random-" + bath.model(), values).at(times).build();
      trace = trace.and(context.levels(star, model, OPTIONS));
      DataTable found = Horizon.of(star, trace);
      from = model.end() * step;
      if (Horizon.notReached(found).rows().isEmpty() || from > LONGEST * star.number("d")) {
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
  public void summarise(DataTable data, StudyFindings findings) {
    for (Disorder bath : BATHS) {
      for (HierarchyLevel level : HierarchyLevel.values()) {
        Point exponent = exponent(level.in(data).where("bath", bath.name()));
        String name = bath.name() + "_" + level.method() + "_exponent";
        findings.add(name, exponent.y());
        findings.add(name + "_error", exponent.bar());
      }
      DataTable largest = data.where("bath", bath.name()).where("d", data.max("d"));
      double gain = largest.of("g1").mean(Horizon.TIME) / largest.of("l0").mean(Horizon.TIME);
      findings.add(bath.name() + "_g1_gain", gain);
    }
    findings.add("horizons_not_reached", Horizon.notReached(data).rows().size());
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(
        2, BATHS.stream().map(bath -> chart(bath, data.where("bath", bath.name()))).toList());
  }

  private static Chart chart(Disorder bath, DataTable data) {
    Chart chart = new Chart(bath.title(), Charts.leaves(data), Axis.log("horizon T"));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      List<Point> horizons = level.in(data).spread("d", Horizon.TIME);
      Point exponent = exponent(level.in(data));
      String slope = Charts.fixed(exponent.y()) + " ± " + Charts.fixed(exponent.bar());
      chart.add("", level.style(), PowerLaw.fit(horizons).along(horizons));
      chart.add(level + ": slope " + slope, level.style().scattered(), horizons);
    }
    return chart.add("T = 2d", SeriesStyle.GUIDE, new PowerLaw(2, 1).along(data.curve("d", "d")));
  }
}
