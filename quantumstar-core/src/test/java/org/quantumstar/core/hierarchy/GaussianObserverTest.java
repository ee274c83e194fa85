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
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Budget;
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
    ModelBuilder model = star(hub(State.UP), nuclei).end(5).samples(11);
    DoubleFunction<Vector3D> truth =
        x -> new Vector3D(0, 0, (1 + 2 * (1 - x * x) * Math.exp(-x * x / 2)) / 6);

    List<Reading> rough = gaussian(model, Options.defaults().withEpsilon(0.03));

    // The three modes are degenerate, so rounding picks the paths, and only their number bounds the
    // error.
    assertFollows(gaussian(model, Options.defaults().withEpsilon(0.003)), truth, 2e-3);
    assertFollows(rough, truth, 0.03);
    assertThat(rough).extracting(Reading::status).containsOnly(Status.OK);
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

  private static void assertCovers(List<Reading> rows, DoubleFunction<Vector3D> truth) {
    assertFollows(rows, truth, 1);
  }

  /**
   * Returns ⟨S^z⟩ among an even number of warm leaves with one coupling, as a sum over their total
   * spin.
   */
  private static double warmStar(int leaves, double coupling, double time) {
    double flipped = 0;
    for (int j = 0; j <= leaves / 2; j++) {
      double states = 2 * j + 1;
      double chance =
          CombinatoricsUtils.binomialCoefficientDouble(leaves + 1, leaves / 2 - j)
              * states
              * states
              / (leaves + 1)
              / Math.pow(2, leaves);
      flipped +=
          chance
              * 2
              / 3
              * (1 - 1 / (states * states))
              * Math.pow(Math.sin(coupling * states * time / 4), 2);
    }
    return 0.5 - flipped;
  }

  @Test
  void theEstimateCoversTheWarmIsotropicStarWhereItsFourthCumulantVanishes() {
    for (int leaves : new int[] {4, 16, 40, 100}) {
      double coupling = 1 / Math.sqrt(leaves);
      Spin bath = leaf("a", State.MIXED).count(leaves).coupling(coupling);

      List<Reading> rows =
          gaussian(star(hub(State.UP), bath).end(6).samples(31), Options.defaults());

      assertCovers(rows, t -> new Vector3D(0, 0, warmStar(leaves, coupling, t)));
      assertThat(rows.subList(0, 6)).extracting(Reading::status).containsOnly(Status.OK);
    }
  }

  @Test
  void cumulantsThatCancelEarnNoTrust() {
    // The third cumulants are opposite, and the fourth vanishes at this polarisation along z.
    Spin one = leaf("a", State.along(1, 1, 1)).coupling(0, 0, 1);
    Spin other = leaf("b", State.along(1, 1, -1)).coupling(0, 0, 1);

    List<Reading> rows =
        gaussian(star(hub(State.named("+x")), one, other).at(2, 3, 4), Options.defaults());

    assertCovers(rows, t -> new Vector3D((2 + Math.cos(t)) / 6, 0, 0));
  }

  @Test
  void aDonorIsOkLongAfterItHasDephased() {
    // The carrier and the flip-flops are a hundredth of the real ones, so the product of cosines
    // holds.
    double[] couplings =
        IntStream.range(0, 1000)
            .mapToDouble(k -> 6 * Math.PI * Math.exp(-6 * Math.cbrt((k + 0.5) / 1000)))
            .toArray();
    String a = "6*pi*exp(-6*((index + 0.5)/1000)^(1/3))";
    Spin silicon =
        leaf("a", State.MIXED).count(1000).field(0, 0, 18.6).coupling("0.01*" + a, "0.01*" + a, a);

    List<Reading> rows =
        gaussian(
            star(hub(State.named("+x")).field(0, 0, 600), silicon).end(0.3).samples(6),
            Options.defaults());

    assertFollows(
        rows,
        t ->
            new Vector3D(600 * t, 0)
                .scalarMultiply(
                    Arrays.stream(couplings)
                        .map(k -> Math.cos(k * t / 2))
                        .reduce(0.5, (x, y) -> x * y)),
        4e-3);
    assertThat(rows).extracting(Reading::status).containsOnly(Status.OK);
  }

  @Test
  void aSmallerEpsilonIsMetWithMorePathsOnAnyNumberOfThreads() {
    ModelBuilder model =
        star(hub(State.UP), leaf("a", State.MIXED).count(1000).coupling(0.04)).at(1, 2, 3);
    Options options = Options.defaults().withEpsilon(1e-3);

    List<Reading> rows = gaussian(model, options.withThreads(1));

    assertFollows(rows, t -> new Vector3D(0, 0, warmStar(1000, 0.04, t)), 1e-3);
    assertThat(rows).extracting(Reading::status).containsOnly(Status.OK);
    assertThat(gaussian(model, options.withThreads(3)))
        .extracting(Reading::toString)
        .isEqualTo(rows.stream().map(Reading::toString).toList());
  }

  @Test
  void oneLeafThatActsIsFoundAmongManyThatCoupleMoreStrongly() {
    // The crowd has precessed by whole turns at the last time, and has then had little effect.
    Spin crowd =
        leaf("crowd", State.MIXED)
            .count(300)
            .field("60*pi + 1e-30*index", "0", "0")
            .coupling(0, 0, 1.5);
    Spin one = leaf("one", State.MIXED).coupling(0, 0, 1);

    List<Reading> rows =
        gaussian(star(hub(State.named("+x")), crowd, one).at(2), Options.defaults());

    assertCovers(rows, t -> new Vector3D(Math.cos(t / 2) / 2, 0, 0));
  }

  @Test
  void theRevivalOfManySpinsIsNotOkThoughTheTimeBeforeItIs() {
    Spin many = leaf("a", State.MIXED).count(60).coupling(0, 0, 1);

    List<Reading> rows =
        gaussian(star(hub(State.named("+x")), many).at(2, 6, 2 * Math.PI), Options.defaults());

    assertCovers(rows, t -> new Vector3D(Math.pow(Math.cos(t / 2), 60) / 2, 0, 0));
    assertThat(rows.get(0).status()).isEqualTo(Status.OK);
  }

  @Test
  void thePathsKeepToABudget() {
    ModelBuilder model =
        star(hub(State.UP), leaf("a", State.MIXED).count(1000).coupling(0.04)).at(1, 2, 3);
    Options options = Options.defaults().withEpsilon(1e-3);
    Budget budget = Budget.of(2e8);
    List<Reading> rows = gaussian(model, options.withBudget(budget));
    assertThat(budget.left()).isBetween(0.0, 1.9e8);
    assertCovers(rows, t -> new Vector3D(0, 0, warmStar(1000, 0.04, t)));
  }
}
