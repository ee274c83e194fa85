package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.Trace.ROUNDING;

import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.spectral.IsotropicStar.Member;

/**
 * The homogeneous star H = λ S₀·L whose d leaves start aligned, so that L = d/2. With the hub at an
 * angle θ to them, and E₊ = λL/2, E₋ = −λ(L + 1)/2,
 *
 * <pre>A = (1 − w)·exp(−iE₊t) + w·exp(−iE₋t),   w = sin²(θ/2)·d/(d + 1).</pre>
 */
public final class AlignedOracle implements Oracle {
  @Override
  public String name() {
    return "aligned";
  }

  @Override
  public Plan<Trace> plan(Model model, Options options) {
    if (org.quantumstar.core.internal.recipe.Recipe.of(model).census().mixed() != null) {
      throw new org.quantumstar.oracles.internal.Misfit("it takes pure states");
    }
    IsotropicStar star = new IsotropicStar(model);
    star.hub().requireNoField();
    star.sampleLeaves(leaf -> check(leaf, star.firstLeaf()));
    return new Plan<>(
        100 * star.distinctBound(),
        2,
        () -> {
          Member first = star.firstLeaf();
          star.forEachLeaf(leaf -> check(leaf, first));
          double d = model.spinCount() - 1;
          double lower = star.hub().against(first.direction()) * d / (d + 1);
          double[] energies = {first.coupling() * d / 4, -first.coupling() * (d + 2) / 4};
          double[] weights = {1 - lower, lower};
          return new Spectrum(energies, weights, 2 * ROUNDING, 4 * ROUNDING * Math.abs(energies[1]))
              .trace(model, 0);
        });
  }

  private static void check(Member leaf, Member first) {
    leaf.requireNoField();
    leaf.requireCouplingOf(first);
    leaf.requireDirectionOf(first);
  }
}
