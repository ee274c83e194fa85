package org.quantumstar.bench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quantumstar.bench.plot.ImageFormat;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.core.CoreModule;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.oracles.OraclesModule;
import org.quantumstar.tensornet.TensornetModule;
import org.quantumstar.trees.TreesModule;

/** The quick form of each study, against the paper's figures or against what theory demands. */
class StudiesTest {
  private static final Injector MODULES =
      Guice.createInjector(
          new CoreModule(), new OraclesModule(), new TensornetModule(), new TreesModule());
  private static final StudyContext CONTEXT =
      new StudyContext(
          MODULES.getInstance(Methods.class),
          MODULES.getInstance(Observers.class),
          Options.defaults(),
          true);

  /** Returns a study's findings, having checked that its file suffices for them and its figure. */
  private static Map<String, Double> findings(Study study) throws IOException {
    DataTable data = study.measure(CONTEXT);
    StringWriter file = new StringWriter();
    data.writeCsv(file);
    DataTable read = DataTable.readCsv(new StringReader(file.toString()));
    assertThat(summarise(study, read)).isEqualTo(summarise(study, data));
    ByteArrayOutputStream image = new ByteArrayOutputStream();
    study.figure(read).write(ImageFormat.SVG, image);
    assertThat(image.size()).isGreaterThan(5000);
    return summarise(study, read);
  }

  private static Map<String, Double> summarise(Study study, DataTable data) {
    StudyFindings findings = new StudyFindings("any");
    study.summarise(data, findings);
    Map<String, Double> found = new HashMap<>();
    findings.table().rows().forEach(row -> found.put(row.text("quantity"), row.number("ours")));
    return found;
  }

  @Test
  void theRevivalComesEarlierThanTheClassicalOne() throws IOException {
    Map<String, Double> found = findings(new AlignedStudy());
    assertThat(found.get("revival_time")).isCloseTo(4 * Math.PI * 24 / 25, within(1e-3));
    assertThat(found.get("l0_revival_time")).isCloseTo(4 * Math.PI, within(1e-3));
  }

  @Test
  void eachLevelGainsAPowerOfD() throws IOException {
    Map<String, Double> aligned = findings(new ScalingStudy());
    for (HierarchyLevel level : HierarchyLevel.values()) {
      assertThat(aligned.get(level.method() + "_slope")).isCloseTo(-level.order(), within(0.03));
    }
    Map<String, Double> driven = findings(new EnsembleStudy());
    assertThat(driven.get("l0_slope")).isCloseTo(-1.05, within(0.2));
    assertThat(driven.get("g1_slope")).isCloseTo(-2.03, within(0.2));
  }

  @Test
  void horizonsGrowWithThePapersExponents() throws IOException {
    Map<String, Double> found = findings(new HorizonsStudy());
    assertThat(found.get("l0_exponent")).isCloseTo(0.30, within(0.02));
    assertThat(found.get("g1_exponent")).isCloseTo(0.82, within(0.02));
  }

  @Test
  void theLevelsAreOrderedEarlyButNotLate() throws IOException {
    Map<String, Double> early = findings(new DrivenStudy());
    assertThat(early.get("g1_error_at_2"))
        .isBetween(early.get("g2_error_at_2") * 5, early.get("l0_error_at_2") / 5);
    Map<String, Double> late = findings(new StaticStudy());
    assertThat(late.get("g1_behind_l0_time")).isBetween(5.0, 24.0);
    assertThat(late.get("largest_ok_error")).isLessThan(0.15);
  }

  @Test
  void theBaselineHasThePapersMagnitudes() throws IOException {
    Map<String, Double> found = findings(new BaselineStudy());
    assertThat(found.get("g1_error") / 1.4e-3).isBetween(0.2, 5.0);
    assertThat(found.get("chi4_error") / 7.7e-5).isBetween(0.2, 5.0);
    assertThat(found.get("trotter_offset") / 6e-5).isBetween(0.2, 5.0);
    assertThat(found.get("chi4_parameters")).isCloseTo(6.3e3, within(50.0));
    assertThat(found.get("g1_coupling_slope")).isCloseTo(3, within(0.3));
    assertThat(found.get("chi2_coupling_slope")).isCloseTo(2, within(0.2));
    assertThat(found.get("chi4_coupling_slope")).isCloseTo(4, within(0.3));
    assertThat(found.get("paper_trotter_order")).isCloseTo(1, within(0.2));
    assertThat(found.get("symmetric_trotter_order")).isCloseTo(2, within(0.2));
  }

  @Test
  void aBondOfFourStaysAheadOfG1AndTheRuleMeetsItsTargets() throws IOException {
    Map<String, Double> found = findings(new CrossoverStudy());
    assertThat(found.get("g1_overtakes_chi3")).isBetween(4.1, 16.0);
    assertThat(found.get("chi4_lead_at_largest_d")).isGreaterThan(3);
    assertThat(found.get("rule_runs")).isPositive();
    assertThat(found.get("rule_missed_target")).isZero();
  }

  @Test
  void aCorrectionOutlastsTheClassicalLevelUnderDisorder() throws IOException {
    Map<String, Double> found = findings(new DisorderStudy());
    for (String bath : List.of("populations", "cone", "couplings")) {
      assertThat(found.get(bath + "_g1_gain")).isGreaterThan(1.2);
    }
  }

  @Test
  void hybridSolvesClustersThatGaussianMessagesCannot() throws IOException {
    Map<String, Double> found = findings(new TreesStudy());
    assertThat(found.get("clusters_hybrid_error")).isLessThan(1e-2);
    assertThat(found.get("clusters_g2_error")).isGreaterThan(1e-2);
  }

  @Test
  void onAGraphEachLevelGainsAPowerOfTheDegreeAndShortLoopsSuffice() throws IOException {
    Map<String, Double> found = findings(new LoopsStudy());
    assertThat(found.get("complete_graph_run_l0_slope")).isCloseTo(-1, within(0.2));
    assertThat(found.get("complete_graph_run_g1_slope")).isCloseTo(-2, within(0.2));
    assertThat(found.get("complete_graph_observe_l0_slope")).isCloseTo(-1, within(0.2));
    assertThat(found.get("complete_graph_observe_g1_slope")).isCloseTo(-2, within(0.2));
    assertThat(found.get("range_for_a_tenth_of_g1_error_at_0.75")).isLessThanOrEqualTo(2);
  }

  @Test
  void dephasingLessensG1sErrorAndTheBond() throws IOException {
    Map<String, Double> found = findings(new DephasingStudy());
    assertThat(found.get("g1_largest_error_at_1.0"))
        .isLessThan(found.get("g1_largest_error_at_0.001") / 10);
    assertThat(found.get("bond_at_1.0")).isLessThan(found.get("bond_at_0.001"));
  }

  @Test
  void theExpansionIsAccuratePastTheOraclesReach() throws IOException {
    assertThat(findings(new ReachStudy()).get("g2_largest_estimate")).isBetween(1e-9, 1e-6);
  }

  @Test
  void twoLawsCrossWhereTheyAreEqual() {
    List<Point> sizes = List.of(new Point(2, 0), new Point(8, 0), new Point(32, 0));
    List<Point> steep = new PowerLaw(5, -2).along(sizes);
    List<Point> gentle = new PowerLaw(1, -1).along(sizes);
    assertThat(PowerLaw.overtaking(steep, gentle)).isCloseTo(5, within(1e-12));
    assertThat(PowerLaw.overtaking(gentle, steep)).isNaN();
    assertThat(PowerLaw.overtaking(steep, new PowerLaw(9, -1).along(sizes))).isEqualTo(2);
  }

  @Test
  void noMethodCallsAWrongRowOk() throws IOException {
    Map<String, Double> found = findings(new TrustStudy());

    assertThat(found)
        .containsKeys(
            "run_g2_rows",
            "run_repaired_rows",
            "run_im_rows",
            "observe_gaussian_rows",
            "observe_typical_rows",
            "observe_typical_baths_rows",
            "observe_hybrid_rows",
            "run_g2_graphs_rows",
            "observe_g1_graphs_rows",
            "observe_im_graphs_rows",
            "observe_hybrid_graphs_rows",
            "observe_g1_lossy_rows",
            "observe_im_lossy_rows",
            "observe_cce_lossy_rows");
    found.forEach(
        (quantity, value) -> {
          if (quantity.endsWith("_rows")) {
            assertThat(value).as(quantity).isGreaterThan(20);
          } else if (quantity.matches(".*_(false_ok|unwarned_slips)")) {
            assertThat(value).as(quantity).isZero();
          } else if (quantity.endsWith("_ratio_least") && !value.isNaN()) {
            assertThat(value).as(quantity).isGreaterThan(1.0 / 3);
          }
        });
  }
}
