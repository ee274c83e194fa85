package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.trees.Trees.child;
import static org.quantumstar.trees.Trees.polarized;
import static org.quantumstar.trees.Trees.reference;
import static org.quantumstar.trees.Trees.spin;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.hierarchy.StarObserver;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class TreeObserverTest {
  private static final Options ALL =
      Options.defaults().withCorrelators(List.of(Correlator.values()));

  private static List<Reading> levels(Observer observer, ModelBuilder model, Options options) {
    return observer.observe(List.of("l0", "g1"), model.build(), options).rows();
  }

  private static List<Reading> levels(ModelBuilder model) {
    return levels(new TreeObserver(), model, ALL);
  }

  private static ModelBuilder tree(double end, Spin... spins) {
    ModelBuilder model = Model.builder().at(end);
    List.of(spins).forEach(model::spin);
    return model;
  }

  private static void assertSame(List<Reading> rows, List<Reading> expected) {
    for (int k = 0; k < expected.size(); k++) {
      assertThat(rows.get(k).distanceTo(expected.get(k))).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.10518258822, 0.09307143764, 0.40088436114, 2e-3",
    "0.25, 0.11682309137, 0.20662705939, 0.43482240850, 1e-4"
  })
  void comesNearTheReferenceValues(double g, double x, double y, double z, double g1) {
    ModelBuilder model = reference("small-tree").set("g", g).at(2);
    Vector3D exact = new Vector3D(x, y, z);

    List<Reading> rows = levels(new TreeObserver(), model, Options.defaults());

    assertThat(rows.get(1).spin().distance(exact)).isLessThan(g1);
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(row.errorEstimate() / row.spin().distance(exact)).isBetween(1.0, 20.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"driven-eight", "pulses", "warm-bath"})
  void onAStarItIsTheStarsObserver(String name) {
    List<Reading> expected = levels(new StarObserver(), reference(name), ALL);

    List<Reading> rows = levels(reference(name));

    assertSame(rows, expected);
    for (int k = 0; k < rows.size(); k++) {
      double estimate = expected.get(k).errorEstimate();
      assertThat(rows.get(k).errorEstimate()).isCloseTo(estimate, within(1e-7 + 0.02 * estimate));
    }
  }

  /** A short zz pulse turns the root about z by its area times the ⟨S_z⟩ that the child sends. */
  @Test
  void aSpinSendsTheMeanThatItHasAsTheHubOfAStar() {
    Spin leaves = polarized(2, child(1, "leaf", "inner", 0.15), 0.6).count(3);
    Spin inner = polarized(3, spin(1, "inner"), 0.8);
    List<Reading> hub = levels(new StarObserver(), tree(1.5, inner, leaves), ALL);
    Spin probed = inner.parent("root").coupling("0", "0", "10*pulse(t, 1.4995, 1.5005)");

    List<Reading> root =
        levels(tree(2, Spin.named("root").state(State.named("+x")), probed, leaves));

    assertThat(hub.get(1).spin().getZ()).isNotCloseTo(hub.get(0).spin().getZ(), within(1e-3));
    for (int k = 0; k < 2; k++) {
      assertThat(root.get(k).spin().getAlpha() / 0.01)
          .isCloseTo(hub.get(k).spin().getZ(), within(1e-5));
    }
  }

  @Test
  void mixedSpinsAndCorrelatorsAgreeWithInfluenceMatrices() {
    ModelBuilder model =
        tree(
            1.5,
            polarized(1, spin(4, "root"), 0.7),
            polarized(2, child(4, "inner", "root", 0.25), 0.5),
            polarized(3, child(4, "leaf", "inner", 0.25), 0));
    Reading exact =
        new TreeInfluenceObserver().observe(List.of("im"), model.build(), ALL).rows().get(0);

    List<Reading> rows = levels(model);

    assertThat(rows.get(1).distanceTo(exact)).isLessThan(rows.get(0).distanceTo(exact) / 10);
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(row.distanceTo(exact))
                    .isLessThan(row.errorEstimate() + exact.errorEstimate()));
  }

  @Test
  void nothingDependsOnLaterDrives() {
    Spin root = spin(5, "root");
    Spin inner = child(5, "inner", "root", 0.3);
    Spin leaf = child(5, "leaf", "inner", 0.3);
    List<Reading> plain = levels(tree(1, root, inner, leaf));

    List<Reading> kicked =
        levels(tree(3, root, inner.kick(Kick.at(1.2, 1, 0, 0, 2)), leaf).at(1, 3, 0));

    assertSame(kicked, plain);
  }

  @Test
  void identicalSubtreesGiveWhatTheirCopiesDo() {
    Spin root = spin(6, "root");
    Spin branch = child(6, "branch", "root", 0.1).count(5);
    Spin leaf = child(6, "leaf", "branch", 0.1).count(2);

    List<Reading> each =
        levels(tree(1, root, branch.state(State.angles("1 + 1e-12*index", "0")), leaf));
    List<Reading> once = levels(tree(1, root, branch.state(State.angles(1, 0)), leaf));

    assertSame(each, once);
    assertThat(each.get(1).errorEstimate()).isCloseTo(once.get(1).errorEstimate(), within(1e-6));
  }

  /**
   * The leaves' static noise dephases the inner spin at once, so the root keeps its direction. G1
   * would send a mean that grows as t².
   */
  @Test
  void aChildPastItsDephasingTimeIsNotTrusted() {
    ModelBuilder model =
        tree(
            10,
            Spin.named("root").state(State.UP),
            Spin.named("inner").parent("root").state(State.named("+x")).coupling(0.02, 0, 0),
            Spin.named("leaf").parent("inner").count(10_000).state(State.MIXED).coupling(0, 0, 1));

    assertThat(levels(model))
        .allSatisfy(
            row -> {
              assertThat(row.spin().distance(new Vector3D(0, 0, 0.5)))
                  .isLessThan(Math.min(0.1, row.errorEstimate()));
              assertThat(row.status()).isEqualTo(Status.UNCONTROLLED);
            });
  }

  /** Nothing moves in the subtree by itself, so its mean is exact and only its kernel is wrong. */
  @Test
  void aLeafThatActsOnlyOnceItsSpinIsFlippedShowsInTheEstimate() {
    ModelBuilder model =
        tree(
            4,
            Spin.named("root").state(State.DOWN),
            Spin.named("inner").parent("root").state(State.UP).field(0, 0, 2).coupling(0.1, 0.1, 0),
            Spin.named("leaf").parent("inner").state(State.UP).coupling(2, 2, 0));
    Reading exact =
        new TreeInfluenceObserver()
            .observe(List.of("im"), model.build(), Options.defaults())
            .rows()
            .get(0);

    Reading row = levels(new TreeObserver(), model, Options.defaults()).get(1);

    assertThat(row.distanceTo(exact)).isBetween(1e-3, row.errorEstimate());
  }
}
