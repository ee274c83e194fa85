package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * The hierarchy on graphs with loops: its error against the degree d, and against the range of the
 * loops that it keeps.
 */
final class LoopsStudy implements Study {
  private static final String COMPLETE = "complete-graph";
  private static final String REGULAR = "regular-graph";
  private static final String LATTICE = "square-lattice";
  private static final List<HierarchyLevel> GAUSSIAN_LEVELS =
      List.of(HierarchyLevel.L0, HierarchyLevel.G1);
  private static final Options EVERY_LOOP = withRange("all");

  private static Options withRange(String range) {
    return StudyContext.OPTIONS.with("range", range);
  }

  @Override
  public DataTable measure(StudyContext context) {
    DataTable graphs =
        DataTable.over("model", COMPLETE)
            .times("d", context.either(List.of(3, 7, 15, 31, 63), List.of(23, 31)))
            .and(
                DataTable.over("model", REGULAR)
                    .times("n", List.of(context.either(16, 10)))
                    .times("d", context.either(List.of(2, 3, 4, 6, 8, 11), List.of(3, 6)))
                    .timesSeeds(context.either(4, 1)));
    return context
        .inParallel("degree", graphs, graph -> againstExact(context, graph))
        .and(
            context.inParallel(
                "range",
                DataTable.over("model", LATTICE).times("side", List.of(context.either(12, 6))),
                lattice -> againstEveryLoop(context, lattice)));
  }

  /** Returns each level's error: in log A per spin, and in the root's ⟨S⟩. */
  private static DataTable againstExact(StudyContext context, DataRow start) {
    Model model = context.model(start.text("model"), start).build();
    boolean complete = start.text("model").equals(COMPLETE);
    Model solvable = complete ? context.model("total-spins", start).build() : model;
    List<DataRow> rows = new ArrayList<>();
    Row amplitude = context.last("exact", solvable, StudyContext.OPTIONS);
    for (Row row : context.solve(Diagnosis.LEVELS, model, EVERY_LOOP).rows()) {
      double error = row.distanceTo(amplitude);
      rows.add(
          start
              .with("command", "run")
              .withResult(row, error)
              .with("error_per_spin", error / model.spinCount()));
    }
    Vector3D spin =
        context
            .observers()
            .solve(List.of("exact"), solvable, StudyContext.OPTIONS)
            .rows()
            .get(0)
            .spin()
            .scalarMultiply(solvable.spinCount() / model.spinCount());
    for (Reading row : context.observers().solve(List.of("l0", "g1"), model, EVERY_LOOP).rows()) {
      rows.add(
          start
              .with("command", "observe")
              .with("time", row.time())
              .with("method", row.method())
              .with("error_per_spin", row.spin().distance(spin)));
    }
    return new DataTable(rows);
  }

  /**
   * Returns what g1 loses at each range, in log A per spin, and g1's own error as g2 measures it.
   */
  private static DataTable againstEveryLoop(StudyContext context, DataRow start) {
    Model model = context.model(LATTICE, start).build();
    Result all = context.solve(List.of("g1", "g2"), model, EVERY_LOOP);
    List<DataRow> rows = new ArrayList<>();
    for (int range = 1; range <= context.either(5, 3); range++) {
      List<Row> kept = context.solve(List.of("g1"), model, withRange(String.valueOf(range))).rows();
      for (int k = 0; k < kept.size(); k++) {
        Row full = all.rows("g1").get(k);
        rows.add(
            start
                .with("time", full.time())
                .with("range", range)
                .with("lost_per_spin", kept.get(k).distanceTo(full) / model.spinCount())
                .with(
                    "error_per_spin", full.distanceTo(all.rows("g2").get(k)) / model.spinCount()));
      }
    }
    return new DataTable(rows);
  }

  private static List<Point> errors(
      DataTable data, String model, String command, HierarchyLevel level) {
    return level
        .in(data.where("model", model).where("command", command))
        .curve("d", "error_per_spin");
  }

  private static List<HierarchyLevel> levels(String command) {
    return command.equals("run") ? List.of(HierarchyLevel.values()) : GAUSSIAN_LEVELS;
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (String model : List.of(COMPLETE, REGULAR)) {
      for (String command : List.of("run", "observe")) {
        for (HierarchyLevel level : GAUSSIAN_LEVELS) {
          findings.add(
              model.replace('-', '_') + "_" + command + "_" + level.key("slope"),
              PowerLaw.fit(errors(data, model, command, level)).slope());
        }
      }
    }
    DataTable lattice = data.where("model", LATTICE);
    for (double time : lattice.values("time")) {
      DataTable enough =
          lattice
              .where("time", time)
              .where(row -> row.number("lost_per_spin") < row.number("error_per_spin") / 10);
      findings.add("range_for_a_tenth_of_g1_error_at_" + time, enough.statistics("range").getMin());
    }
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(
        3,
        degrees(data, "run", "error in log A per spin"),
        degrees(data, "observe", "error in ⟨S⟩"),
        ranges(data.where("model", LATTICE)));
  }

  private static Chart degrees(DataTable data, String command, String quantity) {
    Chart chart =
        new Chart(command + ", T = 1.5", Charts.ticked("degree d", data, "d"), Axis.log(quantity));
    for (HierarchyLevel level : levels(command)) {
      chart.add(
          level + ", complete", level.style().marked(), errors(data, COMPLETE, command, level));
      chart.add(
          level + ", random",
          level.style().marked().dashed(),
          errors(data, REGULAR, command, level));
    }
    return chart;
  }

  private static Chart ranges(DataTable lattice) {
    Chart chart =
        new Chart(
            "G1 on a square lattice",
            Axis.linear("range R").ticks(lattice.values("range")),
            Axis.log("what longer loops add to log A, per spin"));
    int index = 0;
    for (double time : lattice.values("time")) {
      SeriesStyle style = SeriesStyle.of(index++);
      DataTable rows = lattice.where("time", time);
      chart.add("T = " + time, style.marked(), rows.curve("range", "lost_per_spin"));
      chart.add("", style.dashed(), rows.curve("range", "error_per_spin"));
    }
    return chart;
  }
}
