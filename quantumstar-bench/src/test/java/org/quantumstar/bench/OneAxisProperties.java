package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.BesselJ;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.CircuitObserver;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.TreeInfluenceObserver;

/** Chains that keep only a spin's history along one axis, against the state vector. */
class OneAxisProperties {
  /** How the couplings to a spin's children lie. Only the first has one axis. */
  enum Couplings {
    ALONG_ONE_AXIS,
    ONE_CHILD_SLIGHTLY_OFF,
    OFF_ON_ONE_SLICE,
    ALONG_THE_CHILDRENS_AXIS
  }

  private static final Options FOUR_SLICES = Options.defaults().with(CircuitSettings.SLICES, 4);

  @Property(seed = "1", tries = 8)
  void untruncatedChainsGiveTheCircuit(
      @ForAll long seed, @ForAll Couplings couplings, @ForAll boolean star) {
    SplittableRandom random = new SplittableRandom(seed);
    ModelBuilder builder = Model.builder().at(0.4);
    double[][] axes = new double[4][];
    for (int k = 0; k < axes.length; k++) {
      axes[k] = random.doubles(3, -1, 1).toArray();
      Spin spin =
          Spin.named("s" + k)
              .spin(k == Math.floorMod(seed, 3) ? 1 : 0.5)
              .state(
                  State.angles(random.nextDouble(3), random.nextDouble(6))
                      .polarized(k == 3 ? 0.6 : 1))
              .field(random.nextDouble() + "*cos(t)", "0.2", "" + random.nextDouble())
              .kick(Kick.at(0.2, 1, 0, 1, random.nextDouble()));
      if (k > 0) {
        int parent = star || k == 1 ? 0 : 1;
        spin.parent("s" + parent).coupling(coupling(couplings, axes[parent], random, k == 3));
      }
      builder.spin(spin);
    }
    Model model = builder.build();
    Options wide = FOUR_SLICES.with(InfluenceMatrixMethod.CHI, 64);

    Method method = star ? new InfluenceMatrixMethod() : new TreeInfluenceMatrices();
    Row row = method.solve(List.of("im"), model, wide).rows().get(0);
    Observer observer = star ? new InfluenceMatrixObserver() : new TreeInfluenceObserver();
    Reading reading = observer.observe(List.of("im"), model, wide).rows().get(0);

    assertThat(
            row.distanceTo(
                new CircuitMethod().solve(List.of("circuit"), model, FOUR_SLICES).rows().get(0)))
        .isLessThan(1e-12);
    assertThat(
            reading.distanceTo(
                new CircuitObserver()
                    .observe(List.of("circuit"), model, FOUR_SLICES)
                    .rows()
                    .get(0)))
        .isLessThan(1e-12);
  }

  private static String[] coupling(
      Couplings couplings, double[] axis, SplittableRandom random, boolean last) {
    double[] other = random.doubles(3, -1, 1).toArray();
    String[] entries = new String[9];
    Arrays.setAll(
        entries,
        k ->
            couplings == Couplings.ALONG_THE_CHILDRENS_AXIS
                ? "%s*(1 + t)".formatted(other[k / 3] * axis[k % 3])
                : "%s*(1 + t)".formatted(axis[k / 3] * other[k % 3]));
    if (last && couplings == Couplings.ONE_CHILD_SLIGHTLY_OFF) {
      entries[1] += " + 1e-7";
    } else if (last && couplings == Couplings.OFF_ON_ONE_SLICE) {
      entries[1] += " + pulse(t, 0.3, 0.4)";
    }
    return entries;
  }

  /** The times fall on kicks and between them. A field across the axis leaves no slice exact. */
  @Property(seed = "2", tries = 6)
  void theLightConeOfAKickedTreeLeavesOutNothingThatMatters(
      @ForAll long seed, @ForAll boolean kickedFirst, @ForAll boolean across) {
    SplittableRandom random = new SplittableRandom(seed);
    ModelBuilder builder = Model.builder().at(1, 2.5, 3.5);
    for (int k = 0; k < 7; k++) {
      Spin spin =
          Spin.named("s" + k)
              .state(State.angles(random.nextDouble(3), random.nextDouble(6)))
              .field(across && k == 2 ? 0.2 : 0, 0, 0.3)
              .kick(
                  Kick.at(kickedFirst ? 0 : 1, 1, 0, 0, random.nextDouble(0.5, 1.5))
                      .repeated(1, 3));
      builder.spin(
          k == 0 ? spin : spin.parent("s" + (k == 6 ? 1 : k - 1)).coupling(0, 0, across ? 0.5 : 2));
    }
    Model model = builder.build();
    Options options = Options.defaults().with(CircuitSettings.SPIN_TARGET, across ? 1e-3 : 1e-10);

    List<Reading> rows = new TreeInfluenceObserver().observe(List.of("im"), model, options).rows();

    List<Reading> exact =
        new ExactObserver().observe(List.of("exact"), model, Options.defaults()).rows();
    for (int j = 0; j < rows.size(); j++) {
      assertThat(rows.get(j).distanceTo(exact.get(j)))
          .isLessThan(across ? 1e-3 : 1e-9)
          .isLessThan(3 * rows.get(j).errorEstimate() + 1e-9);
    }
  }

  /** At the critical field, free fermions give the end of a long chain 2⟨S_z⟩ = J₁(2t)/t. */
  @Example
  void theEndOfALongIsingChainFollowsFreeFermions() {
    double time = 1.5;
    ModelBuilder chain = Model.builder().at(time);
    for (int k = 0; k < 60; k++) {
      Spin spin = Spin.named("s" + k).state(State.UP).field(-1, 0, 0);
      chain.spin(k == 0 ? spin : spin.parent("s" + (k - 1)).coupling(0, 0, -2));
    }

    Reading row =
        new TreeInfluenceObserver()
            .observe(List.of("im"), chain.build(), Options.defaults())
            .rows()
            .get(0);

    double error = Math.abs(row.spin().getZ() - BesselJ.value(1, 2 * time) / (2 * time));
    assertThat(row.errorEstimate()).isBetween(error, 1e-3);
  }

  /**
   * Each of 301 aligned spins turns the root by only 5·10⁻⁴, which is below the root of the cutoff.
   */
  @Example
  void aHighCutoffDoesNotPutManyWeakSpinsOutsideTheLightCone() {
    Model model =
        Model.builder()
            .at(1)
            .spin(Spin.named("root").state(State.angles(Math.PI / 2, 0)))
            .spin(Spin.named("near").parent("root").state(State.angles(0, 0)).coupling(0, 0, 1e-3))
            .spin(Spin.named("far").parent("near").state(State.angles(0, 0)).coupling(0, 0, 1e-3))
            .spin(
                Spin.named("leaf")
                    .parent("root")
                    .count(300)
                    .state(State.angles(0, 0))
                    .coupling("0", "0", "1e-3*(1 + 1e-9*index)"))
            .build();
    Reading row =
        new TreeInfluenceObserver()
            .observe(
                List.of("im"), model, Options.defaults().with(InfluenceMatrixMethod.CUTOFF, 1e-4))
            .rows()
            .get(0);
    assertThat(Math.abs(row.spin().getY() - Math.sin(301 * 5e-4) / 2))
        .isLessThan(1e-6 + row.errorEstimate());
  }
}
