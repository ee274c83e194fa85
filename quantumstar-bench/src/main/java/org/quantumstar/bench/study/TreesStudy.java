package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * Error against cost for each kind of message, on four shapes of tree. A small tree of each shape
 * is measured against the exact amplitude, and a large one against {@code im} at a tighter target.
 */
final class TreesStudy implements Study {
  private static final String REFERENCE = "reference";
  private static final List<String> TARGETED = List.of("im", "hybrid");

  /** A model file, its parameters, and whether an oracle can solve it. */
  private record TreeCase(
      String name, String title, String model, DataRow parameters, boolean isSmall) {}

  private static final List<TreeCase> TREES =
      List.of(
          new TreeCase("bushy", "4 branches of 3 leaves", "bushy-tree", DataRow.EMPTY, true),
          new TreeCase(
              "large_bushy",
              "16 branches of 16 leaves",
              "bushy-tree",
              DataRow.EMPTY.with("d", 16).with("n", 16),
              false),
          new TreeCase("clusters", "5 strong clusters", "clusters", DataRow.EMPTY, true),
          new TreeCase(
              "large_clusters",
              "64 strong clusters",
              "clusters",
              DataRow.EMPTY.with("d", 64),
              false),
          new TreeCase("binary", "A binary tree of 15 spins", "binary-tree", DataRow.EMPTY, true),
          new TreeCase(
              "large_binary",
              "A binary tree of 63 spins",
              "binary-tree",
              DataRow.EMPTY.with("depth", 5),
              false),
          new TreeCase("core", "A strong core with 12 leaves", "strong-core", DataRow.EMPTY, true),
          new TreeCase(
              "large_core",
              "A strong core with 1,000 leaves",
              "strong-core",
              DataRow.EMPTY.with("n", 500),
              false));

  @Override
  public String name() {
    return "trees";
  }

  @Override
  public String about() {
    return "Error against cost for Gaussian, im and hybrid messages on trees.";
  }

  @Override
  public DataTable measure(StudyContext context) {
    List<TreeCase> trees = context.either(TREES, TREES.subList(2, 3));
    List<DataRow> cases =
        trees.stream().map(tree -> DataRow.EMPTY.with("tree", tree.name())).toList();
    // The last case starts first, and would otherwise pay for the JIT's warming up.
    for (TreeCase tree : trees.stream().filter(TreeCase::isSmall).toList()) {
      Model small = context.model(tree.model(), tree.parameters()).build();
      List.of("g2", "im", "hybrid")
          .forEach(
              method -> context.timed(method, small, StudyContext.OPTIONS.with("target", "1e-2")));
    }
    return context.inTurn(
        name(), cases, start -> compare(context, start, trees.get(cases.indexOf(start))));
  }

  private static DataTable compare(StudyContext context, DataRow named, TreeCase tree) {
    Model model = context.model(tree.model(), tree.parameters()).build();
    DataRow start = named.with("spins", model.spinCount());
    Row truth =
        tree.isSmall()
            ? context.timed("exact", model, StudyContext.OPTIONS)
            : context.last("im", model, StudyContext.OPTIONS.with("target", "3e-6"));
    List<DataRow> lines = new ArrayList<>();
    lines.add(StudyContext.costed(start, truth, Double.NaN).with("method", REFERENCE));
    for (Level level : Level.values()) {
      Row row = context.timed(level.method(), model, StudyContext.OPTIONS.withTolerance(1e-5));
      lines.add(StudyContext.costed(start, row, row.distanceTo(truth)));
    }
    for (String method : TARGETED) {
      for (double target : context.either(List.of(1e-1, 1e-2, 1e-3, 1e-4), List.of(1e-2))) {
        Row row =
            context.timed(
                method, model, StudyContext.OPTIONS.with("target", String.valueOf(target)));
        lines.add(StudyContext.costed(start.with("target", target), row, row.distanceTo(truth)));
      }
    }
    return new DataTable(lines);
  }

  private static List<TreeCase> treesIn(DataTable data) {
    return TREES.stream()
        .filter(tree -> !data.where("tree", tree.name()).lines().isEmpty())
        .toList();
  }

  @Override
  public List<StudyFinding> findings(DataTable data) {
    List<StudyFinding> findings = new ArrayList<>();
    for (TreeCase tree : treesIn(data)) {
      DataTable its =
          data.where("tree", tree.name())
              .where(line -> Double.isNaN(line.number("target")) || line.number("target") == 1e-2);
      for (String method : List.of("g2", "im", "hybrid")) {
        findings.add(
            new StudyFinding(tree.name() + "_" + method + "_error", its.of(method).mean("error")));
        findings.add(
            new StudyFinding(
                tree.name() + "_" + method + "_seconds",
                its.of(method).mean(StudyContext.SECONDS)));
      }
    }
    return findings;
  }

  @Override
  public Picture figure(DataTable data) {
    List<Chart> charts =
        treesIn(data).stream().map(tree -> chart(tree, data.where("tree", tree.name()))).toList();
    return FigureGrid.of(Math.min(2, charts.size()), charts);
  }

  private static Chart chart(TreeCase tree, DataTable data) {
    Axis seconds = Axis.log("time on one core, s (points are labelled by target)");
    Chart chart = new Chart(tree.title(), seconds, Charts.ERROR);
    DataTable reference = data.of(REFERENCE);
    if (tree.isSmall()) {
      chart.verticalLine("exact", reference.mean(StudyContext.SECONDS));
    } else {
      chart.horizontalLine("the reference's own estimate", reference.mean("error_estimate"));
    }
    for (Level level : Level.values()) {
      chart.add(level.name(), level.style().scattered(), points(level.in(data)));
    }
    addTargeted(chart, "im", SeriesStyle.of(5).marked(), data.of("im"));
    addTargeted(chart, "hybrid", SeriesStyle.of(4).hollow(), data.of("hybrid"));
    return chart;
  }

  /** Joins a method's runs from the loosest target to the tightest, and labels each with it. */
  private static void addTargeted(Chart chart, String label, SeriesStyle style, DataTable runs) {
    chart.add(label, style, points(runs));
    for (double target : runs.values("target")) {
      Point point = points(runs.where("target", target)).get(0);
      String power = "10" + Axis.superscript(Math.round(Math.log10(target)));
      chart.annotate(power, style, point);
      // A lone point has no line. This one only stretches the axes, to leave room for labels.
      chart.add("", SeriesStyle.GUIDE, List.of(new Point(1.5 * point.x(), point.y() / 4)));
    }
  }

  private static List<Point> points(DataTable runs) {
    return runs.lines().stream()
        .map(run -> new Point(run.number(StudyContext.SECONDS), run.number("error")))
        .toList();
  }
}
