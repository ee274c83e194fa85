package org.quantumstar.core.internal.recipe;

import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Term;

/**
 * What a model's spins add up to.
 *
 * @param spins their number, root included
 * @param deep an entry with a spin two or more steps from the root; null for a star
 * @param mixed an entry with a spin whose polarization is below 1; null for a pure state
 */
public record Census(double spins, @Nullable Entry deep, @Nullable Entry mixed) {
  static Census of(Recipe recipe) {
    Counter counter = new Counter(recipe.root());
    recipe.walk(counter);
    return new Census(counter.spins, counter.deep, counter.mixed);
  }

  private static final class Counter implements Recipe.Visitor {
    private final Copy root;
    private double spins = 1;
    private @Nullable Entry deep;
    private @Nullable Entry mixed;

    Counter(Copy root) {
      this.root = root;
      mixed = new Site(root).polarization() < 1 ? root.entry() : null;
    }

    @Override
    public void visit(Brood brood, long size, double parents) {
      spins += parents * (double) size;
      if (deep == null && !brood.parent().equals(root)) {
        deep = brood.entry();
      }
      Term p = brood.entry().template().polarization();
      if (mixed == null
          && !p.is(1)
          && brood.distinct().anyMatch(copy -> new Site(copy).polarization() < 1)) {
        mixed = brood.entry();
      }
    }
  }
}
