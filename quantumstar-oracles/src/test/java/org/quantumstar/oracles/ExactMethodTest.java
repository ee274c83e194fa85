package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class ExactMethodTest {
  private static Spin hub() {
    return Spin.named("hub").state(State.angles(1, 0));
  }

  private static Spin leaf() {
    return Spin.named("leaf").parent("hub").state(State.UP);
  }

  private static Model star(Spin hub, Spin leaves) {
    return Model.builder().spin(hub).spin(leaves).at(2).build();
  }

  private static void assertRefused(String oracle, Model model, String... words) {
    assertThatThrownBy(() -> Oracles.rows(oracle, model))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageStartingWith(oracle + " cannot do this model: ")
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource({
    "aligned, two-populations, 'few' does not start in the direction of the first leaf",
    "aligned, hub-zero, 'hub' has a field",
    "schur, leaf-zero, 'hub' has a field",
    "gaudin, leaf-zero, the field of 'hub' is not along the bath's polarization",
    "secular, aligned, the coupling of 'leaf' leaves the hub no spin component",
    "krylov, driven-eight, the field of 'hub' depends on time",
    "collective, small-tree, the model is not a star"
  })
  void anOracleSaysWhatBreaksItsAssumption(String oracle, String model, String reason) {
    assertRefused(oracle, Oracles.reference(model).build(), reason, "These methods can: exact");
  }

  @Test
  void refusalsNameTheCopyOrTheKick() {
    Spin ising = leaf().count(3).coupling(0, 0, 1);
    assertRefused("schur", star(hub(), leaf().count(3).coupling("1 + index")), "'leaf' (index 1)");
    assertRefused("gaudin", star(hub(), ising), "the coupling of 'leaf' is not isotropic");
    assertRefused("krylov", star(hub().kick(Kick.at(1, 1, 0, 0, 3)), ising), "'hub' is kicked");
    assertRefused("secular", star(hub().kick(Kick.at(1, 1, 0, 0, 3)), ising), "'hub' at t = 1");
    assertRefused("secular", star(hub().field("t", "0", "1"), ising), "the field of 'hub'");
  }

  @ParameterizedTest
  @CsvSource({"30, 192 GiB", "31, 384 GiB", "63, 1.5 ZiB", "100000, about 10^30105 bytes"})
  void aStateVectorThatIsTooLargeIsRefusedWithItsSize(int leaves, String memory) {
    Model model = Oracles.reference("driven-ensemble").set("d", leaves).build();

    assertRefused("exact", model, (leaves + 1) + " spins would need " + memory + " of memory");
  }

  @Test
  void workThatWouldNeverEndIsRefused() {
    assertRefused("driven", star(hub().field(1e14, 0, 0), leaf().coupling(1.0)), "operations");
  }

  @Test
  void tooManyStepsAreRefusedBeforeTheFirst() {
    Model model = star(hub().field(1e8, 0, 0), leaf().coupling(1.0));

    assertThat(Oracles.EXACT.support("driven", model, Options.defaults()).reason())
        .contains("too often", "rotating frame");
  }

  @Test
  void aBillionAlignedLeavesAreAMeanField() {
    Row row = Oracles.last("exact", Oracles.reference("aligned").set("d", 1e9).build());

    assertThat(row.amplitude().getReal()).isCloseTo(Math.cos(0.75), within(1e-8));
    assertThat(row.amplitude().getImaginary())
        .isCloseTo(-Math.cos(1) * Math.sin(0.75), within(1e-8));
  }

  @Test
  void aLeafThatThePlanDidNotSampleStillCounts() {
    Model model = star(hub(), leaf().count(5000).coupling("(1 + step(index - 4999))/5000"));

    assertThat(Oracles.solve("exact", model, Options.defaults()).solvers())
        .containsEntry("exact", "gaudin");
    assertRefused("aligned", model, "(index 4999) differs");
  }

  @Test
  void aDriveThatBreaksTheAssumptionBrieflyStillCounts() {
    Spin hub = hub().field("gauss(t, 1.234, 1e-3)*step(t - 1.2)*step(1.3 - t)", "0", "1");
    Model model = star(hub, leaf().count(12).coupling("0", "0", "1 + index"));

    assertThat(Oracles.solve("exact", model, Options.defaults()).solvers())
        .containsEntry("exact", "driven");
  }

  @ParameterizedTest
  @ValueSource(strings = {"driven", "secular"})
  void aDriveThatIsUndefinedIsTheModelsFault(String oracle) {
    Model model = star(hub(), leaf().field("sqrt(1.9 - t)", "0", "0").coupling(0, 0, 1));

    assertThatThrownBy(() -> Oracles.rows(oracle, model)).isInstanceOf(ModelException.class);
  }

  @Test
  void theMidpointRuleIsOfSecondOrderAndReportsItsTrueError() {
    Model model = Oracles.reference("driven-eight").at(2).build();
    Row exact = Oracles.last("exact", model);

    Row coarse = midpoint("midpoint", model, 20);
    Row fine = midpoint("midpoint", model, 40);

    assertThat(coarse.distanceTo(exact) / fine.distanceTo(exact)).isCloseTo(4, within(0.05));
    assertThat(fine.errorEstimate()).isCloseTo(fine.distanceTo(exact), within(1e-8));
    assertThat(midpoint("exact", model, 20).logAmplitude()).isEqualTo(exact.logAmplitude());
  }

  @Test
  void oneMidpointStepFreezesTheDriveAtHalfTime() {
    Model model =
        star(Spin.named("hub").state(State.UP).field("0", "0", "t^2"), leaf().coupling(0.0));

    Row row = midpoint("midpoint", model, 1);

    assertThat(row.phase()).isCloseTo(-1, within(1e-9));
    assertThat(row.status()).isEqualTo(Status.UNCONTROLLED);
  }

  @Test
  void theMidpointRuleIsNeverTheReference() {
    Model model = star(hub().field("t^2", "0", "1"), leaf().coupling(1.0));
    Options options = Options.defaults().with(ExactMethod.MIDPOINT_STEPS, 20);

    Result result = Methods.of(Oracles.EXACT).solve(List.of("midpoint", "driven"), model, options);

    Row sliced = result.rows().get(0);
    assertThat(result.reference()).contains("driven");
    assertThat(result.trueError(sliced).orElseThrow())
        .isGreaterThan(1e-5)
        .isCloseTo(sliced.errorEstimate(), within(1e-8));
  }

  private static Row midpoint(String oracle, Model model, int steps) {
    Options options = Options.defaults().with(ExactMethod.MIDPOINT_STEPS, steps);
    return Oracles.solve(oracle, model, options).rows().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaudin", "secular", "schur", "collective", "krylov", "driven"})
  void progressRunsToTheEnd(String oracle) {
    Model model = star(hub(), leaf().count(4).coupling(oracle.equals("secular") ? 0.0 : 1.0));
    List<Double> shares = new ArrayList<>();

    Oracles.solve(
        oracle,
        model,
        Options.defaults().withProgress((stage, done, total) -> shares.add((double) done / total)));

    assertThat(shares).allMatch(share -> share >= 0 && share <= 1).endsWith(1.0);
  }

  @Test
  void guiceFindsTheMethodAndKnowsItIsExact() {
    Methods methods =
        Guice.createInjector(ServiceLoader.load(Module.class)).getInstance(Methods.class);

    Result result =
        methods.solve(
            List.of("schur", "exact"), Oracles.reference("aligned").build(), Options.defaults());

    assertThat(result.reference()).contains("schur");
    assertThat(result.rows()).extracting(Row::method).startsWith("schur", "exact", "schur");
  }
}
