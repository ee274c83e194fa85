package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.trees.Trees.child;
import static org.quantumstar.trees.Trees.distance;
import static org.quantumstar.trees.Trees.polarized;
import static org.quantumstar.trees.Trees.solve;
import static org.quantumstar.trees.Trees.spin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class TreeHierarchyProperties {
  private static final Options TIGHT = Options.defaults().withTolerance(1e-13);

  private static ModelBuilder model(List<Spin> spins) {
    ModelBuilder model = Model.builder().at(1.5);
    spins.forEach(model::spin);
    return model;
  }

  private static void assertSame(List<Row> rows, List<Row> expected, double tolerance) {
    for (int k = 0; k < rows.size(); k++) {
      assertThat(distance(rows.get(k), expected.get(k).logAmplitude())).isLessThan(tolerance);
    }
  }

  /**
   * A parent that stays up, and couples only through its S_z, is a source field on its child. The
   * tree's G1 is then ℓ − i∫hμ − ∫∫hκh, which must be the star's G1 in that field to second order.
   */
  @Property(seed = "1", tries = 5)
  void dressedMeanAndKernelAreTheSourceDerivativesOfG1(@ForAll long seed) {
    double h = 3e-4;
    for (double polarization : new double[] {1, 0.4}) {
      Complex up = missing(seed, h, polarization);
      Complex down = missing(seed, -h, polarization);

      assertThat(up.subtract(down).abs() / (2 * h)).as("first derivative").isLessThan(1e-6);
      assertThat(up.add(down).abs() / (h * h)).as("second derivative").isLessThan(1e-6);
    }
  }

  private static Complex missing(long seed, double h, double polarization) {
    String[] source = {h + "*cos(2*t)", h + "*t", h + "*(0.3 - t^2)"};
    Spin probed =
        polarized(seed, spin(seed, "inner"), polarization)
            .parent("root")
            .coupling(
                "0", "0", "0", "0", "0", "0", "2*" + source[0], "2*" + source[1], "2*" + source[2]);
    List<Spin> leaves =
        List.of(
            polarized(~seed, child(seed, "a", "inner", 0.5), polarization),
            child(seed, "b", "inner", 0.3).count(3));
    ModelBuilder tree = model(List.of(Spin.named("root").state(State.UP), probed));
    ModelBuilder star = model(List.of(polarized(seed, spin(seed, "inner", source), polarization)));
    leaves.forEach(tree::spin);
    leaves.forEach(star::spin);

    Row expected = new StarHierarchy().solve(List.of("g1"), star.build(), TIGHT).rows().get(0);
    return solve(tree, TIGHT).get(1).logAmplitude().subtract(expected.logAmplitude());
  }

  @Property(seed = "6", tries = 4)
  void aMixedSpinThatFeelsNoChildActsAsALeaf(@ForAll long seed) {
    List<Spin> star =
        List.of(
            polarized(seed, spin(seed, "root"), 0.7),
            polarized(seed + 1, child(seed, "warm", "root", 0.3), 0.5).count(2),
            polarized(seed + 2, child(seed, "hot", "root", 0.3), 0),
            child(seed, "cold", "root", 0.3));
    ModelBuilder tree = model(star);
    for (String parent : List.of("warm", "hot", "cold")) {
      tree.spin(Spin.named("idle-" + parent).parent(parent).state(State.MIXED).coupling(0));
    }

    assertSame(
        solve(tree),
        new StarHierarchy().solve(Diagnosis.LEVELS, model(star).build(), TIGHT).rows(),
        1e-8);
  }

  @Property(seed = "2", tries = 8)
  void aCutEdgeFactorisesTheAmplitude(@ForAll long seed) {
    List<Spin> upper =
        List.of(spin(seed, "root"), child(seed, "a", "root", 0.3), child(seed, "b", "a", 0.3));
    List<Spin> lower = List.of(child(seed, "d", "c", 0.3), child(seed, "e", "d", 0.3).count(2));
    ModelBuilder whole = model(upper).spin(child(seed, "c", "b", 0.3).coupling(0));
    lower.forEach(whole::spin);

    List<Row> rows = solve(whole);
    List<Row> first = solve(model(upper));
    List<Row> second = solve(model(lower).spin(spin(seed, "c")));

    for (int k = 0; k < 3; k++) {
      assertThat(
              distance(rows.get(k), first.get(k).logAmplitude().add(second.get(k).logAmplitude())))
          .isLessThan(1e-8);
    }
  }

  @Property(seed = "3", tries = 8)
  void theOrderOfChildrenIsImmaterial(@ForAll long seed) {
    Random random = new Random(seed);
    List<Spin> spins = new ArrayList<>(List.of(spin(seed, "s0")));
    for (int k = 1; k < 9; k++) {
      spins.add(child(seed, "s" + k, "s" + random.nextInt(k), 0.3));
    }
    List<Row> expected = solve(model(spins));

    Collections.shuffle(spins, random);

    assertSame(solve(model(spins)), expected, 1e-8);
  }

  @Property(seed = "4", tries = 3)
  void identicalSubtreesGiveWhatTheirCopiesDo(@ForAll long seed) {
    List<Row> once = solve(branches(seed, child(seed, "branch", "root", 0.02)));
    List<Row> each = solve(branches(seed, child(seed, "branch", "root", 0.02).kick(nothing())));

    assertSame(each, once, 1e-8);
  }

  /** A kick after the window, which makes the copies count as distinct. */
  private static Kick nothing() {
    Formula one = Formula.of(1);
    return Kick.at(Formula.of("9 + index"), one, one, one, one);
  }

  private static ModelBuilder branches(long seed, Spin branch) {
    return model(
        List.of(spin(seed, "root"), branch.count(70), child(seed, "leaf", "branch", 0.1).count(4)));
  }

  @Property(seed = "5", tries = 2)
  void threadsChangeNothing(@ForAll long seed) {
    Spin varied =
        child(seed, "branch", "root", 0.02)
            .random("x", Distribution.uniform(0, 3))
            .state(State.angles("x", "1"));
    ModelBuilder model = branches(seed, varied);

    assertSame(
        solve(model, Options.defaults().withThreads(7)),
        solve(model, Options.defaults().withThreads(1)),
        1e-12);
  }
}
