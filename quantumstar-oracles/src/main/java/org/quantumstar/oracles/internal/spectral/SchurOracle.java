package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.Trace.ROUNDING;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.spectral.IsotropicStar.Member;

/**
 * The homogeneous star H = λ S₀·L with any leaf states. Each total leaf spin L has the two energies
 * λL/2 and −λ(L + 1)/2. With z along the hub, a level m of L gives the first the weight (L + m +
 * 1)/(2L + 1), and {@link SchurBlocks} gives the levels' populations.
 */
public final class SchurOracle implements Oracle {
  @Override
  public String name() {
    return "schur";
  }

  @Override
  public Plan<Trace> plan(Model model, Options options) {
    if (org.quantumstar.core.internal.recipe.Recipe.of(model).census().mixed() != null) {
      throw new org.quantumstar.oracles.internal.Misfit("it takes pure states");
    }
    IsotropicStar star = new IsotropicStar(model);
    star.hub().requireNoField();
    star.sampleLeaves(leaf -> check(leaf, star));
    double leaves = model.spinCount() - 1;
    Plan.requireBytes(
        "the Schur blocks of " + Words.number(leaves) + " leaves", SchurBlocks.bytes(leaves));
    double turns = Math.abs(star.firstLeaf().coupling()) * leaves * model.end();
    return new Plan<>(
        SchurBlocks.cost(leaves) + 100 * leaves * turns,
        (long) (SchurBlocks.bytes(leaves) / 32),
        () -> spectrum(star, (int) leaves, options).trace(model, 0));
  }

  private static void check(Member leaf, IsotropicStar star) {
    leaf.requireNoField();
    leaf.requireCouplingOf(star.firstLeaf());
  }

  Spectrum spectrum(IsotropicStar star, int leaves, Options options) {
    List<Vector3D> directions = new ArrayList<>();
    star.forEachLeaf(
        leaf -> {
          check(leaf, star);
          for (int copy = 0; copy < leaf.count(); copy++) {
            directions.add(leaf.direction());
          }
        });
    Vector3D z = star.hub().direction();
    Vector3D x = z.orthogonal();
    Vector3D y = z.crossProduct(x);
    try (Crew crew = new Crew(options.threads())) {
      SchurBlocks blocks = new SchurBlocks(leaves, crew);
      for (int leaf = 0; leaf < leaves; leaf++) {
        Vector3D direction = directions.get(leaf);
        blocks.add(direction.dotProduct(x), direction.dotProduct(y), direction.dotProduct(z));
        options.progress().report(name(), leaf + 1L, leaves);
      }
      return lines(blocks, leaves, star.firstLeaf().coupling());
    }
  }

  private static Spectrum lines(SchurBlocks blocks, int leaves, double coupling) {
    double[] energies = new double[2 * (leaves / 2 + 1)];
    double[] weights = new double[energies.length];
    for (int n = leaves % 2; n <= leaves; n += 2) {
      int upper = 2 * (n / 2);
      energies[upper] = coupling * n / 4;
      energies[upper + 1] = -coupling * (n + 2) / 4;
      for (int k = 0; k <= n; k++) {
        weights[upper] += blocks.population(n, k) * (n + 1 - k) / (n + 1);
        weights[upper + 1] += blocks.population(n, k) * k / (n + 1);
      }
    }
    return new Spectrum(
        energies, weights, (4 + leaves) * ROUNDING, ROUNDING * Math.abs(coupling) * (leaves + 2));
  }
}
