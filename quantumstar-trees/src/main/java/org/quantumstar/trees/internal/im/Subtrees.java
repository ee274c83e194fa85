package org.quantumstar.trees.internal.im;

import org.quantumstar.core.internal.circuit.Slicing;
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
  public Bath contract(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    // The pool already runs several contractions at once, and shares out each bath of leaves.
    return TreeWalk.toRoot(recipe, new MpoMessages(slicing, axis, truncation, tick), 1);
  }

  @Override
  public long distinct() {
    return distinct;
  }

  @Override
  public int bond(int chi) {
    return effort.bond(chi, spins - 1);
  }

  @Override
  public double work(int chi) {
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
