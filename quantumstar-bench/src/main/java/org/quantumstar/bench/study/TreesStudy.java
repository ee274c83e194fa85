package org.quantumstar.bench.study;

import static org.quantumstar.bench.study.DataRow.EMPTY;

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
          small("bushy", "4 branches of 3 leaves", "bushy-tree"),
          large(
              "bushy", "16 branches of 16 leaves", "bushy-tree", EMPTY.with("d", 16).with("n", 16)),
          small("clusters", "5 strong clusters", "clusters"),
          large("clusters", "64 strong clusters", "clusters", EMPTY.with("d", 64)),
          small("binary", "A binary tree of 15 spins", "binary-tree"),
          large("binary", "A binary tree of 63 spins", "binary-tree", EMPTY.with("depth", 5)),
          small("core", "A strong core with 12 leaves", "strong-core"),
          large("core", "A strong core with 1,000 leaves", "strong-core", EMPTY.with("n", 500)));

  private static TreeCase small(String shape, String title, String model) {
    return new TreeCase(shape, title, model, EMPTY, true);
  }

  private static TreeCase large(String shape, String title, String model, DataRow sizes) {
    return new TreeCase("large_" + shape, title, model, sizes, false);
  }

  @Override
  public DataTable measure(StudyContext context) {
    List<TreeCase> trees = context.either(TREES, TREES.subList(2, 3));
    DataTable cases =
        DataTable.over("tree", trees.stream().map(TreeCase::name).toArray(String[]::new));
    // Warm the JIT up, or the first tree to be timed would seem slow.
    for (TreeCase tree : trees.stream().filter(TreeCase::isSmall).toList()) {
      Model small = context.model(tree.model(), tree.parameters()).build();
      for (String method : List.of("g2", "im", "hybrid")) {
        context.timed(method, small, StudyContext.target(1e-2));
      }
    }
    return context.inTurn(
        "trees", cases, start -> compare(context, start, trees.get(cases.rows().indexOf(start))));
  }

  private static DataTable compare(StudyContext context, DataRow named, TreeCase tree) {
    Model model = context.model(tree.model(), tree.parameters()).build();
    DataRow start = named.with("spins", model.spinCount());
    Row truth =
        tree.isSmall()
            ? context.timed("exact", model, StudyContext.OPTIONS)
            : context.last("im", model, StudyContext.target(3e-6));
    List<DataRow> measured = new ArrayList<>();
    measured.add(start.withTimedResult(truth, Double.NaN).with("method", REFERENCE));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      Row row = context.timed(level.method(), model, StudyContext.OPTIONS.withTolerance(1e-5));
      measured.add(start.withTimedResult(row, row.distanceTo(truth)));
    }
    for (String method : TARGETED) {
      for (double target : context.either(List.of(1e-1, 1e-2, 1e-3, 1e-4), List.of(1e-2))) {
        Row row = context.timed(method, model, StudyContext.target(target));
        measured.add(start.with("target", target).withTimedResult(row, row.distanceTo(truth)));
      }
    }
    return new DataTable(measured);
  }

  private static List<TreeCase> treesIn(DataTable data) {
    return TREES.stream()
        .filter(tree -> !data.where("tree", tree.name()).rows().isEmpty())
        .toList();
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (TreeCase tree : treesIn(data)) {
      DataTable its =
          data.where("tree", tree.name())
              .where(row -> Double.isNaN(row.number("target")) || row.number("target") == 1e-2);
      for (String method : List.of("g2", "im", "hybrid")) {
        String name = tree.name() + "_" + method;
        findings.add(name + "_error", its.of(method).mean("error"));
        findings.add(name + "_seconds", its.of(method).mean(DataRow.SECONDS));
      }
      findings.add(tree.name() + "_hybrid_over_im", slowest(data.where("tree", tree.name())));
    }
  }

  /** Returns the largest ratio of hybrid's time to that of im at the same target. */
  private static double slowest(DataTable runs) {
    return runs.of("hybrid").values("target").stream()
        .mapToDouble(
            target -> {
              DataTable both = runs.where("target", target);
              return both.of("hybrid").mean(DataRow.SECONDS) / both.of("im").mean(DataRow.SECONDS);
            })
        .max()
        .orElseThrow();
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
      chart.verticalLine("exact", reference.mean(DataRow.SECONDS));
    } else {
      chart.horizontalLine("the reference's own estimate", reference.mean("error_estimate"));
    }
    for (HierarchyLevel level : HierarchyLevel.values()) {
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
    return runs.points(DataRow.SECONDS, run -> run.number("error"));
  }
}
