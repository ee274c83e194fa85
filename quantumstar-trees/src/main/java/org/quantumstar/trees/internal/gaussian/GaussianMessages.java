package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.open.Dressing;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.open.OpenSpin;
import org.quantumstar.core.internal.open.ThirdCumulant;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;

/** Gaussian messages for one final time. One walk gives all three levels. */
public final class GaussianMessages implements Reduction<GaussianInfluence> {
  /** So many spins times walks take as long as the Vector API does to warm up. */
  private static final double VECTOR_WORK = 2e4;

  /** A sum of kernels is compressed when it has more modes than this. */
  private static final int MOST_MODES = 256;

  private final SharedGrid panels;
  private final ComplexArray zero;
  private final Runnable onSend;

  public GaussianMessages(SharedGrid panels, Runnable onSend) {
    this.panels = panels;
    this.onSend = onSend;
    zero = panels.zero();
  }

  /** Returns the lanes that are fastest for so many walks over a tree. */
  public static Lanes lanesFor(SpinSystem system, int walks) {
    double[] work = {0};
    system.walk(
        (siblings, size, parents) ->
            work[0] +=
                (siblings.isIdentical() ? 1 : (double) size) * (!siblings.areLeaves() ? 10 : 1));
    return work[0] * walks > VECTOR_WORK ? Lanes.widest() : Lanes.scalar();
  }

  /**
   * Solves a tree up to the end of a grid, which is refined until it resolves every spin.
   *
   * @param error the numerical error allowed per spin
   * @param progress hears how many inner spins the current walk has finished
   */
  public static LogAmplitudeSeries solve(
      SpinSystem system,
      Grid first,
      Lanes lanes,
      double error,
      int threads,
      LongConsumer progress) {
    return new SharedGrid(first, lanes, error)
        .refinedFor(
            panels -> {
              AtomicLong done = new AtomicLong();
              GaussianMessages type =
                  new GaussianMessages(panels, () -> progress.accept(done.incrementAndGet()));
              GaussianInfluence below = TreeWalk.toRoot(system, type, threads);
              return new TreeVertex(panels, system.root().values(), below, 0, threads).series();
            });
  }

  @Override
  public GaussianInfluence leaves(List<Siblings> siblingGroups) {
    return new GaussianInfluence(
        siblingGroups, LogAmplitudeSeries.ZERO, zero, zero, Kernel.NONE, null);
  }

  @Override
  public GaussianInfluence combine(GaussianInfluence one, GaussianInfluence other) {
    Kernel kernel = one.kernel().plus(other.kernel());
    return new GaussianInfluence(
        Stream.concat(one.leaves().stream(), other.leaves().stream()).toList(),
        one.series().plus(other.series()),
        NodeVector.sum(one.bare(), other.bare()),
        NodeVector.sum(one.mean(), other.mean()),
        kernel.rank() > MOST_MODES ? compressed(kernel) : kernel,
        ThirdCumulant.join(other.scatterers(), 1, one.scatterers()));
  }

  private Kernel compressed(Kernel sum) {
    double weight = Math.max(1e-3, Math.min(1, sum.size()));
    return sum.compressed(
        panels.lanes(),
        panels.size(),
        Math.max(1e-14, Math.min(1e-5, 10 * panels.error() / weight)));
  }

  @Override
  public GaussianInfluence repeat(GaussianInfluence sent, long copies) {
    if (!sent.leaves().isEmpty()) {
      throw new IllegalArgumentException("identical leaves are repeated by their brood's count");
    }
    double factor = (double) copies;
    return new GaussianInfluence(
        List.of(),
        sent.series().times(factor),
        NodeVector.times(factor, sent.bare()),
        NodeVector.times(factor, sent.mean()),
        sent.kernel().map(a -> NodeVector.times(factor, a), b -> b),
        ThirdCumulant.join(sent.scatterers(), factor, null));
  }

  @Override
  public GaussianInfluence send(Site spin, GaussianInfluence below) {
    SiteValues site = spin.values();
    SampledCoupling edge = new SampledCoupling(site, panels.grid());
    TreeVertex vertex = new TreeVertex(panels, site, below, edge.reach, 1);
    OpenSpin open = new OpenSpin(panels.lanes(), vertex.frame, site.polarization() == 1);
    ComplexArray bare =
        vertex.bareFrame.equals(vertex.frame) ? open.mean() : vertex.bareFrame.weakValues().get(0);
    Kernel children = vertex.kernel().above(10 * vertex.allowed() / Math.min(1, edge.reach));
    Dressing dressing = new Dressing(panels.lanes(), open, children);
    onSend.run();
    double square = NodeVector.squaredNorm(bare) + NodeVector.squaredNorm(dressing.mean);
    if (!(square < MeanField.POLE * MeanField.POLE * bare.re.length)) {
      double error = edge.reach == 0 ? 0 : Double.POSITIVE_INFINITY;
      return GaussianInfluence.of(vertex.series().withMore(error), zero, Kernel.NONE);
    }
    ComplexArray mean = edge.apply(dressing.mean);
    Kernel kernel = dressing.kernel;
    ThirdCumulant scatterer = ThirdCumulant.of(panels, open, edge);
    // What the dressing leaves out: G2's share of the mean, G1's of the third cumulant, and the
    // kernel's next order. The last is felt only once the parent has flipped the spin, so it can
    // be large where every term of the spin's own vertex vanishes.
    double undressed =
        edge.reach == 0
            ? 0
            : edge.reach * vertex.laterSize() / 2
                + Math.pow(edge.reach, 3) * vertex.firstSize() / 24
                + scatterer.bound() * dressing.change * Math.min(1, Math.sqrt(dressing.change));
    if (!panels.resolves(mean) && edge.reach * dressing.rounding() > panels.error()) {
      // No grid resolves rounding noise. So the dressing is dropped, and counts as an error.
      ComplexArray shift = dressing.shift;
      undressed +=
          edge.reach * Math.sqrt(3 * NodeVector.squaredNorm(shift) / shift.re.length)
              + scatterer.bound() * dressing.change;
      mean = edge.apply(open.mean());
      kernel = open.kernel();
    }
    panels.requireResolved(mean, 1);
    return new GaussianInfluence(
        List.of(),
        vertex.series().withMore(Double.isNaN(undressed) ? Double.POSITIVE_INFINITY : undressed),
        edge.apply(bare),
        mean,
        kernel.above(10 * vertex.allowed() / edge.reach / edge.reach).map(edge::apply, edge::apply),
        scatterer);
  }
}
