package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;

/**
 * Gaussian messages on the closed contour. One walk gives all times. At the order 1 it gives the
 * levels L0 and G1, and at the order 2 it gives G2.
 */
public final class ClosedMessages implements Reduction<ClosedInfluence> {
  /** After so many walks, what is still unresolved in G1 is left to the estimate. */
  public static final int MOST_WALKS = 16;

  private final SharedGrid shared;
  private final int order;
  private final boolean refines;
  private final LongConsumer progress;
  private final AtomicLong done = new AtomicLong();

  /**
   * Takes an order, and whether a spin whose corrections are not resolved asks for finer panels.
   */
  public ClosedMessages(SharedGrid shared, int order, boolean refines, LongConsumer progress) {
    this.order = order;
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
              new ClosedMessages(shared, 1, walks.incrementAndGet() < MOST_WALKS, progress);
          ClosedInfluence below = TreeWalk.toRoot(system, type, threads);
          return type.solve(system.root().values(), below, columns, threads);
        });
  }

  /** Solves one spin, for so many of the columns of a {@link Readout}. */
  public ClosedTreeVertex solve(
      SiteValues values, ClosedInfluence below, int columns, int threads) {
    ClosedTreeVertex vertex = new ClosedTreeVertex(shared, values, below, order, columns, threads);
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
    SampledCoupling coupling = new SampledCoupling(values, shared.grid());
    return order == 1
        ? solve(values, below, 1, 1).send(coupling)
        : solve(values, below, Readout.COLUMNS, 1)
            .moments(ClosedMoments.allowed(shared, coupling))
            .send(shared, coupling);
  }
}
