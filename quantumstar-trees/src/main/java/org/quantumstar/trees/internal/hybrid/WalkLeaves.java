package org.quantumstar.trees.internal.hybrid;

import java.util.stream.Stream;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.TreeSpin;

/** A brood of leaves, on the panels of a walk. */
record WalkLeaves(Brood brood, Grid grid, Options options) implements Leaves {
  static WalkLeaves of(Leaves leaves) {
    return (WalkLeaves) leaves;
  }

  @Override
  public Stream<TreeSpin> distinct() {
    return brood.distinct().map(copy -> new WalkSpin(copy, grid, options));
  }

  @Override
  public long copies() {
    return brood.isIdentical() ? brood.size() : 1;
  }
}
