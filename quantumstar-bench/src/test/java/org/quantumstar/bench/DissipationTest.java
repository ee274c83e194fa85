package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.CoreModule;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.OraclesModule;
import org.quantumstar.tensornet.TensornetModule;
import org.quantumstar.trees.TreesModule;

/** Closed forms with jump operators, by every observer that takes them. */
class DissipationTest {
  private static final Injector MODULES =
      Guice.createInjector(
          new CoreModule(), new OraclesModule(), new TensornetModule(), new TreesModule());
  private static final Observers OBSERVERS = MODULES.getInstance(Observers.class);
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  /** Checks each row against its own estimate, and requires some methods to be accurate as well. */
  private static void check(String text, DoubleFunction<Vector3D> truth, String... accurate) {
    Model model = ModelFile.parse(text).build();
    List<String> able =
        Stream.concat(OBSERVERS.names().stream(), Stream.of(Solvers.AUTO))
            .filter(name -> OBSERVERS.canDo(name, model, OPTIONS))
            .toList();
    assertThat(able).contains(accurate);
    for (Reading row : OBSERVERS.solve(able, model, OPTIONS).rows()) {
      double error = row.spin().distance(truth.apply(row.time()));
      assertThat(error).as("%s", row).isLessThan(row.errorEstimate() + 1e-7);
      if (List.of(accurate).contains(row.method())) {
        assertThat(error).as("%s", row).isLessThan(2e-3);
        assertThat(row.status()).as("%s", row).isEqualTo(Status.OK);
      }
    }
  }

  @Test
  void blochsEquationsHoldAndOnlyTheFieldIsScaledByTwoPi() {
    check(
        """
    units: {frequency: MHz, time: us}
    time: {at: [0.4, 1.3]}
    spins: [{name: s, state: +x, field: [0, 0, 0.5], relaxation: {t1: 2, t2: 1.5, polarization: 0.8}}]
    """,
        t ->
            new Vector3D(
                Math.cos(Math.PI * t) * Math.exp(-t / 1.5) / 2,
                Math.sin(Math.PI * t) * Math.exp(-t / 1.5) / 2,
                0.4 * (1 - Math.exp(-t / 2))),
        "exact",
        "l0",
        "g1",
        "im",
        "circuit",
        "cce",
        "auto");
  }

  @Test
  void aDrivenDampedSpinSaturates() {
    // With Ω = 1.2, Δ = 0.7, T₁ = 1 and T₂ = 0.8, Bloch's denominator is 1 + (ΔT₂)² + Ω²T₁T₂.
    Vector3D steady =
        new Vector3D(1.2 * 0.7 * 0.64, -1.2 * 0.8, 1 + 0.49 * 0.64)
            .scalarMultiply(0.5 / (1 + 0.49 * 0.64 + 1.44 * 0.8));
    check(
        """
    time: {at: [20]}
    spins: [{name: s, state: down, field: [1.2, 0, 0.7], relaxation: {t1: 1, t2: 0.8, polarization: 1}}]
    """,
        t -> steady,
        "exact",
        "l0",
        "g1",
        "im",
        "circuit",
        "cce",
        "auto");
  }

  /**
   * The leaf shifts the root by ±1 and flips at a rate w, so the coherence is e^(−wt) (cosh μt + w
   * sinh(μt)/μ), with μ² = w² − 1.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.9, 3, 40})
  void oneFlippingLeafDephasesTheRootUntilMotionNarrowsItsLine(double w) {
    Complex mu = new Complex(w * w - 1).sqrt();
    check(
        """
    time: {at: [1, 3]}
    spins:
      - {name: root, state: +x}
      - {name: leaf, parent: root, state: mixed, coupling: [0, 0, 2], jumps: [{operator: plus, rate: %1$s}, {operator: minus, rate: %1$s}]}
    """
            .formatted(w),
        t ->
            new Vector3D(
                Math.exp(-w * t)
                    * mu.multiply(t)
                        .cosh()
                        .add(mu.multiply(t).sinh().multiply(w).divide(mu))
                        .getReal()
                    / 2,
                0,
                0),
        "exact",
        "im",
        "circuit",
        "cce",
        "auto");
  }

  @Test
  void thereIsNoAmplitude() {
    Model model =
        ModelFile.parse("{time: {at: [1]}, spins: [{name: s, state: up, relaxation: {t2: 1}}]}")
            .build();
    assertThatThrownBy(
            () -> MODULES.getInstance(Methods.class).solve(List.of("auto"), model, OPTIONS))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("has no amplitude");
  }
}
