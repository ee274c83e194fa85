package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.spectral.IsotropicStar.Member;
import org.quantumstar.oracles.internal.statevector.TotalSpinMixture;

/**
 * The homogeneous star H = λ S₀·L whose d leaves all start alike. Pure leaves have L = d/2. With
 * the root at an angle θ to them, and E₊ = λL/2, E₋ = −λ(L + 1)/2, Eq. (49) of the paper is
 *
 * <pre>A = (1 − w)·exp(−iE₊t) + w·exp(−iE₋t),   w = sin²(θ/2)·d/(d + 1).</pre>
 *
 * <p>Mixed leaves spread over some √d values of L, each of which has such a closed form.
 */
public final class AlignedOracle implements Oracle {
  /** A sector's weight, and its two energies. */
  private static final int BYTES_PER_SECTOR = 64;

  private static final double MOST_MIXED_LEAVES = 1e15;

  @Override
  public String name() {
    return "aligned";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    IsotropicStar star = new IsotropicStar(model);
    // Following the phase takes a few steps for each radian by which the two phases drift apart.
    double steps =
        star.firstLeaf.isMixed()
            ? 2 * Math.abs(star.firstLeaf.coupling()) * (model.spinCount() - 1) * model.end()
            : 0;
    double spread = Math.max(star.firstLeaf.polarization(), 1 / Math.sqrt(model.spinCount()));
    return plan(star, model, steps * spread)
        .map(sectors -> sectors.spectrum(star.root.bloch()).amplitudeSeries(model, 0));
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    return plan(new IsotropicStar(model), model, 0).map(sectors -> sectors.blochSeries(model));
  }

  private static OraclePlan<HomogeneousStar> plan(IsotropicStar star, Model model, double steps) {
    Member first = star.firstLeaf;
    star.root.requireNoField();
    star.sampleLeaves(leaf -> check(leaf, first));
    double leaves = model.spinCount() - 1;
    if (first.isMixed() && leaves > MOST_MIXED_LEAVES) {
      throw new NotApplicableException("it has more than the limit of 10^15 mixed leaves");
    }
    double sectors = TotalSpinMixture.mostTotalSpins(leaves, first.polarization());
    OraclePlan.requireBytes("the leaves' total spins", BYTES_PER_SECTOR * sectors);
    return new OraclePlan<>(
        100 * ModelChecks.distinctBound(star.siblingGroups)
            + HomogeneousStar.cost(sectors - 1, model.times().length + steps),
        2 * (long) sectors,
        () -> {
          star.forEachLeaf(leaf -> check(leaf, first));
          return sectors(first, leaves);
        },
        () -> star.forEachLeaf(leaf -> check(leaf, first)));
  }

  private static HomogeneousStar sectors(Member leaf, double leaves) {
    double p = leaf.polarization();
    if (!leaf.isMixed()) {
      return new HomogeneousStar(
          1,
          k -> SectorMoments.thermal(leaves + 1, 1, leaf.direction(), 1),
          leaf.coupling(),
          4 * ROUNDING);
    }
    TotalSpinMixture mixture = new TotalSpinMixture((long) leaves, p, ROUNDING);
    return new HomogeneousStar(
        mixture.totalSpins(),
        k -> SectorMoments.thermal(mixture.levels(k), mixture.weight(k), leaf.direction(), p),
        leaf.coupling(),
        (8 + mixture.totalSpins()) * ROUNDING);
  }

  private static void check(Member leaf, Member first) {
    leaf.requireNoField();
    leaf.requireCouplingOf(first);
    leaf.requireStateOf(first);
  }
}
