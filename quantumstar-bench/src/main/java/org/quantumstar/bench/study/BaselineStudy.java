package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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
  public String name() {
    return "baseline";
  }

  @Override
  public String about() {
    return "Gaussian messages against influence matrices: size, d and g.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    List<DataRow> stars = new ArrayList<>();
    List<Double> scales = context.either(List.of(0.25, 0.5, 2.0, 4.0), List.of(0.5));
    stars.addAll(StudyContext.over(StudyContext.over("d", List.of(8)), "g", scales));
    List<Integer> sizes = context.either(List.of(4, 6, 8, 10, 12), List.of(4, 8));
    stars.addAll(StudyContext.over(StudyContext.over("d", sizes), "g", List.of(1)));
    return context.each(
        name(), StudyContext.seeded(stars, context.either(4, 2)), star -> compare(context, star));
  }

  private static DataTable compare(StudyContext context, DataRow star) {
    Model model = context.model("driven-ensemble", star).build();
    Result levels = context.solve(List.of("exact", "g1", "g2"), model, StudyContext.OPTIONS);
    Row exact = levels.rows("exact").get(0);
    List<DataRow> lines = new ArrayList<>();
    for (String level : List.of("g1", "g2")) {
      lines.add(line(star, levels.rows(level).get(0), exact));
    }
    boolean isCentral = star.number("d") == 8 && star.number("g") == 1;
    for (String splitting : SPLITTINGS) {
      SlicedBath bath = new SlicedBath(model, splitting);
      DataRow split = star.with("splitting", splitting);
      Row circuit = context.last("circuit", model, bath.options());
      lines.add(line(split, circuit, exact));
      if (isCentral) {
        Row finer = context.last("circuit", model, bath.options().with("slices", "200"));
        lines.add(line(split, finer, exact).with("method", FINER));
      }
      for (int chi :
          isCentral ? context.either(List.of(1, 2, 3, 4, 6, 8, 12, 16), SCANNED) : SCANNED) {
        Row row = bath.at(chi);
        lines.add(
            line(split.with("chi", chi), row, exact).with(TRUNCATION, row.distanceTo(circuit)));
      }
    }
    return new DataTable(lines);
  }

  private static DataRow line(DataRow start, Row row, Row exact) {
    return start
        .with("method", row.method())
        .with("message_size", (double) row.messageSize())
        .with("error", row.distanceTo(exact));
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    DataTable byLeaves = data.where("g", 1);
    DataTable centre = byLeaves.where("d", 8);
    List<StudyFinding> findings = new ArrayList<>();
    findings.add(new StudyFinding("g1_error", 1.4e-3, centre.of("g1").mean("error")));
    findings.add(new StudyFinding("g1_parameters", 9.2e4, centre.of("g1").mean("message_size")));
    findings.add(new StudyFinding("g2_error", centre.of("g2").mean("error")));
    findings.add(new StudyFinding("g1_slope", -2, PowerLaw.slope(byLeaves.of("g1"), "d", "error")));
    for (Level level : List.of(Level.G1, Level.G2)) {
      double slope = PowerLaw.slope(level.in(data).where("d", 8), "g", "error");
      findings.add(level.finding("coupling_slope", Double.NaN, 3, slope));
    }
    DataTable papers = data.where("splitting", SlicedBath.PAPER).where("d", 8);
    for (int chi : SCANNED) {
      double slope = PowerLaw.slope(papers.where("chi", chi), "g", TRUNCATION);
      findings.add(new StudyFinding("chi" + chi + "_coupling_slope", slope));
    }
    for (String splitting : SPLITTINGS) {
      DataTable scan = byLeaves.where("splitting", splitting);
      DataTable four = scan.where("d", 8).where("chi", 4);
      double gain = scan.where("d", 8).of("circuit").mean("error") / scan.of(FINER).mean("error");
      findings.add(new StudyFinding(splitting + "_trotter_order", Math.log(gain) / Math.log(2)));
      List<Point> three = scan.where("chi", 3).curve("d", "error");
      double overtaken = PowerLaw.overtaking(byLeaves.of("g1").curve("d", "error"), three);
      for (StudyFinding found :
          List.of(
              new StudyFinding("chi4_error", 7.7e-5, four.mean(TRUNCATION)),
              new StudyFinding("chi4_parameters", 6.3e3, four.mean("message_size")),
              new StudyFinding(
                  "trotter_offset", 6e-5, scan.where("d", 8).of("circuit").mean("error")),
              new StudyFinding(
                  "chi2_slope", -0.9, PowerLaw.slope(scan.where("chi", 2), "d", "error")),
              new StudyFinding("chi3_slope", 0, PowerLaw.fit(three).slope()),
              new StudyFinding("chi3_error", 2e-3, scan.where("chi", 3).mean("error")),
              new StudyFinding("chi3_overtaken_d", 8, overtaken))) {
        findings.add(
            splitting.equals(SlicedBath.PAPER)
                ? found
                : new StudyFinding(splitting + "_" + found.name(), found.ours()));
      }
    }
    return findings;
  }

  @Override
  public Picture figure(DataTable data) {
    List<Chart> charts = new ArrayList<>();
    for (String splitting : SPLITTINGS) {
      DataTable its = data.where(line -> List.of("", splitting).contains(line.text("splitting")));
      String whose =
          splitting.equals(SlicedBath.PAPER) ? "The paper's splitting: " : "Our splitting: ";
      Chart byLeaves = scan(whose + "g = 1", its.where("g", 1), "d", Charts.LEAVES, "error");
      // At weak coupling a bond's total error is the Trotter offset, which would flatten its slope.
      Chart byScale = scan(whose + "d = 8", its.where("d", 8), "g", "coupling scale g", TRUNCATION);
      Point start = its.where("d", 8).of("g1").curve("g", "error").get(0);
      PowerLaw cubic = PowerLaw.through(new Point(start.x(), start.y() * 100), 3);
      byScale.guide("∝ g³", cubic.at(start.x()), cubic.at(4 * start.x()));
      charts.addAll(
          List.of(
              sizes(whose + "d = 8, g = 1", its.where("d", 8).where("g", 1)), byLeaves, byScale));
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
    return new Chart(title, Axis.log("complex numbers in the message"), Charts.ERROR)
        .add(
            "χ = "
                + matrices.values("chi").stream()
                    .map(chi -> "" + chi.intValue())
                    .collect(Collectors.joining(", ")),
            Charts.bond(4).marked(),
            bonds)
        .add("G1", Level.G1.style().scattered(), List.of(gaussian))
        .add("G2", Level.G2.style().scattered(), List.of(point(centre.of("g2"), "error")))
        .add(
            "G1, dense kernel",
            Level.G1.style().hollow().scattered(),
            List.of(new Point(DENSE_SIZE, gaussian.y())))
        .horizontalLine("Trotter offset", centre.of("circuit").mean("error"));
  }

  private static Point point(DataTable rows, String error) {
    return new Point(rows.mean("message_size"), rows.mean(error));
  }

  /** Draws errors against the column x. Those of the bonds come from the given column. */
  private static Chart scan(
      String title, DataTable data, String x, String label, String bondError) {
    Chart chart = new Chart(title, Charts.ticked(label, data, x), Charts.ERROR);
    for (Level level : List.of(Level.G1, Level.G2)) {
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
