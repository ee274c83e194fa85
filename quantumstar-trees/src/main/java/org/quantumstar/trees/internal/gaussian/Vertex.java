package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.KernelSums;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Sample;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Exchange;
import org.quantumstar.core.internal.weak.Pairings;
import org.quantumstar.core.internal.weak.Remainder;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.Shares;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.internal.weak.Spinor;
import org.quantumstar.core.internal.weak.WeakFrame;
import org.quantumstar.core.method.Progress;

/** The star computation at one spin of a tree, whose leaves are its children's messages. */
final class Vertex {
  /** A leaf's pole that turns the spin by more than this angle is not worth following. */
  private static final double LOST = 200;

  private static final int BLOCK = 16;

  /** The spin in its children's bare means, and in their dressed ones. */
  final WeakFrame bareFrame;

  final WeakFrame frame;

  /** The kernel of all children. */
  final Kernel kernel;

  /** The series of the spin and all below it. */
  final Series series;

  /** The envelope of this vertex's own G1. */
  final double firstSize;

  /** The same for all that it adds beyond G1. */
  final double laterSize;

  /** The numerical error allowed here. */
  final double allowed;

  private final Panels panels;
  private final Spinor spinor;
  private final Pass pass;
  private final Stops stops;

  Vertex(Panels panels, Site site, Influence below, int threads) {
    this.panels = panels;
    spinor = Spinor.of(site);
    pass =
        new Pass(
            panels.lanes(),
            Math.max(1e-17, 1e-3 * panels.error() / panels.size()),
            threads,
            Progress.NONE);
    stops = new Stops(panels.grid(), List.of(panels.end()));
    SpinField own = SpinField.of(site, panels.grid());
    Bath bath = Bath.ofBroods(below.leaves());
    MeanSums sums = MeanSums.of(bath, pass, stops, BitSet.valueOf(new long[] {1}), 1);
    allowed = panels.error() * (1 + bath.size());
    panels.shrinkBy(sums.resolution().shortfall(own, allowed));
    LeafTotals leaves = sums.totals(0);
    boolean lost = leaves.pole() > LOST;

    SpinField field = lost ? sums.forwardField(own, 0) : sums.effectiveField(own, 0);
    SpinField bareField = field.copy(panels.size());
    field.add(below.mean());
    bareField.add(below.bare());
    boolean star = below.scatterers() == null;
    ReturnPath path = follow(field);
    ReturnPath barePath = star ? path : follow(bareField);
    frame = frame(field);
    bareFrame = star ? frame : frame(bareField);

    Sample sample = leaves.sample();
    boolean whole = sample.available() <= Sample.SIZE;
    LeafTerms picked =
        LeafTerms.of(sample.pick(lost ? 0 : Sample.SIZE), pass, frame, panels.end(), whole);
    List<Share> inner = shares(Scatterer.list(below.scatterers()));
    Complex cubic = cubic(inner);
    Kernel ofLeaves;
    List<Share> byEffect = List.of();
    double tolerance =
        Math.max(1e-13, Math.min(1e-4, 10 * allowed / (sample.strength() + size(inner))));
    if (whole || lost) {
      ofLeaves = Kernel.of(picked.modes(), panels.size());
      cubic = cubic.add(cubic(picked.shares()));
    } else {
      ModeBasis basis = ModeBasis.of(bath, pass, stops, tolerance);
      KernelSums all = KernelSums.of(bath, pass, stops, List.of(frame), basis);
      ofLeaves = Kernel.of(all.modes(0), panels.size());
      cubic = cubic.add(all.cubic(0));
      byEffect =
          LeafTerms.of(all.sample(0).pick(Sample.SIZE), pass, frame, panels.end(), false).shares();
    }
    kernel = ofLeaves.plus(below.kernel()).compressed(tolerance);
    Pairings pairings =
        new Pairings(panels.lanes(), frame, kernel.inLanes(panels.lanes(), panels.size()));
    panels.requireResolved(pairings.integrands(), 0.01 / (1 + bath.size()));

    List<Share> shares = new ArrayList<>(picked.shares());
    shares.addAll(inner);
    double remainder =
        lost
            ? Double.POSITIVE_INFINITY
            : Math.max(
                Remainder.of(shares, pairings),
                whole
                    ? 0
                    : Remainder.of(
                        Stream.concat(byEffect.stream(), inner.stream()).toList(), pairings));
    firstSize = size(shares);
    laterSize =
        remainder
            + pairings.envelope()
            + shares.stream().mapToDouble(s -> s.weight() * s.cubicEnvelope()).sum();
    Complex first = pairings.first();
    Complex second = cubic.add(pairings.connected());
    double error = remainder + leaves.error() + path.error();
    boolean finite = Double.isFinite(first.abs() + second.abs()) && !Double.isNaN(error);
    series =
        below
            .series()
            .plus(
                new Series(
                    leaves.logAmplitude().add(barePath.end().log()),
                    leaves.logAmplitude().add(path.end().log()).add(finite ? first : Complex.ZERO),
                    finite ? second : Complex.ZERO,
                    finite ? error : Double.POSITIVE_INFINITY,
                    Math.min(leaves.nearest(), path.end().modulus()),
                    path.nearest(),
                    1 + 3L * Gauss.NODES * panels.size() * (1 + 2L * kernel.rank())));
  }

  private ReturnPath follow(SpinField field) {
    ReturnPath path =
        new ReturnPath(panels.lanes(), field, spinor, Moment.START, panels.end(), panels.error());
    panels.shrinkBy(Arrays.stream(path.parts()).asDoubleStream().toArray());
    return path;
  }

  private WeakFrame frame(SpinField field) {
    int[] parts = new int[panels.size()];
    Arrays.fill(parts, 1);
    return new WeakFrame(panels.lanes(), field, spinor, parts, panels.end());
  }

  private List<Share> shares(List<Scatterer> scatterers) {
    List<Share> shares = new ArrayList<>();
    for (int from = 0; from < scatterers.size(); from += BLOCK) {
      List<Scatterer> block = scatterers.subList(from, Math.min(scatterers.size(), from + BLOCK));
      int width = panels.lanes().pad(block.size());
      ComplexArray[][] a =
          Kernel.inLanes(block.stream().map(one -> one.a).toList(), panels.size(), width);
      ComplexArray[][] b =
          Kernel.inLanes(block.stream().map(one -> one.b).toList(), panels.size(), width);
      ComplexArray[][] m =
          Kernel.inLanes(block.stream().map(one -> one.m).toList(), panels.size(), width);
      Shares sums = new Shares(new Exchange(panels.lanes(), width), frame, block.size(), width);
      for (int p = 0; p < panels.size(); p++) {
        sums.add(frame.panels().get(p), a[p], b[p], m[p]);
      }
      for (int lane = 0; lane < block.size(); lane++) {
        shares.add(sums.of(lane, block.get(lane).weight));
      }
    }
    return shares;
  }

  private static Complex cubic(List<Share> shares) {
    return shares.stream()
        .map(share -> share.cubic().multiply(share.weight()))
        .reduce(Complex.ZERO, Complex::add);
  }

  private static double size(List<Share> shares) {
    return shares.stream().mapToDouble(share -> share.weight() * share.firstEnvelope()).sum();
  }
}
