package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class ExactObserverTest {
  private static Spin hub(State state) {
    return Spin.named("hub").state(state);
  }

  private static Spin leaf(State state) {
    return Spin.named("leaf").parent("hub").state(state);
  }

  private static Model star(Spin hub, Spin leaves) {
    return Model.builder().spin(hub).spin(leaves).at(3, 0, 1, 1).build();
  }

  private static void assertCorrelator(Reading reading, Correlator which, double re, double im) {
    assertThat(new Complex(re, im).subtract(reading.correlators().get(which)).abs())
        .as("%s of %s", which, reading)
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"secular", "collective", "krylov", "driven"})
  void aFreeSpinsCorrelatorsPrecess(String oracle) {
    Model model =
        star(hub(State.UP.polarized(0.6)).field(0, 0, 2), leaf(State.MIXED).coupling(0.0));

    List<Reading> readings = Oracles.readings(oracle, model, Oracles.CORRELATED);

    assertThat(readings).extracting(Reading::time).containsExactly(3.0, 0.0, 1.0, 1.0);
    for (Reading reading : readings) {
      double cos = Math.cos(2 * reading.time()) / 4;
      double sin = Math.sin(2 * reading.time()) / 4;
      assertCorrelator(reading, Correlator.XX, cos, 0.6 * sin);
      assertCorrelator(reading, Correlator.XY, -sin, 0.6 * cos);
      assertCorrelator(reading, Correlator.ZZ, 0.25, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aligned", "gaudin", "schur", "collective", "krylov", "driven"})
  void twoSpinsExchangeTheirStates(String oracle) {
    Model model = star(hub(State.DOWN.polarized(0.6)), leaf(State.UP).coupling(1.0));

    for (Reading reading : Oracles.readings(oracle, model, Oracles.CORRELATED)) {
      double swapped = Math.pow(Math.sin(reading.time() / 2), 2);
      assertThat(reading.spin().getZ()).isCloseTo(-0.3 + 0.8 * swapped, within(1e-9));
      assertCorrelator(reading, Correlator.ZZ, (1 - 1.6 * swapped) / 4, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"s0", "s1", "s2"})
  void aMixedSpinIsTheAverageOfItsTwoPureStates(String mixed) {
    Function<State, Model> chain =
        state -> {
          Function<String, Spin> spin =
              name -> Spin.named(name).state(name.equals(mixed) ? state : State.angles(1, 2));
          return Model.builder()
              .spin(spin.apply("s0").field("cos(t)", "0", "0.4"))
              .spin(spin.apply("s1").parent("s0").coupling(1, 0.6, -0.8))
              .spin(spin.apply("s2").parent("s1").field("0", "t", "1").coupling(0.7, 1, 0.2))
              .at(3)
              .build();
        };
    List<Model> models =
        List.of(
            chain.apply(State.along(1, 2, 3).polarized(0.4)),
            chain.apply(State.along(1, 2, 3)),
            chain.apply(State.along(-1, -2, -3)));

    List<Vector3D> spins =
        models.stream().map(model -> Oracles.readings("exact", model).get(0).spin()).toList();
    List<Complex> amplitudes =
        models.stream().map(model -> Oracles.last("exact", model).amplitude()).toList();

    assertThat(spins.get(0).distance(new Vector3D(0.7, spins.get(1), 0.3, spins.get(2))))
        .isLessThan(1e-9);
    Complex average = amplitudes.get(1).multiply(0.7).add(amplitudes.get(2).multiply(0.3));
    assertThat(amplitudes.get(0).subtract(average).abs()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"secular", "collective", "driven"})
  void nothingDependsOnLaterDrives(String oracle) {
    Function<String, List<Reading>> under =
        later ->
            Oracles.readings(
                oracle,
                star(
                    hub(State.angles(1, 0)).field("0", "0", "1 + " + later),
                    leaf(State.angles(2, 1).polarized(0.5))
                        .count(2)
                        .field("sin(t) + " + later, "0", "0.3")
                        .coupling(0, 0, 1)),
                Oracles.CORRELATED);

    List<Reading> quiet = under.apply("0");
    List<Reading> driven = under.apply("5*gauss(t, 2, 0.1)");

    assertThat(driven.get(2).distanceTo(quiet.get(2))).isLessThan(1e-9);
    assertThat(driven.get(0).distanceTo(quiet.get(0))).isGreaterThan(0.01);
  }

  @Test
  void aLargeUnpolarisedBathIsAFrozenField() {
    Model model = star(hub(State.UP), leaf(State.MIXED).count(1_000_000).coupling(2e-3));

    Observation seen = Oracles.OBSERVER.observe(List.of("exact"), model, Options.defaults());

    assertThat(seen.solvers()).containsEntry("exact", "aligned");
    for (Reading reading : seen.rows()) {
      double square = reading.time() * reading.time();
      assertThat(reading.spin().getZ())
          .isCloseTo((1 + 2 * (1 - square) * Math.exp(-square / 2)) / 6, within(2e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "1e-9", "0.05", "0.9"})
  void theClosedFormOfAWarmBathIsThatOfItsSchurBlocks(double polarization) {
    State warm = State.angles(2, 1).polarized(polarization);
    Model model = star(hub(State.angles(1, 0)), leaf(warm).count(61).coupling(0.2));

    Reading closed = Oracles.readings("aligned", model, Oracles.CORRELATED).get(0);

    assertThat(closed.distanceTo(Oracles.readings("schur", model, Oracles.CORRELATED).get(0)))
        .isLessThan(1e-13);
  }

  @Test
  void krylovCrossesALongWindowInStrides() {
    Spin leaves = leaf(State.UP).count(2).coupling("1 + index");
    Model model = star(hub(State.angles(1, 0)).field(0, 0, 700), leaves);

    Reading series = Oracles.readings("krylov", model).get(0);

    assertThat(series.distanceTo(Oracles.readings("gaudin", model).get(0)))
        .isLessThanOrEqualTo(series.errorEstimate());
    assertThat(series.errorEstimate()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "gaudin, 3, but 'leaf' is mixed",
    "aligned, 3, 'leaf' (index 1) differs",
    "krylov, 20, its mixed spins make a sum over pure states",
    "exact, 40, the state vector of 41 spins would need"
  })
  void aRefusalSaysWhy(String oracle, int leaves, String reason) {
    Model model = star(hub(State.UP), leaf(State.MIXED).count(leaves).coupling("1 + index"));

    assertThatThrownBy(() -> Oracles.readings(oracle, model))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"secular, 1500", "collective, 40", "krylov, 7"})
  void threadsChangeNothingAndProgressEnds(String oracle, int leaves) {
    Spin bath = leaf(State.angles(1, 1).polarized(0.3)).count(leaves).field(1, 0, 0);
    Model model =
        star(
            hub(State.angles(1, 0)),
            bath.coupling("0", "0", oracle.equals("secular") ? "sin(index)/30" : "0.05"));
    List<Double> shares = new ArrayList<>();
    Options watched =
        Options.defaults().withProgress((stage, done, total) -> shares.add((double) done / total));

    Reading one = Oracles.readings(oracle, model, watched.withThreads(1)).get(0);
    Reading many = Oracles.readings(oracle, model, Options.defaults().withThreads(7)).get(0);

    assertThat(many.spin()).isEqualTo(one.spin());
    assertThat(shares).allMatch(share -> share >= 0 && share <= 1).endsWith(1.0);
  }
}
