package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.OraclesModule;
import org.quantumstar.trees.BeliefPropagationObserver;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.TreeInfluenceObserver;
import org.quantumstar.trees.internal.belief.BeliefPropagation;
import org.quantumstar.trees.internal.belief.TreeSolver;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Belief propagation against the exact oracle, and against the tree solver. */
class BeliefPropagationTest {
  private static final Options ONE = Options.defaults().withThreads(1);
  private static final Observer IM = new BeliefPropagationObserver();

  private static List<Reading> rows(Observer observer, Model model, Options options) {
    return observer.observe(observer.names().subList(0, 1), model, options).rows();
  }

  private static List<Reading> exact(Model model, Options options) {
    return Guice.createInjector(new OraclesModule())
        .getInstance(Observers.class)
        .solve(List.of("exact"), model, options)
        .rows();
  }

  private static double detail(Reading row, String name) {
    return ((Number) Objects.requireNonNull(row.details().get(name))).doubleValue();
  }

  private static void assertHonest(List<Reading> rows, List<Reading> truth) {
    assertThat(rows).hasSameSizeAs(truth);
    for (int j = 0; j < rows.size(); j++) {
      assertThat(rows.get(j).distanceTo(truth.get(j)))
          .as("%s", rows.get(j))
          .isLessThanOrEqualTo(rows.get(j).errorEstimate() + 1e-7);
    }
  }

  /** Returns a kicked Ising model, which is read after every step. */
  private static ModelBuilder kicked(Spin spins, int steps, double angle, Bonds... bonds) {
    ModelBuilder model =
        Model.builder()
            .at(IntStream.rangeClosed(1, steps).asDoubleStream().toArray())
            .spin(spins.kick(Kick.at(0, 1, 0, 0, angle).repeated(1, steps)));
    Arrays.stream(bonds).forEach(model::bonds);
    return model;
  }

  private static Bonds pairs(String where) {
    return Bonds.among("q").where(Formula.of(where));
  }

  @Test
  void aLoopCostsNothingUntilTheLightConeClosesIt() {
    // One hexagon of a heavy-hex lattice, with two of its side spins.
    Model model =
        kicked(
                Spin.named("q").count(14).state(State.UP),
                7,
                0.9,
                pairs(
                        "step(0.5 - abs(index_2 - index_1 - 1))*step(11.5 - index_2) + step(0.5 - abs(index_1) - abs(index_2 - 11)) + step(0.5 - abs(index_1 - 2) - abs(index_2 - 12)) + step(0.5 - abs(index_1 - 6) - abs(index_2 - 13))")
                    .coupling(0, 0, -Math.PI))
            .build();
    Options options = ONE.with("target", "1e-7");
    List<Reading> rows = rows(IM, model, options);
    List<Reading> truth = exact(model, options);
    assertHonest(rows, truth);
    for (int step = 0; step < 5; step++) {
      assertThat(detail(rows.get(step), "loop_error")).isZero();
      assertThat(rows.get(step).distanceTo(truth.get(step))).isLessThan(1e-6);
    }
    assertThat(rows.get(6).distanceTo(truth.get(6))).isGreaterThan(1e-5);
  }

  @Property(tries = 6, seed = "16")
  void onATreeItIsTheTreeSolver(@ForAll long seed) {
    Random random = new Random(seed);
    ModelBuilder model = Model.builder().at(0.4, 0.8);
    for (int k = 0; k < 5; k++) {
      Spin spin =
          Spin.named("s" + k)
              .state(
                  State.angles(random.nextDouble(3), random.nextDouble(6))
                      .polarized(k == 3 ? 0.5 : 1))
              .field(random.nextDouble(), 0, random.nextDouble());
      model.spin(
          k == 0
              ? spin
              : spin.parent("s" + random.nextInt(k))
                  .count(k == 4 ? 2 : 1)
                  .coupling(random.doubles(9, -0.3, 0.3).toArray()));
    }
    Options options = ONE.with("target", "1e-5").withCorrelators(List.of(Correlator.XZ));
    List<Reading> tree = rows(new TreeInfluenceObserver(), model.build(), options);
    // A triangle that touches nothing makes the model a graph.
    model.spin(Spin.named("q").count(3).state(State.UP)).bonds(Bonds.among("q").coupling(1.0));
    List<Reading> graph = rows(IM, model.build(), options);
    for (int j = 0; j < tree.size(); j++) {
      assertThat(graph.get(j).distanceTo(tree.get(j))).isLessThan(1e-5);
      assertThat(detail(graph.get(j), "loop_error")).isZero();
    }
  }

  @Property(tries = 12, seed = "16")
  void clustersSmallerThanTheGraphCoverItsLoops(@ForAll long seed) {
    Random random = new Random(seed);
    // A ladder, a torus and a strip of triangles.
    Bonds lattice =
        List.of(
                Bonds.among("q").grid(false, 6, 2),
                Bonds.among("q").grid(true, 3, 4),
                pairs("step(2.5 - index_2 + index_1)"))
            .get(random.nextInt(3));
    Model model =
        kicked(
                Spin.named("q").count(12).state(State.angles(random.nextDouble(3), 0.4)),
                3,
                random.nextDouble(0.05, 0.6),
                lattice.coupling("0", "0", random.nextDouble(0.2, 1) + "*cos(index_1 + 2*index_2)"))
            .build();
    List<Reading> rows =
        new BeliefPropagation("im", TreeSolver.IM, 1)
            .observe(model, ONE, List.of(model.system().root()))
            .get(0)
            .rows();
    assertHonest(rows, exact(model, ONE));
    assertThat(rows.get(1).status()).isEqualTo(Status.OK);
  }

  @Test
  void aStrongTriangleIsNotOk() {
    Model model =
        Model.builder()
            .at(0.1, 3)
            .spin(
                Spin.named("q")
                    .count(3)
                    .state(State.angles(Formula.of("1 + index"), Formula.of("2*index")))
                    .field(0.5, 0, 0))
            .bonds(Bonds.among("q").coupling(0, 0, 2))
            .build();
    Observation seen = IM.observe(List.of("im"), model, ONE.withBudget(Budget.of(2e9)));
    assertHonest(seen.rows(), exact(model, ONE));
    assertThat(seen.rows())
        .extracting(Reading::status)
        .containsExactly(Status.OK, Status.UNCONTROLLED);
    assertThat(seen.warnings()).anyMatch(warning -> warning.contains("loops"));
  }

  @Test
  void higherAndMixedSpinsHaveHonestCorrelators() {
    Model model =
        Model.builder()
            .at(0.3, 0.6)
            .spin(Spin.named("big").spin(1).state(State.angles(1, 0.3)).quadratic(0.2, 0, 0.5))
            .spin(
                Spin.named("q")
                    .count(2)
                    .state(State.angles(2, 1).polarized(0.6))
                    .field("sin(3*t)", "0", "0.2"))
            .bonds(Bonds.between("q", "big").coupling(0, 0, 0, 0, 0, 0.7, 0, 0, 0.9))
            .bonds(Bonds.among("q").coupling(0, 0, 1.0))
            .build();
    Options options = ONE.withCorrelators(List.of(Correlator.XY, Correlator.ZZ));
    List<Reading> rows = rows(IM, model, options);
    List<Reading> truth = exact(model, options);
    assertHonest(rows, truth);
    // The whole graph is measured, so this tests the state vector against the oracle.
    double error =
        Math.max(
            rows.get(1).distanceTo(truth.get(1)),
            Math.abs(rows.get(1).purity() - truth.get(1).purity()));
    assertThat(detail(rows.get(1), "loop_error")).isCloseTo(error, withinPercentage(6));
  }

  @Test
  void spinsThatShareMessagesGetTheirOwnValues() {
    Model model =
        kicked(
                Spin.named("q")
                    .count(8)
                    .state(State.angles(Formula.of("0.3*index"), Formula.of("index"))),
                3,
                0.7,
                Bonds.among("q").grid(true, 8).coupling("0", "0", "1 + index_1/5"))
            .build();
    Options options = ONE.with("target", "1e-8").withSpins(List.of("all"));
    List<Reading> rows = Observers.of(IM).solve(List.of("im"), model, options).rows();
    assertHonest(rows, exact(model, options));
    assertThat(rows).hasSize(24).allMatch(row -> row.errorEstimate() < 1e-7);
    assertThat(Observers.of(IM).solve(List.of("im"), model, options.withThreads(3)).rows())
        .extracting(Reading::spin)
        .isEqualTo(rows.stream().map(Reading::spin).toList());
  }

  private record Box(GaussianMessage inside) {}

  /** A plugin's type, which counts the messages that it sends on its latest walk. */
  private record Boxed(AtomicInteger sent) implements MessageType<Box> {
    @Override
    public String name() {
      return "boxed";
    }

    @Override
    public Class<Box> messageClass() {
      return Box.class;
    }

    @Override
    public boolean observes() {
      return true;
    }

    @Override
    public Messages<Box> on(Window window) {
      Messages<GaussianMessage> gaussian = window.messages(BuiltIn.GAUSSIAN);
      sent.set(0);
      return new Messages<>() {
        @Override
        public Box none() {
          return new Box(gaussian.none());
        }

        @Override
        public Box combine(Box one, Box other) {
          return new Box(gaussian.combine(one.inside, other.inside));
        }

        @Override
        public Box send(TreeSpin spin, Box below) {
          sent.incrementAndGet();
          return new Box(gaussian.send(spin, below.inside));
        }

        @Override
        public LogAmplitude close(TreeSpin root, Box below) {
          return gaussian.close(root, below.inside);
        }

        @Override
        public Trajectory observe(TreeSpin root, Box below) {
          return gaussian.observe(root, below.inside);
        }
      };
    }
  }

  @Test
  void aPluginsTypeSendsOneMessageForEachLevelOfAUniformLattice() {
    Model model =
        Model.builder()
            .at(1)
            .spin(
                Spin.named("q")
                    .count(9)
                    .state(State.angles(1.1, 0.4))
                    .field(0.5, 0, 0.2)
                    .message(new Message("boxed", Map.of())))
            .bonds(Bonds.among("q").grid(true, 3, 3).coupling(0.06, 0, 0.03))
            .build();
    Boxed type = new Boxed(new AtomicInteger());
    Observation seen =
        new HybridMethod().with(type).observer().observe(List.of("hybrid"), model, ONE);
    assertHonest(seen.rows(), exact(model, ONE));
    assertThat(seen.rows().get(0).errorEstimate()).isLessThan(1e-3);
    assertThat(seen.choices()).extracting(EdgeChoice::type).containsExactly("boxed");
    assertThat(type.sent).hasValue((int) detail(seen.rows().get(0), "depth"));
    assertThat(seen.warnings()).isEmpty();
  }

  @Test
  void amplitudesTreesAndHighDegreesAreRefused() {
    ModelBuilder spins = Model.builder().at(1).spin(Spin.named("q").count(70).state(State.UP));
    Model dense = spins.copy().bonds(Bonds.among("q").coupling(0.01)).build();
    Model chain = spins.copy().bonds(Bonds.among("q").grid(false, 70).coupling(0.01)).build();
    assertThat(IM.support("im", dense, ONE).reason()).contains("69 neighbours");
    assertThat(IM.support("im", chain, ONE).reason()).contains("no loops");
    assertThat(new TreeInfluenceMatrices().support("im", dense, ONE).reason())
        .contains("form loops");
    assertThat(new HybridMethod().support("hybrid", dense, ONE).reason()).contains("form loops");
  }

  /**
   * Four Clifford steps map Z of qubit 2 to minus a product of Z's, by way of the ring. No cluster
   * holds all 25 qubits.
   */
  @Test
  void aRevivalThatNoClusterShowsIsInTheEstimate(@TempDir Path folder) throws IOException {
    int[] parents = {1, 1, 3, 0, 3, 0, 3, 3, 2, 2, 0, 0, 2, 2, 3, 2, 0, 1, 1, 3, 0};
    Files.writeString(
        folder.resolve("bonds.csv"),
        "a,b\n0,1\n1,2\n2,3\n3,0\n"
            + IntStream.range(0, parents.length)
                .mapToObj(k -> parents[k] + "," + (k + 4) + "\n")
                .collect(Collectors.joining()));
    Model model =
        ModelFile.parse(
                """
    time: {at: [4]}
    spins: [{name: q, count: 25, state: up, kicks: {at: 0, every: 1, count: 4, axis: x, angle: pi/2}}]
    bonds: [{between: q, table: bonds.csv, ends: [a, b], coupling: [0, 0, -pi]}]
    """,
                folder)
            .build();
    Reading row =
        Observers.of(IM).solve(List.of("im"), model, ONE.withSpins(List.of("q:2"))).rows().get(0);
    assertThat(Math.abs(row.spin().getZ() + 0.5)).isLessThan(row.errorEstimate() + 1e-7);
  }
}
