package org.quantumstar.bench.study;

import static org.quantumstar.bench.study.Horizon.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * How fast, and over what window, each level loses its accuracy near a zero of the hub's or a
 * leaf's weak amplitude at t₀, against d; and how much {@code repaired} keeps.
 */
final class ZerosStudy implements Study {
  private static final List<String> ZEROS = List.of("hub", "leaf");
  private static final List<String> METHODS = List.of("exact", "l0", "g1", "g2", "repaired");
  private static final SeriesStyle REPAIRED = SeriesStyle.of(3);
  private static final String OFFSET = "offset";
  private static final String ERROR_IN_A = "error_in_a";
  private static final double FARTHEST = 1;

  @Override
  public DataTable measure(StudyContext context) {

    List<Integer> sizes = context.either(List.of(16, 32, 64, 128, 256, 512), List.of(32, 512));
    int perOctave = context.either(3, 1);
    DataTable stars = DataTable.over("zero", ZEROS.toArray(String[]::new)).times("d", sizes);
    return context.inParallel("zeros", stars, star -> approach(context, star, perOctave));
  }

  /** Solves at t₀, and on both sides of it from afar to well inside the window. */
  private static DataTable approach(StudyContext context, DataRow star, int perOctave) {
    Model model = context.model("zero-of-" + star.text("zero"), star).build();
    double zero = Objects.requireNonNull(model.parameterValues().get("t0"));
    double[] offsets =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.iterate(0, k -> k + 1)
                    .mapToDouble(k -> FARTHEST * Math.pow(2, -(double) k / perOctave))
                    .takeWhile(distance -> distance > 0.1 / star.number("d"))
                    .flatMap(distance -> DoubleStream.of(-distance, distance)))
            .sorted()
            .toArray();
    Model near =
        model.toBuilder().at(DoubleStream.of(offsets).map(x -> zero + x).toArray()).build();
    Result result = context.solve(METHODS, near, StudyContext.OPTIONS.withTolerance(1e-11));
    List<Row> truth = result.rows("exact");
    List<DataRow> measured = new ArrayList<>();
    for (String method : METHODS) {
      List<Row> rows = result.rows(method);
      for (int k = 0; k < offsets.length; k++) {
        Row row = rows.get(k);
        Row exact = truth.get(k);
        measured.add(
            star.with(OFFSET, offsets[k])
                .withResult(row, row.distanceTo(exact))
                .with(ERROR_IN_A, row.amplitude().subtract(exact.amplitude()).abs()));
      }
    }
    return new DataTable(measured);
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (String zero : ZEROS) {
      DataTable its = data.where("zero", zero);
      for (HierarchyLevel level : HierarchyLevel.values()) {
        List<Point> windows = windows(level.in(its));
        Point last = windows.get(windows.size() - 1);
        String name = zero + "_" + level.method();
        findings.add(name + "_divergence", divergence(level.in(its)).slope());
        findings.add(name + "_window_slope", PowerLaw.fit(windows).slope());
        findings.add(name + "_window_times_d", last.x() * last.y());
      }
      findings.add(zero + "_repaired_slope", PowerLaw.fit(repaired(its)).slope());
    }
  }

  /** Returns the error in log A against |T − t₀| at one d: the geometric mean of the two sides. */
  private static List<Point> errors(DataTable method, double d) {
    DataTable star = method.where("d", d);
    return byDistance(star, x -> Math.sqrt(errorAt(star, x) * errorAt(star, -x)));
  }

  private static double errorAt(DataTable star, double offset) {
    return star.where(OFFSET, offset).mean("error");
  }

  private static List<Point> byDistance(DataTable star, DoubleUnaryOperator value) {
    return star.values(OFFSET).stream()
        .filter(offset -> offset > 0)
        .map(offset -> new Point(offset, value.applyAsDouble(offset)))
        .toList();
  }

  /** Fits the error at the largest d, outside the window but where the pole still dominates. */
  private static PowerLaw divergence(DataTable level) {
    double d = level.max("d");
    return PowerLaw.fit(
        errors(level, d).stream().filter(at -> at.x() >= 4 / d && at.x() <= 32 / d).toList());
  }

  /** Returns, against d, the distance between the outermost times with an error of ε. */
  private static List<Point> windows(DataTable level) {
    return level.values("d").stream()
        .map(d -> new Point(d, edge(level.where("d", d), -1) + edge(level.where("d", d), 1)))
        .toList();
  }

  /** Returns the distance from t₀ past which the error stays below ε, on one side (−1 or 1). */
  private static double edge(DataTable star, int side) {
    List<Point> errors = byDistance(star, x -> errorAt(star, side * x));
    return PowerLaw.overtaking(errors, new PowerLaw(EPSILON, 0).along(errors));
  }

  /** Returns the error in A of {@code repaired} at the zero itself, against d. */
  private static List<Point> repaired(DataTable zero) {
    return zero.of(Diagnosis.REPAIRED).where(OFFSET, 0).curve("d", ERROR_IN_A);
  }

  @Override
  public Picture figure(DataTable data) {
    List<Chart> charts = new ArrayList<>();
    for (String zero : ZEROS) {
      DataTable its = data.where("zero", zero);
      charts.addAll(List.of(approachChart(zero, its), windowChart(its), repairChart(its)));
    }
    return FigureGrid.of(3, charts);
  }

  private static Chart approachChart(String zero, DataTable its) {
    double d = its.max("d");
    String spin = zero.equals("hub") ? "the hub" : "a leaf";
    String title = "Zero of %s, d = %d".formatted(spin, (long) d);
    Chart chart = new Chart(title, Axis.log("distance |T − t₀|"), Charts.ERROR.within(1e-12, 100));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      String slope = Charts.fixed(divergence(level.in(its)).slope());
      chart.add(level + ": slope " + slope, level.style(), errors(level.in(its), d));
    }
    return chart
        .add(Diagnosis.REPAIRED, REPAIRED.dashed(), errors(its.of(Diagnosis.REPAIRED), d))
        .horizontalLine("ε = " + EPSILON, EPSILON);
  }

  private static Chart windowChart(DataTable its) {
    Chart chart =
        new Chart("Where the error is over ε", Charts.leaves(its), Axis.log("width of the window"));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      fitted(chart, level.toString(), level.style(), windows(level.in(its)));
    }
    return chart;
  }

  private static Chart repairChart(DataTable its) {
    Chart chart = new Chart("At the zero itself", Charts.leaves(its), Axis.log("modulus"));
    DataTable exact = its.of("exact").where(OFFSET, 0);
    List<Point> depths = exact.points("d", row -> Math.exp(row.number("log_abs")));
    fitted(chart, "exact A", SeriesStyle.of(4), depths);
    fitted(chart, "error of repaired", REPAIRED, repaired(its));
    return chart;
  }

  private static void fitted(Chart chart, String label, SeriesStyle style, List<Point> points) {
    PowerLaw law = PowerLaw.fit(points);
    chart
        .add("", style, law.along(points))
        .add(label + ": slope " + Charts.fixed(law.slope()), style.scattered(), points);
  }
}
