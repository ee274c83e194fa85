package org.quantumstar.trees.internal.im;

import java.util.Collections;
import java.util.List;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.tensornet.internal.Bath;
import org.quantumstar.tensornet.internal.Contour;
import org.quantumstar.tensornet.internal.Effort;
import org.quantumstar.tensornet.internal.Surroundings;
import org.quantumstar.tensornet.internal.TimeAxis;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.TreeWalk;

/** The subtrees of a tree's root, summed by influence-matrix messages. */
public final class Subtrees implements Surroundings {
  /** The walk may hold a chain for each of its slices, and a few for the spins above. */
  private static final int MOST_CHAINS = 72;

  private final Recipe recipe;
  private final Effort effort;
  private final double spins;
  private final int strands;
  private long distinct;

  /** The products of two wide chains. */
  private double merges;

  /** Takes a tree on the open contour. */
  public Subtrees(Recipe recipe) {
    this(recipe, Contour.OPEN);
  }

  /** Takes a tree on any contour. */
  public Subtrees(Recipe recipe, Contour contour) {
    this.recipe = recipe;
    effort = Effort.of(recipe, contour);
    spins = recipe.census().spins();
    double children = recipe.broods(recipe.root()).stream().mapToDouble(Brood::size).sum();
    strands = (int) Math.max(1, Math.min(contour.strands(), children));
    recipe.walk(
        (brood, size, parents) -> {
          distinct += brood.isIdentical() ? 1 : size;
          if (brood.isIdentical()) {
            merges += Math.log((double) size) / Math.log(2);
          } else if (recipe.isParent(brood.entry())) {
            merges += (double) size - 1;
          }
        });
  }

  @Override
  public List<Bath> contract(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    MpoMessages single = new MpoMessages(slicing, axis, truncation, tick);
    Bundles bundles = new Bundles(single, recipe.root(), effort.contour().strands());
    // The pool already runs several contractions at once, and shares out each bath of leaves.
    return bundles.baths(TreeWalk.toRoot(recipe, bundles, 1));
  }

  @Override
  public long distinct() {
    return distinct;
  }

  @Override
  public List<Integer> bonds(int chi) {
    return Collections.nCopies(strands, bond(chi));
  }

  private int bond(int chi) {
    return effort.bond(chi, spins - strands);
  }

  @Override
  public double summing(int chi) {
    return effort.work(bond(chi), (double) distinct + 1, merges + 1);
  }

  @Override
  public double memory(int chi) {
    double bond = bond(chi);
    double relayed = effort.chain(effort.line() * bond);
    return Math.min(MOST_CHAINS, 4 + merges) * effort.chain(bond)
        + relayed
        + effort.factor(bond, spins - 1, true);
  }
}
