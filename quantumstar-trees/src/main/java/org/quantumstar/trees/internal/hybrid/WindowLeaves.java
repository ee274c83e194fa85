package org.quantumstar.trees.internal.hybrid;

import java.util.stream.Stream;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.TreeSpin;

/** Siblings without children, on the panels of a walk. */
record WindowLeaves(Siblings siblings, Grid grid, Options options) implements Leaves {

  @Override
  public Stream<TreeSpin> distinct() {
    return siblings.distinct().map(site -> new WindowSpin(site, grid, options));
  }

  @Override
  public long copies() {
    return siblings.multiplicity();
  }
}
