package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;

/** Gaussian messages on the closed contour. One walk gives both levels at all times. */
public final class ClosedMessages implements Reduction<ClosedInfluence> {
  /** After so many walks, what is still unresolved in G1 is left to the estimate. */
  private static final int MOST_WALKS = 16;

  private final Panels panels;
  private final boolean refines;
  private final LongConsumer progress;
  private final AtomicLong done = new AtomicLong();

  private ClosedMessages(Panels panels, boolean refines, LongConsumer progress) {
    this.panels = panels;
    this.refines = refines;
    this.progress = progress;
  }

  /**
   * Solves a tree up to the end of a grid, which is refined until it resolves every spin, and
   * returns the root.
   *
   * @param error the numerical error allowed in each spin's ⟨S⟩
   * @param columns how many of the root's columns its readings depend on
   * @param progress hears how many inner spins the current walk has finished
   */
  public static ClosedSpin solve(
      Recipe recipe,
      Grid first,
      Lanes lanes,
      double error,
      int columns,
      int threads,
      LongConsumer progress) {
    AtomicInteger walks = new AtomicInteger();
    return new Panels(first, lanes, error)
        .refinedFor(
            panels -> {
              ClosedMessages type =
                  new ClosedMessages(panels, walks.incrementAndGet() < MOST_WALKS, progress);
              ClosedInfluence below = TreeWalk.toRoot(recipe, type, threads);
              return type.solve(new Site(recipe.root()), below, columns, threads);
            });
  }

  private ClosedSpin solve(Site site, ClosedInfluence below, int columns, int threads) {
    ClosedSpin spin = new ClosedSpin(panels, site, below, columns, threads);
    if (refines) {
      panels.shrinkBy(spin.shortfall());
    }
    progress.accept(done.incrementAndGet());
    return spin;
  }

  @Override
  public ClosedInfluence leaves(List<Brood> broods) {
    return ClosedInfluence.of(panels, broods);
  }

  @Override
  public ClosedInfluence combine(ClosedInfluence one, ClosedInfluence other) {
    return one.plus(1, other);
  }

  @Override
  public ClosedInfluence repeat(ClosedInfluence sent, long copies) {
    return leaves(List.of()).plus((double) copies, sent);
  }

  @Override
  public ClosedInfluence send(Copy spin, ClosedInfluence below) {
    Site site = new Site(spin);
    return solve(site, below, 1, 1).send(new Edge(site, panels.grid()));
  }
}
