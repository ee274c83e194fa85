package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.observe;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** The Gaussian influence to all orders, against closed forms. */
class GaussianObserverTest {
  private static List<Reading> gaussian(ModelBuilder model, Options options) {
    return observe(model, options, "gaussian").rows();
  }

  private static void assertFollows(
      List<Reading> rows, DoubleFunction<Vector3D> truth, double most) {
    for (Reading row : rows) {
      assertThat(row.spin().distance(truth.apply(row.time())))
          .as("%s", row)
          .isLessThan(most)
          .isLessThanOrEqualTo(row.errorEstimate() + 1e-12);
    }
  }

  /** Returns the couplings of a dot's nuclei, with Σ A²/4 = 1. */
  private static double[] dot(int nuclei) {
    double[] shape =
        IntStream.range(0, nuclei).mapToDouble(k -> Math.exp(-3.0 * k / nuclei)).toArray();
    double norm = Math.sqrt(Arrays.stream(shape).map(a -> a * a / 4).sum());
    return Arrays.stream(shape).map(a -> a / norm).toArray();
  }

  private static String formula(double[] dot) {
    return dot[0] + "*exp(-3*index/" + dot.length + ")";
  }

  @Test
  void anUnpolarisedDotFollowsTheFrozenField() {
    Spin nuclei = leaf("a", State.MIXED).count(20_000).coupling(formula(dot(20_000)));

    List<Reading> rows =
        gaussian(
            star(hub(State.UP), nuclei).end(5).samples(11), Options.defaults().withEpsilon(0.03));

    assertFollows(
        rows, x -> new Vector3D(0, 0, (1 + 2 * (1 - x * x) * Math.exp(-x * x / 2)) / 6), 2e-3);
    assertThat(rows).extracting(Reading::status).containsOnly(Status.OK);
  }

  @Test
  void aPolarisedSecularDotFollowsTheProductOverItsNuclei() {
    double[] dot = dot(3000);
    Spin nuclei =
        leaf("a", State.UP.polarized(0.5)).count(dot.length).coupling("0", "0", formula(dot));

    List<Reading> rows =
        gaussian(
            star(hub(State.named("+x")), nuclei).end(3).samples(7),
            Options.defaults().withEpsilon(0.03));

    assertFollows(
        rows,
        t -> {
          Complex product = new Complex(0.5);
          for (double a : dot) {
            product = product.multiply(new Complex(Math.cos(a * t / 2), 0.5 * Math.sin(a * t / 2)));
          }
          return new Vector3D(product.getReal(), product.getImaginary(), 0);
        },
        5e-3);
    assertThat(rows).extracting(Reading::status).containsOnly(Status.OK);
  }

  @Test
  void aColdBathGivesVacuumRabiOscillationsOnAnyNumberOfThreads() {
    // Noise alone could never turn the hub over: that takes the bath's response, to high order.
    ModelBuilder model =
        star(hub(State.DOWN), leaf("a", State.UP).count(400).coupling(0.05, 0.05, 0)).at(1, 2, 3);
    Options options = Options.defaults().withEpsilon(0.1).withTolerance(1e-3);

    List<Reading> rows = gaussian(model, options.withThreads(1));

    assertFollows(rows, t -> new Vector3D(0, 0, -Math.cos(t) / 2), options.spinEpsilon() / 10);
    assertThat(gaussian(model, options.withThreads(3)))
        .extracting(Reading::spin)
        .isEqualTo(rows.stream().map(Reading::spin).toList());
  }

  @Test
  void theRevivalOfAFewSpinsIsNotOk() {
    Spin few = leaf("a", State.MIXED).count(6).coupling(0, 0, 1);

    Reading row =
        gaussian(star(hub(State.named("+x")), few).at(2 * Math.PI), Options.defaults()).get(0);

    assertThat(row.spin().getNorm()).isLessThan(0.05);
    assertThat(row.errorEstimate()).isGreaterThan(0.45);
  }
}
