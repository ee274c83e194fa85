package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.Ink;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Plate;
import org.quantumstar.bench.plot.Point;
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
  private record Tree(String name, String title, String model, Line parameters, boolean isSmall) {}

  private static final List<Tree> TREES =
      List.of(
          new Tree("bushy", "4 branches of 3 leaves", "bushy-tree", Line.EMPTY, true),
          new Tree(
              "large_bushy",
              "16 branches of 16 leaves",
              "bushy-tree",
              Line.EMPTY.with("d", 16).with("n", 16),
              false),
          new Tree("clusters", "5 strong clusters", "clusters", Line.EMPTY, true),
          new Tree(
              "large_clusters", "64 strong clusters", "clusters", Line.EMPTY.with("d", 64), false),
          new Tree("binary", "A binary tree of 15 spins", "binary-tree", Line.EMPTY, true),
          new Tree(
              "large_binary",
              "A binary tree of 63 spins",
              "binary-tree",
              Line.EMPTY.with("depth", 5),
              false),
          new Tree("core", "A strong core with 12 leaves", "strong-core", Line.EMPTY, true),
          new Tree(
              "large_core",
              "A strong core with 1,000 leaves",
              "strong-core",
              Line.EMPTY.with("n", 500),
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
  public Data measure(Lab lab) {
    List<Tree> trees = lab.either(TREES, TREES.subList(2, 3));
    List<Line> cases = trees.stream().map(tree -> Line.EMPTY.with("tree", tree.name())).toList();
    // The last case starts first, and would otherwise pay for the JIT's warming up.
    for (Tree tree : trees.stream().filter(Tree::isSmall).toList()) {
      Model small = lab.model(tree.model(), tree.parameters()).build();
      List.of("g2", "im", "hybrid")
          .forEach(method -> lab.timed(method, small, Lab.OPTIONS.with("target", "1e-2")));
    }
    return lab.inTurn(name(), cases, start -> compare(lab, start, trees.get(cases.indexOf(start))));
  }

  private static Data compare(Lab lab, Line named, Tree tree) {
    Model model = lab.model(tree.model(), tree.parameters()).build();
    Line start = named.with("spins", model.spinCount());
    Row truth =
        tree.isSmall()
            ? lab.timed("exact", model, Lab.OPTIONS)
            : lab.last("im", model, Lab.OPTIONS.with("target", "3e-6"));
    List<Line> lines = new ArrayList<>();
    lines.add(Lab.costed(start, truth, Double.NaN).with("method", REFERENCE));
    for (Level level : Level.values()) {
      Row row = lab.timed(level.method(), model, Lab.OPTIONS.withTolerance(1e-5));
      lines.add(Lab.costed(start, row, row.distanceTo(truth)));
    }
    for (String method : TARGETED) {
      for (double target : lab.either(List.of(1e-1, 1e-2, 1e-3, 1e-4), List.of(1e-2))) {
        Row row = lab.timed(method, model, Lab.OPTIONS.with("target", String.valueOf(target)));
        lines.add(Lab.costed(start.with("target", target), row, row.distanceTo(truth)));
      }
    }
    return new Data(lines);
  }

  private static List<Tree> treesIn(Data data) {
    return TREES.stream()
        .filter(tree -> !data.where("tree", tree.name()).lines().isEmpty())
        .toList();
  }

  @Override
  public List<Quantity> findings(Data data) {
    List<Quantity> findings = new ArrayList<>();
    for (Tree tree : treesIn(data)) {
      Data its =
          data.where("tree", tree.name())
              .where(line -> Double.isNaN(line.number("target")) || line.number("target") == 1e-2);
      for (String method : List.of("g2", "im", "hybrid")) {
        findings.add(
            new Quantity(tree.name() + "_" + method + "_error", its.of(method).mean("error")));
        findings.add(
            new Quantity(
                tree.name() + "_" + method + "_seconds", its.of(method).mean(Lab.SECONDS)));
      }
    }
    return findings;
  }

  @Override
  public Picture figure(Data data) {
    List<Chart> charts =
        treesIn(data).stream().map(tree -> chart(tree, data.where("tree", tree.name()))).toList();
    return Plate.of(Math.min(2, charts.size()), charts);
  }

  private static Chart chart(Tree tree, Data data) {
    Chart chart =
        new Chart(
            tree.title(),
            Axis.log("time on one core, s").spanning(0.001, 2),
            Charts.ERROR.spanning(1e-7, 10));
    for (Level level : Level.values()) {
      chart.add(level.name(), level.ink().scattered(), points(level.in(data)));
    }
    chart
        .add("im", Ink.of(5).scattered(), points(data.of("im")))
        .add("hybrid", Ink.of(4).hollow().scattered(), points(data.of("hybrid")));
    Data reference = data.of(REFERENCE);
    return tree.isSmall()
        ? chart.upright("exact", reference.mean(Lab.SECONDS))
        : chart.level("the reference's own estimate", reference.mean("error_estimate"));
  }

  private static List<Point> points(Data runs) {
    return runs.lines().stream()
        .map(run -> new Point(run.number(Lab.SECONDS), run.number("error")))
        .toList();
  }
}
