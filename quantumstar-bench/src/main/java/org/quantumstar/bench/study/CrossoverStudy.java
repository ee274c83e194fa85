package org.quantumstar.bench.study;

import static org.quantumstar.bench.study.HierarchyLevel.G1;
import static org.quantumstar.bench.study.HierarchyLevel.G2;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Marker;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/**
 * The number of leaves d*(χ) past which a Gaussian message beats an influence matrix of bond χ,
 * which the paper only projects.
 *
 * <p>The part {@code ensemble} has the paper's kind of model, and the part {@code groups} one that
 * is solved exactly up to hundreds of leaves. Larger stars are measured against G2. A wider bond
 * would not do as the reference: under a plain SVD, the bonds from 4 to 12 agree on a wrong value.
 */
final class CrossoverStudy implements Study {
  private static final List<Integer> BONDS = List.of(2, 3, 4);
  private static final String ENSEMBLE = "ensemble";
  private static final String GROUPS = "groups";

  /** The name of the paper's algorithm on 100 slices; {@code im} extrapolates to Δt = 0. */
  private static final String SLICED = "im_100_slices";

  private static final int LARGEST_EXACT_ENSEMBLE = 16;
  private static final int LARGEST_EXACT_GROUPS = 512;
  private static final int LARGEST_ENSEMBLE = 256;
  private static final int LARGEST_AT_EVERY_G = 64;
  private static final Options PRECISE = StudyContext.OPTIONS.withTolerance(1e-9);

  @Override
  public DataTable measure(StudyContext context) {
    List<Integer> sizes =
        context.either(
            List.of(4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096), List.of(4, 8, 32));
    List<Double> scales = context.either(List.of(0.5, 1.0, 2.0, 4.0), List.of(1.0));
    DataTable ensemble =
        stars(ENSEMBLE, sizes, scales)
            .where(
                star ->
                    star.number("d")
                        <= (star.number("g") == 1 ? LARGEST_ENSEMBLE : LARGEST_AT_EVERY_G))
            .timesSeeds(context.either(4, 1));
    DataTable groups = stars(GROUPS, sizes, scales);
    DataTable first = context.inParallel(ENSEMBLE, ensemble, star -> ensemble(context, star));
    return first.and(context.inParallel(GROUPS, groups, star -> groups(context, star)));
  }

  private static DataTable stars(String part, List<Integer> sizes, List<Double> scales) {
    return DataTable.over("part", part).times("d", sizes).times("g", scales);
  }

  private static DataTable ensemble(StudyContext context, DataRow star) {
    Model model = context.model("driven-ensemble", star).build();
    Row reference =
        context.last(star.number("d") <= LARGEST_EXACT_ENSEMBLE ? "exact" : "g2", model, PRECISE);
    List<DataRow> measured = new ArrayList<>();
    if (star.number("g") == 1) {
      SlicedBath bath = new SlicedBath(model, SlicedBath.PAPER);
      for (int chi : BONDS) {
        double error = bath.at(chi).distanceTo(reference);
        measured.add(star.with("method", SLICED).with("chi", chi).with("error", error));
      }
    }
    return compare(context, star, model, reference).and(new DataTable(measured));
  }

  private static DataTable groups(StudyContext context, DataRow star) {
    Model model = context.model("driven-groups", star).build();
    String reference = star.number("d") <= LARGEST_EXACT_GROUPS ? "collective" : "g2";
    return compare(context, star, model, context.last(reference, model, PRECISE));
  }

  private static DataTable compare(StudyContext context, DataRow star, Model model, Row reference) {
    Row first = context.last("g1", model, PRECISE);
    double gaussianError = first.distanceTo(reference);
    List<DataRow> measured = new ArrayList<>();
    measured.add(star.withResult(reference, Double.NaN).with("method", "reference"));
    measured.add(star.withResult(first, gaussianError));
    Options finelySliced = StudyContext.target(gaussianError / 300);
    for (int chi : BONDS) {
      Row row = context.last("im", model, finelySliced.with("chi", String.valueOf(chi)));
      measured.add(star.with("chi", chi).withResult(row, row.distanceTo(reference)));
    }
    if (reference.method().equals("g2")) {
      return new DataTable(measured);
    }
    Row second = context.last("g2", model, PRECISE);
    measured.add(star.withResult(second, second.distanceTo(reference)));
    if (star.number("seed") > 0) {
      return new DataTable(measured);
    }
    return new DataTable(measured)
        .and(SelectionRuleCheck.measure(context, star, model, second, reference));
  }

  private static List<Point> errors(DataTable data, String method, int chi) {
    return data.of(method).where("chi", chi).curve("d", "error");
  }

  private static double crossover(DataTable data, HierarchyLevel level, String method, int chi) {
    return PowerLaw.overtaking(level.in(data).curve("d", "error"), errors(data, method, chi));
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    DataTable ensemble = data.where("part", ENSEMBLE).where("g", 1);
    DataTable groups = data.where("part", GROUPS).where("g", 1);
    findings.add("g1_overtakes_chi3", 8, crossover(ensemble, G1, "im", 3));
    findings.add("g1_overtakes_chi4", 35, crossover(ensemble, G1, "im", 4));
    findings.add("g1_overtakes_chi4_at_100_slices", crossover(ensemble, G1, SLICED, 4));

    findings.add("chi4_slope", PowerLaw.fit(errors(ensemble, "im", 4)).slope());
    DataTable largest = ensemble.where("d", ensemble.max("d"));
    double lead = largest.of("g1").mean("error") / largest.of("im").where("chi", 4).mean("error");
    findings.add("chi4_lead_at_largest_d", lead);
    for (HierarchyLevel level : List.of(G1, G2)) {
      for (int chi : BONDS) {
        String name = "groups_%s_overtakes_chi%d".formatted(level.method(), chi);
        findings.add(name, crossover(groups, level, "im", chi));
      }
    }
    DataTable strongest = data.where("part", GROUPS).where("g", data.max("g"));
    for (HierarchyLevel level : List.of(G1, G2)) {
      String name = "groups_%s_overtakes_chi4_at_largest_g".formatted(level.method());
      findings.add(name, crossover(strongest, level, "im", 4));
    }
    SelectionRuleCheck.summarise(data, findings);
  }

  @Override
  public Picture figure(DataTable data) {
    DataTable ensemble = data.where("part", ENSEMBLE);
    DataTable groups = data.where("part", GROUPS);
    DataTable papers = ensemble.where("g", 1);
    return FigureGrid.of(
        3,
        errors("Ensemble, g = 1: 100 slices", papers, SLICED, G1).verticalLine("projected", 35),
        errors("Ensemble, g = 1: Δt → 0", papers, "im", G1).verticalLine("projected", 35),
        errors("Two groups, g = 1: Δt → 0", groups.where("g", 1), "im", G1, G2),
        crossovers(
            "Ensemble: where G1 overtakes",
            ensemble.where(star -> star.number("d") <= LARGEST_AT_EVERY_G)),
        crossovers("Two groups: where G1 overtakes", groups),
        SelectionRuleCheck.chart(data));
  }

  private static Chart errors(
      String title, DataTable data, String method, HierarchyLevel... levels) {
    Chart chart = new Chart(title, Charts.leaves(data), Charts.ERROR);
    for (int chi : BONDS) {
      // A bond's error is no single power of d, so it gets no slope.
      chart.add("χ = " + chi, Charts.bond(chi).marked(), errors(data, method, chi));
    }
    for (HierarchyLevel level : levels) {
      Charts.sloped(chart, level.name(), level.style(), level.in(data).curve("d", "error"));
    }
    return chart;
  }

  /** Draws d* against g. Where it lies outside the range of d, an arrow at that end shows so. */
  private static Chart crossovers(String title, DataTable data) {
    Axis scales = Charts.ticked("coupling scale g", data, "g");
    Chart chart = new Chart(title, scales, Charts.ticked("crossover d*", data, "d"));
    double least = data.statistics("d").getMin();
    double most = data.max("d");
    for (int chi : BONDS) {
      List<Point> inside = new ArrayList<>();
      List<Point> below = new ArrayList<>();
      List<Point> above = new ArrayList<>();
      for (double g : data.values("g")) {
        double found = crossover(data.where("g", g), G1, "im", chi);
        if (Double.isNaN(found)) {
          above.add(new Point(g, most));
        } else {
          (found > least ? inside : below).add(new Point(g, found));
        }
      }
      SeriesStyle style = Charts.bond(chi);
      chart
          .add("χ = " + chi, style.marked(), inside)
          .add("", style.scattered(Marker.ARROW_UP), above)
          .add("", style.scattered(Marker.ARROW_DOWN), below);
    }
    return chart
        .add("d* is larger", SeriesStyle.NEUTRAL.scattered(Marker.ARROW_UP), List.of())
        .add("d* is smaller", SeriesStyle.NEUTRAL.scattered(Marker.ARROW_DOWN), List.of());
  }
}
