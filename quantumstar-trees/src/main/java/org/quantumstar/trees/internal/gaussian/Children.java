package org.quantumstar.trees.internal.gaussian;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.KernelSums;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Sample;
import org.quantumstar.core.internal.bath.SolvedLeaves;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.internal.weak.WeakFrame;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Progress;

/** All children of one spin: its leaves, on the star's tuned path, and the others' messages. */
final class Children {
  /** So few leaves are cheaper to take as the modes than to sample and to sketch. */
  private static final int FEW = 200;

  /**
   * What the children give in the spin's frame.
   *
   * @param first G1, if it is known better than from the kernel
   * @param shares those of the inner children, and of the leaves or a sample drawn by coupling
   * @param byEffect the same with a sample drawn by the leaves' G1
   */
  record Terms(
      Kernel kernel,
      @Nullable Complex first,
      Complex cubic,
      List<Share> shares,
      List<Share> byEffect) {
    /** Returns a sum over all copies of the children. */
    double sum(ToDoubleFunction<Share> each) {
      return shares.stream().mapToDouble(share -> share.weight() * each.applyAsDouble(share)).sum();
    }
  }

  /** The numerical error allowed at this spin, its leaves included. */
  final double allowed;

  private final Panels panels;
  private final Influence below;
  private final Bath bath;
  private final Pass pass;
  private final Stops stops;
  private final @Nullable SolvedLeaves few;
  private final MeanSums sums;
  private final LeafTotals leaves;
  private final boolean lost;

  /** Makes the first pass over the leaves of a spin that has the given field of its own. */
  Children(Panels panels, Influence below, SpinField own, int threads) {
    this.panels = panels;
    this.below = below;
    bath = Bath.ofBroods(below.leaves());
    pass =
        new Pass(
            panels.lanes(),
            Math.max(1e-17, 1e-3 * panels.error() / panels.size()),
            threads,
            Progress.NONE);
    stops = new Stops(panels.grid(), List.of(panels.end()));
    few = bath.distinct() <= FEW ? SolvedLeaves.of(bath, pass, stops) : null;
    sums =
        few != null
            ? few.sums()
            : MeanSums.of(bath, pass, stops, BitSet.valueOf(new long[] {1}), 1);
    allowed = panels.error() * (1 + bath.size());
    panels.shrinkBy(sums.resolution().shortfall(own, allowed));
    leaves = sums.totals(0);
    lost = leaves.pole() > Influence.POLE;
  }

  /** Returns the spin's own field plus its children's dressed means, or their bare ones. */
  SpinField field(SpinField own, boolean dressed) {
    SpinField field = lost ? sums.forwardField(own, 0) : sums.effectiveField(own, 0);
    field.add(dressed ? below.mean() : below.bare());
    return field;
  }

  /** Returns the children's own scalars, given the size of the G1 that they make. */
  Series series(double first) {
    // The corrections can carry a leaf that comes this near to the other side of zero.
    double reach = Math.sqrt(first) + 1e-9;
    boolean unsure =
        sums.nearZeros().stream().mapToDouble(NearZero::magnitude).anyMatch(size -> size < reach);
    double error = lost ? Double.POSITIVE_INFINITY : leaves.error();
    return below.series().plus(Series.of(leaves.logAmplitude(), error, leaves.nearest(), unsure));
  }

  /**
   * Solves the children in the spin's frame.
   *
   * @param reach by how much an error in the kernel's G1 is to be weighed, beyond this vertex
   */
  Terms in(WeakFrame frame, double reach) {
    List<Share> inner = Scatterer.shares(below.scatterers(), panels.lanes(), frame);
    double strength = leaves.sample().strength() + below.kernel().size();
    // The leaves' own G1 needs no modes. If there are no others, these serve only smaller terms.
    boolean onlyLeaves = below.kernel().rank() == 0;
    double weight = strength * (onlyLeaves ? Math.min(1, strength + reach) / 10 : 1);
    // What compression leaves out oscillates, and so costs far less than its size.
    double tolerance = Math.max(1e-13, Math.min(onlyLeaves ? 3e-3 : 1e-4, 10 * allowed / weight));
    if (lost) {
      Kernel kernel = below.kernel().compressed(panels, tolerance);
      return new Terms(kernel, null, total(inner, Share::cubic), inner, inner);
    }
    if (few != null) {
      LeafTerms each = few.in(frame);
      List<Share> shares = Stream.concat(each.shares().stream(), inner.stream()).toList();
      // The weight is that of all leaves, but each leaves a residue of its own, of any sign.
      double cancelled = Math.max(1, Math.sqrt((double) bath.distinct()) / 2);
      return new Terms(
          onlyLeaves
              ? Compression.of(panels.lanes(), each.modes(), cancelled * tolerance)
              : withInner(each.modes(), tolerance),
          onlyLeaves ? total(each.shares(), Share::first) : null,
          total(shares, Share::cubic),
          shares,
          shares);
    }
    KernelSums all =
        KernelSums.of(
            bath, pass, stops, List.of(frame), ModeBasis.of(bath, pass, stops, tolerance));
    Complex cubic = total(inner, Share::cubic).add(all.cubic(0));
    return new Terms(
        withInner(all.modes(0), tolerance),
        onlyLeaves ? all.first(0) : null,
        cubic,
        sampled(leaves.sample(), frame, inner),
        sampled(all.sample(0), frame, inner));
  }

  /** Returns the shares of a sample of the leaves, followed by others. */
  private List<Share> sampled(Sample sample, WeakFrame frame, List<Share> others) {
    LeafTerms picked = LeafTerms.of(sample.pick(Sample.SIZE), pass, frame, panels.end(), false);
    return Stream.concat(picked.shares().stream(), others.stream()).toList();
  }

  private Kernel withInner(Modes ofLeaves, double tolerance) {
    return Kernel.of(ofLeaves).plus(below.kernel()).compressed(panels, tolerance);
  }

  /** Returns the sum of a power of the most that each child's G1 can be, in any frame. */
  double bounds(double power) {
    double sum = 0;
    for (Leaf leaf : leaves.sample().pick(Sample.SIZE)) {
      Site site = new Site(leaf.brood().copy(leaf.index()));
      double reach = new Edge(site, panels.grid()).reach;
      double variance = (3 - site.polarization() * site.polarization()) / 4;
      sum += leaf.weight() * Math.pow(reach * reach * variance / 4, power);
    }
    for (Scatterer inner : Scatterer.list(below.scatterers())) {
      sum += inner.weight * Math.pow(inner.bound(), power);
    }
    return sum;
  }

  private static Complex total(List<Share> shares, Function<Share, Complex> term) {
    return shares.stream()
        .map(share -> term.apply(share).multiply(share.weight()))
        .reduce(Complex.ZERO, Complex::add);
  }
}
