package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/**
 * Whether dephasing controls the expansion on a tree of low degree: G1's horizon, and the bond that
 * {@code im} needs, against the rate.
 */
final class DephasingStudy implements Study {
  /** The error in ⟨S⟩ that ends a horizon, and the one that a bond must meet. */
  private static final double EPSILON = 0.01;

  private static final double TARGET = 1e-3;
  private static final List<Integer> BONDS = List.of(2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64);

  @Override
  public DataTable measure(StudyContext context) {
    // No rate is zero, since g1 would then go to the solver for trees.
    DataTable rates =
        DataTable.over(
                "rate",
                context.either(List.of(0.001, 0.1, 0.2, 0.5, 1.0, 2.0, 4.0), List.of(0.001, 1.0)))
            .times("arms", List.of(context.either(2, 1)));
    return context.inParallel(
        "dephasing",
        rates,
        start -> {
          Model model = context.model("dephasing-tree", start).build();
          return levels(context.observers(), start, model)
              .and(bonds(context.observers(), start, model));
        });
  }

  private static DataTable levels(Observers observers, DataRow start, Model model) {
    Observation found =
        observers.solve(
            List.of("exact", "l0", "g1"), model, StudyContext.OPTIONS.withTolerance(1e-6));
    return new DataTable(
        found.rows().stream()
            .map(
                row ->
                    start
                        .with("time", row.time())
                        .with("method", row.method())
                        .with("length", row.spin().getNorm())
                        .with("error", found.trueError(row).orElse(Double.NaN))
                        .with("error_estimate", row.errorEstimate()))
            .toList());
  }

  /**
   * Widens the bond until im meets the circuit of the same slices at all times, so that only
   * truncation counts.
   */
  private static DataTable bonds(Observers observers, DataRow start, Model model) {
    Options sliced = StudyContext.OPTIONS.with("slices", String.valueOf(model.times().length - 1));
    List<Reading> circuit = observers.solve(List.of("circuit"), model, sliced).rows();
    List<DataRow> rows = new ArrayList<>();
    for (int chi : BONDS) {
      List<Reading> truncated =
          observers.solve(List.of("im"), model, sliced.with("chi", String.valueOf(chi))).rows();
      double error =
          IntStream.range(0, circuit.size())
              .mapToDouble(k -> truncated.get(k).distanceTo(circuit.get(k)))
              .max()
              .orElseThrow();
      rows.add(start.with("method", "im").with("chi", chi).with("error", error));
      if (error <= TARGET) {
        break;
      }
    }
    return new DataTable(rows);
  }

  /** Returns the first time at which a column of g1 is over ε, or NaN if it never is. */
  private static double horizon(DataTable rows, String column) {
    return rows.of("g1").where(row -> row.number(column) > EPSILON).statistics("time").getMin();
  }

  private static double bond(DataTable rows) {
    return rows.of("im").where(row -> row.number("error") <= TARGET).statistics("chi").getMin();
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    for (double rate : data.values("rate")) {
      DataTable rows = data.where("rate", rate);
      findings.add("g1_horizon_at_" + rate, horizon(rows, "error"));
      findings.add("g1_estimated_horizon_at_" + rate, horizon(rows, "error_estimate"));
      findings.add("g1_largest_error_at_" + rate, rows.of("g1").max("error"));
      findings.add("bond_at_" + rate, bond(rows));
    }
  }

  @Override
  public Picture figure(DataTable data) {
    Chart signal = new Chart("The exact signal", Charts.TIME, Axis.linear("|⟨S⟩| of the root"));
    Chart errors =
        new Chart("G1", Charts.TIME, Axis.log("error in ⟨S⟩").within(1e-6, 1))
            .horizontalLine("ε", EPSILON);
    Chart bonds =
        new Chart(
                "Influence matrices",
                Charts.ticked("bond χ", data, "chi"),
                Axis.log("largest error in ⟨S⟩"))
            .horizontalLine("target", TARGET);
    int index = 0;
    for (double rate : data.values("rate")) {
      DataTable rows = data.where("rate", rate);
      String label = "γ = " + rate;
      SeriesStyle style = SeriesStyle.of(index++);
      signal.add(label, style, rows.of("exact").curve("time", "length"));
      errors.add(label, style, rows.of("g1").curve("time", "error"));
      bonds.add(label, style.marked(), rows.of("im").curve("chi", "error"));
    }
    return FigureGrid.of(3, signal, errors, bonds);
  }
}
