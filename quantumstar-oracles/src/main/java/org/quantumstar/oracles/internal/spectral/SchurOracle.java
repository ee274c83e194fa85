package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.spectral.IsotropicStar.Member;

/**
 * The homogeneous star H = λ S₀·L with any leaf states, pure or mixed. {@link SchurBlocks} sorts
 * the leaves' state by its total spin, and {@link HomogeneousStar} solves each sector.
 */
public final class SchurOracle implements Oracle {
  @Override
  public String name() {
    return "schur";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    IsotropicStar star = new IsotropicStar(model);
    double phaseSteps = Math.abs(star.firstLeaf.coupling()) * (model.spinCount() - 1) * model.end();
    return plan(star, model, options, phaseSteps)
        .map(sectors -> sectors.spectrum(star.root.bloch()).amplitudeSeries(model, 0));
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    return plan(new IsotropicStar(model), model, options, 0)
        .map(sectors -> sectors.blochSeries(model));
  }

  private OraclePlan<HomogeneousStar> plan(
      IsotropicStar star, Model model, Options options, double steps) {
    star.root.requireNoField();
    star.sampleLeaves(leaf -> check(leaf, star));
    double leaves = model.spinCount() - 1;
    OraclePlan.requireBytes(
        "the Schur blocks of " + ErrorText.number(leaves) + " leaves", SchurBlocks.bytes(leaves));
    return new OraclePlan<>(
        SchurBlocks.cost(leaves) + HomogeneousStar.cost(leaves / 2, model.times().length + steps),
        (long) (SchurBlocks.bytes(leaves) / 32),
        () -> sectors(star, (int) leaves, options),
        () -> star.forEachLeaf(leaf -> check(leaf, star)));
  }

  private static void check(Member leaf, IsotropicStar star) {
    leaf.requireNoField();
    leaf.requireCouplingOf(star.firstLeaf);
  }

  private HomogeneousStar sectors(IsotropicStar star, int leaves, Options options) {
    List<Vector3D> states = new ArrayList<>();
    star.forEachLeaf(
        leaf -> {
          check(leaf, star);
          states.addAll(Collections.nCopies((int) leaf.count(), leaf.bloch()));
        });

    SchurBlocks blocks = new SchurBlocks(leaves, new TaskPool(options.threads()));
    for (int leaf = 0; leaf < leaves; leaf++) {
      Vector3D bloch = states.get(leaf);
      blocks.add(bloch.getX(), bloch.getY(), bloch.getZ());
      options.progress().report(name(), leaf + 1L, leaves);
    }
    return new HomogeneousStar(
        leaves / 2 + 1,
        k -> blocks.sector(leaves - 2 * k),
        star.firstLeaf.coupling(),
        (4 + leaves) * ROUNDING);
  }
}
