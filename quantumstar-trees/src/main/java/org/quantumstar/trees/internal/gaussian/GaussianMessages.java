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

  /** The leaves times walks that take as long as the Vector API does to warm up. */
  private static final double VECTOR_WORK = 2e4;

  /** A sum of kernels is compressed when it has more modes than this. */
  private static final int MOST_MODES = 256;

  private final SharedGrid shared;
  private final ComplexArray zero;
  private final Runnable onSend;

  public GaussianMessages(SharedGrid shared, Runnable onSend) {
    this.shared = shared;
    this.onSend = onSend;
    zero = shared.zero();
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
   * @param progress hears how many inner spins the current walk has finished
   */
  public static LogAmplitudeSeries solve(
      SpinSystem system, SharedGrid first, int threads, LongConsumer progress) {
    return first.refinedFor(
        shared -> {
          AtomicLong done = new AtomicLong();
          GaussianMessages type =
              new GaussianMessages(shared, () -> progress.accept(done.incrementAndGet()));
          GaussianInfluence below = TreeWalk.toRoot(system, type, threads);
          return new TreeVertex(shared, system.root().values(), below, 0, threads).series();
        });
  }

  @Override
  public GaussianInfluence leaves(List<Siblings> groups) {
    return new GaussianInfluence(groups, LogAmplitudeSeries.ZERO, zero, zero, Kernel.NONE, null);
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
        ThirdCumulant.join(other.thirdCumulants(), 1, one.thirdCumulants()));
  }

  private Kernel compressed(Kernel sum) {
    double weight = Math.max(1e-3, Math.min(1, sum.size()));
    return sum.compressed(
        shared.lanes(),
        shared.size(),
        Math.max(1e-14, Math.min(1e-5, 10 * shared.error() / weight)));
  }

  @Override
  public GaussianInfluence repeat(GaussianInfluence sent, long copies) {
    if (!sent.leaves().isEmpty()) {
      throw new IllegalArgumentException("identical leaves are repeated by their group's count");
    }
    double factor = (double) copies;
    return new GaussianInfluence(
        List.of(),
        sent.series().times(factor),
        NodeVector.times(factor, sent.bare()),
        NodeVector.times(factor, sent.mean()),
        sent.kernel().map(a -> NodeVector.times(factor, a), b -> b),
        ThirdCumulant.join(sent.thirdCumulants(), factor, null));
  }

  @Override
  public GaussianInfluence send(Site site, GaussianInfluence below) {
    SiteValues values = site.values();
    SampledCoupling coupling = new SampledCoupling(values, shared.grid());
    TreeVertex vertex = new TreeVertex(shared, values, below, coupling.accumulated, 1);
    OpenSpin open = new OpenSpin(shared.lanes(), vertex.frame, values.polarization() == 1);
    ComplexArray bare =
        vertex.bareFrame.equals(vertex.frame) ? open.mean() : vertex.bareFrame.weakValues().get(0);
    Kernel children =
        vertex.kernel().above(10 * vertex.allowed() / Math.min(1, coupling.accumulated));
    Dressing dressing = new Dressing(shared.lanes(), open, children);
    onSend.run();
    double square = NodeVector.squaredNorm(bare) + NodeVector.squaredNorm(dressing.mean);
    if (!(square < MeanField.POLE * MeanField.POLE * bare.re.length)) {
      double error = coupling.accumulated == 0 ? 0 : Double.POSITIVE_INFINITY;
      return GaussianInfluence.of(vertex.series().withMore(error), zero, Kernel.NONE);
    }
    ComplexArray mean = coupling.apply(dressing.mean);
    Kernel kernel = dressing.kernel;
    ThirdCumulant thirdCumulant = ThirdCumulant.of(shared, open, coupling);
    // What the dressing leaves out: G2's share of the mean, G1's of the third cumulant, and the
    // kernel's next order. The last is felt only once the parent has flipped the spin, so it can
    // be large where every term of the spin's own vertex vanishes.
    // The divisors are empirical, and TreeCalibrationTest checks the resulting estimate.
    double undressed =
        coupling.accumulated == 0
            ? 0
            : coupling.accumulated * vertex.beyondG1Size() / 2
                + Math.pow(coupling.accumulated, 3) * vertex.g1Size() / 24
                + thirdCumulant.bound() * dressing.change * Math.min(1, Math.sqrt(dressing.change));
    if (!shared.resolves(mean) && coupling.accumulated * dressing.rounding() > shared.error()) {
      // No grid resolves rounding noise. So the dressing is dropped, and counts as an error.
      ComplexArray shift = dressing.shift;
      undressed +=
          coupling.accumulated * Math.sqrt(3 * NodeVector.squaredNorm(shift) / shift.re.length)
              + thirdCumulant.bound() * dressing.change;
      mean = coupling.apply(open.mean());
      kernel = open.kernel();
    }
    shared.requireResolved(mean, 1);
    return new GaussianInfluence(
        List.of(),
        vertex.series().withMore(Double.isNaN(undressed) ? Double.POSITIVE_INFINITY : undressed),
        coupling.apply(bare),
        mean,
        kernel
            .above(10 * vertex.allowed() / coupling.accumulated / coupling.accumulated)
            .map(coupling::apply, coupling::apply),
        thirdCumulant);
  }
}
