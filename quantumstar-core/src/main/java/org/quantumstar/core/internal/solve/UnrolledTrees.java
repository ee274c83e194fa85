package org.quantumstar.core.internal.solve;

import java.util.List;
import java.util.Optional;
import org.quantumstar.core.internal.recipe.Branches;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * What a solver of trees needs to know of a system that is an {@link Unrolling}, in terms of its
 * sites alone. Immutable.
 */
public final class UnrolledTrees {
  private final Recipe recipe;
  private final Branches branches;

  private UnrolledTrees(Recipe recipe, Branches branches) {
    this.recipe = recipe;
    this.branches = branches;
  }

  /** Returns the trees of a system, if it is an unrolled graph. */
  public static Optional<UnrolledTrees> of(SpinSystem system) {
    Recipe recipe = Recipe.of(system.root());
    return recipe.branches().map(branches -> new UnrolledTrees(recipe, branches));
  }

  /** Returns the roots, the system's own first. */
  public List<Site> roots() {
    return branches.roots(recipe);
  }

  /** Returns a number that equal subtrees share. */
  public int subtree(Site top) {
    return branches.subtree(top);
  }

  /** Returns the most different subtrees at any one depth. */
  public int widest() {
    return branches.widest();
  }
}
