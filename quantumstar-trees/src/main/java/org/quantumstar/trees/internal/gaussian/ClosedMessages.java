package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;

/** Gaussian messages on the closed contour. One walk gives both levels at all times. */
public final class ClosedMessages implements Reduction<ClosedInfluence> {
  /** After so many walks, what is still unresolved in G1 is left to the estimate. */
  private static final int MOST_WALKS = 16;

  private final SharedGrid shared;
  private final boolean refines;
  private final LongConsumer progress;
  private final AtomicLong done = new AtomicLong();

  private ClosedMessages(SharedGrid shared, boolean refines, LongConsumer progress) {
    this.shared = shared;
    this.refines = refines;
    this.progress = progress;
  }

  /**
   * Solves a tree up to the end of a grid, which is refined until it resolves every spin, and
   * returns the root.
   *
   * @param columns how many of the root's columns its readings depend on
   * @param progress hears how many inner spins the current walk has finished
   */
  public static ClosedTreeVertex solve(
      SpinSystem system, SharedGrid first, int columns, int threads, LongConsumer progress) {
    AtomicInteger walks = new AtomicInteger();
    return first.refinedFor(
        shared -> {
          ClosedMessages type =
              new ClosedMessages(shared, walks.incrementAndGet() < MOST_WALKS, progress);
          ClosedInfluence below = TreeWalk.toRoot(system, type, threads);
          return type.solve(system.root().values(), below, columns, threads);
        });
  }

  private ClosedTreeVertex solve(
      SiteValues values, ClosedInfluence below, int columns, int threads) {
    ClosedTreeVertex vertex = new ClosedTreeVertex(shared, values, below, columns, threads);
    if (refines) {
      shared.shrinkBy(vertex.shrinkFactors());
    }
    progress.accept(done.incrementAndGet());
    return vertex;
  }

  @Override
  public ClosedInfluence leaves(List<Siblings> groups) {
    return ClosedInfluence.of(shared, groups);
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
  public ClosedInfluence send(Site site, ClosedInfluence below) {
    SiteValues values = site.values();
    return solve(values, below, 1, 1).send(new SampledCoupling(values, shared.grid()));
  }
}
