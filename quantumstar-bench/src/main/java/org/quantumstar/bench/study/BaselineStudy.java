package org.quantumstar.bench.study;

import static org.quantumstar.bench.study.HierarchyLevel.G1;
import static org.quantumstar.bench.study.HierarchyLevel.G2;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * The Gaussian message against influence matrices on the driven ensemble: by message size, by d and
 * by the coupling scale g, each with the paper's splitting and with ours.
 */
final class BaselineStudy implements Study {
  private static final List<String> SPLITTINGS = List.of(SlicedBath.PAPER, SlicedBath.SYMMETRIC);
  private static final List<Integer> SCANNED = List.of(2, 3, 4);

  /** The circuit with twice the slices, which shows the order of a splitting. */
  private static final String FINER = "circuit_200_slices";

  /** The column of a bond's own error: its distance from the circuit with the same gates. */
  private static final String TRUNCATION = "compression";

  /** The paper's count 3n + 9n² for a kernel held on a grid of n = 101 times. */
  private static final double DENSE_SIZE = 3 * 101 + 9 * 101 * 101;

  @Override
  public DataTable measure(StudyContext context) {

    List<Double> scales = context.either(List.of(0.25, 0.5, 2.0, 4.0), List.of(0.5));

    List<Integer> sizes = context.either(List.of(4, 6, 8, 10, 12), List.of(4, 8));
    DataTable byScale = DataTable.over("d", List.of(8)).times("g", scales);
    DataTable stars =
        byScale
            .and(DataTable.over("d", sizes).times("g", List.of(1)))
            .timesSeeds(context.either(4, 2));
    return context.inParallel("baseline", stars, star -> compare(context, star));
  }

  private static DataTable compare(StudyContext context, DataRow star) {
    Model model = context.model("driven-ensemble", star).build();
    Result levels = context.solve(List.of("exact", "g1", "g2"), model, StudyContext.OPTIONS);
    Row exact = levels.rows("exact").get(0);
    List<DataRow> measured = new ArrayList<>();
    for (String level : List.of("g1", "g2")) {
      measured.add(measurement(star, levels.rows(level).get(0), exact));
    }
    boolean isCentral = star.number("d") == 8 && star.number("g") == 1;
    for (String splitting : SPLITTINGS) {
      SlicedBath bath = new SlicedBath(model, splitting);
      DataRow split = star.with("splitting", splitting);
      Row circuit = context.last("circuit", model, bath.options());
      measured.add(measurement(split, circuit, exact));
      if (isCentral) {
        Row finer = context.last("circuit", model, bath.options().with("slices", "200"));
        measured.add(measurement(split, finer, exact).with("method", FINER));
      }
      for (int chi :
          isCentral ? context.either(List.of(1, 2, 3, 4, 6, 8, 12, 16), SCANNED) : SCANNED) {
        Row row = bath.at(chi);
        measured.add(
            measurement(split.with("chi", chi), row, exact)
                .with(TRUNCATION, row.distanceTo(circuit)));
      }
    }
    return new DataTable(measured);
  }

  private static DataRow measurement(DataRow start, Row row, Row exact) {
    return start
        .with("method", row.method())
        .with("message_size", (double) row.messageSize())
        .with("error", row.distanceTo(exact));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DataTable byLeaves = data.where("g", 1);
    DataTable centre = byLeaves.where("d", 8);
    findings.add("g1_error", 1.4e-3, centre.of("g1").mean("error"));
    findings.add("g1_parameters", 9.2e4, centre.of("g1").mean("message_size"));
    findings.add("g2_error", centre.of("g2").mean("error"));
    findings.add("g1_slope", -2, PowerLaw.slope(byLeaves.of("g1"), "d", "error"));
    for (HierarchyLevel level : List.of(G1, G2)) {
      double slope = PowerLaw.slope(level.in(data).where("d", 8), "g", "error");
      findings.add(level.key("coupling_slope"), level.paper(Double.NaN, 3), slope);
    }
    DataTable papers = data.where("splitting", SlicedBath.PAPER).where("d", 8);
    for (int chi : SCANNED) {
      double slope = PowerLaw.slope(papers.where("chi", chi), "g", TRUNCATION);
      findings.add("chi" + chi + "_coupling_slope", slope);
    }
    for (String splitting : SPLITTINGS) {
      DataTable scan = byLeaves.where("splitting", splitting);
      DataTable four = scan.where("d", 8).where("chi", 4);
      double offset = scan.where("d", 8).of("circuit").mean("error");
      double gain = offset / scan.of(FINER).mean("error");
      findings.add(splitting + "_trotter_order", Math.log(gain) / Math.log(2));
      List<Point> three = scan.where("chi", 3).curve("d", "error");
      double overtaken = PowerLaw.overtaking(byLeaves.of("g1").curve("d", "error"), three);
      // The paper's values belong to its own splitting. The names of ours get a prefix.
      boolean isPapers = splitting.equals(SlicedBath.PAPER);
      String prefix = isPapers ? "" : splitting + "_";
      DoubleUnaryOperator paper = value -> isPapers ? value : Double.NaN;

      double twoSlope = PowerLaw.slope(scan.where("chi", 2), "d", "error");
      findings.add(prefix + "chi4_error", paper.applyAsDouble(7.7e-5), four.mean(TRUNCATION));
      findings.add(
          prefix + "chi4_parameters", paper.applyAsDouble(6.3e3), four.mean("message_size"));
      findings.add(prefix + "trotter_offset", paper.applyAsDouble(6e-5), offset);
      findings.add(prefix + "chi2_slope", paper.applyAsDouble(-0.9), twoSlope);
      findings.add(prefix + "chi3_slope", paper.applyAsDouble(0), PowerLaw.fit(three).slope());
      findings.add(
          prefix + "chi3_error", paper.applyAsDouble(2e-3), scan.where("chi", 3).mean("error"));
      findings.add(prefix + "chi3_overtaken_d", paper.applyAsDouble(8), overtaken);
    }
  }

  @Override
  public Picture figure(DataTable data) {
    List<Chart> charts = new ArrayList<>();
    for (String splitting : SPLITTINGS) {
      DataTable its = data.where(row -> List.of("", splitting).contains(row.text("splitting")));
      String whose =
          splitting.equals(SlicedBath.PAPER) ? "The paper's splitting: " : "Our splitting: ";
      Chart byLeaves = scan(whose + "g = 1", its.where("g", 1), "d", Charts.LEAVES, "error");
      // At weak coupling a bond's total error is the Trotter offset, which would flatten its slope.
      Chart byScale = scan(whose + "d = 8", its.where("d", 8), "g", "coupling scale g", TRUNCATION);
      Point start = its.where("d", 8).of("g1").curve("g", "error").get(0);
      PowerLaw cubic = PowerLaw.through(new Point(start.x(), start.y() * 100), 3);
      byScale.guide("∝ g³", cubic.at(start.x()), cubic.at(4 * start.x()));
      Chart bySize = sizes(whose + "d = 8, g = 1", its.where("d", 8).where("g", 1));
      charts.addAll(List.of(bySize, byLeaves, byScale));
    }
    return FigureGrid.of(3, charts);
  }

  private static Chart sizes(String title, DataTable centre) {
    DataTable matrices = centre.of("im");
    List<Point> bonds =
        matrices.values("chi").stream()
            .map(chi -> point(matrices.where("chi", chi), TRUNCATION))
            .toList();
    Point gaussian = point(centre.of("g1"), "error");
    Point dense = new Point(DENSE_SIZE, gaussian.y());
    String chis = Joiner.on(", ").join(Lists.transform(matrices.values("chi"), Double::intValue));
    return new Chart(title, Axis.log("complex numbers in the message"), Charts.ERROR)
        .add("χ = " + chis, Charts.bond(4).marked(), bonds)
        .add("G1", G1.style().scattered(), List.of(gaussian))
        .add("G2", G2.style().scattered(), List.of(point(centre.of("g2"), "error")))
        .add("G1, dense kernel", G1.style().hollow().scattered(), List.of(dense))
        .horizontalLine("Trotter offset", centre.of("circuit").mean("error"));
  }

  private static Point point(DataTable rows, String error) {
    return new Point(rows.mean("message_size"), rows.mean(error));
  }

  /** Draws errors against the column x. Those of the bonds come from the given column. */
  private static Chart scan(
      String title, DataTable data, String x, String label, String bondError) {
    Chart chart = new Chart(title, Charts.ticked(label, data, x), Charts.ERROR);
    for (HierarchyLevel level : List.of(G1, G2)) {
      Charts.sloped(chart, level.name(), level.style(), level.in(data).curve(x, "error"));
    }
    for (int chi : SCANNED) {
      Charts.sloped(
          chart, "χ = " + chi, Charts.bond(chi), data.where("chi", chi).curve(x, bondError));
    }
    return chart.add(
        "Trotter offset", SeriesStyle.NEUTRAL.dashed(), data.of("circuit").curve(x, "error"));
  }
}
