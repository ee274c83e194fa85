package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.tensornet.internal.Bath;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.MessageType;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.gaussian.Influence;
import org.quantumstar.trees.internal.gaussian.Panels;
import org.quantumstar.trees.internal.gaussian.Series;
import org.quantumstar.trees.internal.gaussian.Vertex;
import org.quantumstar.trees.internal.im.MpoMessages;

/**
 * Messages of the type that a plan gives each edge. A spin that gets or sends an influence matrix
 * is contracted: its Gaussian children are {@link Lift}ed, and if its own edge is Gaussian, it
 * sends a {@link Projection}.
 */
final class HybridMessages implements MessageType<HybridMessages.Mixed> {
  /** A lifted kernel is cut until what its first order leaves out is below this. */
  private static final double FIRST_ORDER_ERROR = 1e-6;

  private static final int MOST_PARTS = 256;

  /**
   * What hangs from a spin.
   *
   * @param gaussian the children with Gaussian edges, and the scalars of all below
   * @param mpo the other children, if there are any
   */
  record Mixed(Influence gaussian, @Nullable Bath mpo) {}

  /** How a walk departs from the plan, to show one of its errors. */
  enum Probe {
    NONE,

    /** Every bond is half as wide. */
    NARROW,

    /** Every lifted kernel is off by the share of its effect that the lift may have lost. */
    KERNEL
  }

  /** Half of a narrower cap tells nothing, so that is compared with no cap. */
  private static final int LEAST_HALVED = 4;

  private final AtomicBoolean hasLifted = new AtomicBoolean();
  private final Plan plan;
  private final Panels panels;
  private final SlicedPanels sliced;
  private final Truncation truncation;
  private final Probe probe;
  private final GaussianMessages gaussian;
  private final MpoMessages mpo;
  private final Lift lift;
  private final Projection projection;

  /** Prepares one walk. */
  HybridMessages(Plan plan, Panels panels, SlicedPanels sliced, Truncation widest, Probe probe) {
    this.plan = plan;
    this.panels = panels;
    this.sliced = sliced;
    this.probe = probe;
    truncation =
        probe == Probe.NARROW ? new Truncation(widest.chi() / 2, 4 * widest.cutoff()) : widest;
    gaussian = new GaussianMessages(panels, () -> {});
    mpo = new MpoMessages(sliced.slicing, sliced.axis, truncation, () -> {});
    lift = new Lift(sliced);
    projection = new Projection(panels, sliced, panels.error());
  }

  @Override
  public Mixed leaves(List<Brood> broods) {
    Mixed all =
        new Mixed(
            gaussian.leaves(broods.stream().filter(b -> !plan.isIm(b.entry())).toList()), null);
    for (Brood brood : broods) {
      if (plan.isIm(brood.entry())) {
        all =
            combine(
                all,
                new Mixed(
                    gaussian.leaves(List.of()), capped(brood.entry(), mpo.leaves(List.of(brood)))));
      }
    }
    return all;
  }

  private Bath capped(Entry entry, Bath sent) {
    return plan.chi(entry)
        .filter(chi -> probe != Probe.NARROW || chi >= LEAST_HALVED)
        .map(chi -> new Truncation(probe == Probe.NARROW ? chi / 2 : chi, truncation.cutoff()))
        .map(cap -> new Bath(sent.influence().compressed(cap), sent.guide()))
        .orElse(sent);
  }

  @Override
  public Mixed combine(Mixed one, Mixed other) {
    Bath first = one.mpo;
    Bath second = other.mpo;
    return new Mixed(
        gaussian.combine(one.gaussian, other.gaussian),
        first == null ? second : second == null ? first : mpo.combine(first, second));
  }

  @Override
  public Mixed repeat(Mixed sent, long copies) {
    Bath matrix = sent.mpo;
    return new Mixed(
        gaussian.repeat(sent.gaussian, copies), matrix == null ? null : mpo.repeat(matrix, copies));
  }

  @Override
  public Mixed send(Copy spin, Mixed below) {
    boolean im = plan.isIm(spin.entry());
    if (!im && below.mpo == null) {
      return new Mixed(gaussian.send(spin, below.gaussian), null);
    }
    Lifted all = lifted(spin, below);
    if (im) {
      return new Mixed(
          gaussian.leaves(List.of()).plus(all.scalar),
          capped(spin.entry(), mpo.send(spin, all.bath)));
    }
    return new Mixed(projection.send(spin, all.bath).plus(all.scalar), null);
  }

  /** Returns the series of the whole tree. */
  Series close(Copy root, Mixed below, int threads) {
    if (below.mpo == null) {
      return new Vertex(panels, new Site(root), below.gaussian, 0, threads).series();
    }
    Lifted all = lifted(root, below);
    Estimate value = all.bath.closedBy(new Gates(root), sliced.slicing).get(0);
    boolean zero = value.isZero();
    return all.scalar.plus(
        Series.of(
            value.log(), zero ? Double.POSITIVE_INFINITY : 0, zero ? 0 : 1, value.doubtful()));
  }

  int slices() {
    return sliced.slicing.steps();
  }

  /** Returns whether the walk has turned any Gaussian message into an influence matrix. */
  boolean hasLifted() {
    return hasLifted.get();
  }

  /** All children as one influence matrix, and the scalar that it leaves out. */
  private record Lifted(Bath bath, Series scalar) {}

  private Lifted lifted(Copy spin, Mixed below) {
    Bath bath = below.mpo == null ? mpo.leaves(List.of()) : below.mpo;
    Influence children = below.gaussian;
    if (children.isScalar()) {
      return new Lifted(bath, children.series());
    }
    Vertex alone = new Vertex(panels, new Site(spin), children, 1, 1);
    double first = alone.resonantFirst();
    double square = first * first / 2;
    int parts = (int) Math.min(MOST_PARTS, Math.max(1, square / FIRST_ORDER_ERROR));
    parts = Integer.highestOneBit(parts);
    double error = square / parts + alone.resonantCubic();
    double factor =
        probe == Probe.KERNEL && error > 0 ? (error < first ? 1 - error / first : 0) : 1;
    hasLifted.set(true);
    Bath gaussians = lift.of(alone.meanField(), alone.kernel(), factor, parts, truncation);
    return new Lifted(mpo.combine(bath, gaussians), alone.childrenSeries().withMore(error));
  }
}
