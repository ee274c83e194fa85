package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.bath.OutputPoints;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.bath.SecondPass;
import org.quantumstar.core.internal.bath.SolvedLeaves;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.open.OpenVertex;
import org.quantumstar.core.internal.open.SolvedChildren;
import org.quantumstar.core.internal.open.ThirdCumulant;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.model.SiteValues;

/**
 * A spin of a tree under its children's Gaussian message, on the open contour. It solves an {@link
 * OpenVertex} on the shared grid, and keeps what the spin's own message is made from.
 */
public final class TreeVertex {

  /** Up to so many distinct leaves, each is a mode of the kernel. More are sampled and summed. */
  private static final int FEW = 200;

  /** The spin in its children's dressed means. */
  final WeakFrame frame;

  /** The spin in their bare ones. */
  final WeakFrame bareFrame;

  private final SharedGrid shared;
  private final GaussianInfluence below;
  private final Vertex vertex;
  private final FirstPass sums;
  private final MeanField dressed;
  private final MeanField bare;
  private final OpenVertex terms;

  /** The contributions of all leaves, or of two samples: one drawn by coupling, and one by G1. */
  private final List<List<LeafContribution>> samples;

  /**
   * Solves the vertex.
   *
   * @param accumulated the accumulated coupling of the spin's own edge, which weighs the error of
   *     its kernel
   */
  public TreeVertex(
      SharedGrid shared,
      SiteValues values,
      GaussianInfluence below,
      double accumulated,
      int threads) {
    this.shared = shared;
    this.below = below;
    Bath bath = Bath.ofSiblings(below.leaves());
    vertex =
        Vertex.inTree(
            shared, values, bath, Tolerances.forAmplitudes(shared.error(), bath), threads);
    SolvedLeaves few = bath.distinct() <= FEW ? vertex.keptFirstPass(shared.end()) : null;
    sums = few != null ? few.sums() : vertex.firstPass(List.of(shared.end()), any -> true);
    dressed = MeanField.of(vertex, sums, 0, below.mean(), WindowPosition.START, false);
    frame = vertex.frame(dressed.field(), dressed.path().parts(), shared.end());
    boolean same = below.thirdCumulants() == null;
    bare =
        same ? dressed : MeanField.of(vertex, sums, 0, below.bare(), WindowPosition.START, false);
    bareFrame = same ? frame : vertex.frame(bare.field(), bare.path().parts(), shared.end());

    boolean listed = few != null || dressed.atPole();
    double compression = compression(accumulated);
    // The tolerance is for the sum of all leaves, but the residues of single leaves partly cancel.
    double cancelled =
        few != null && below.kernel().rank() == 0
            ? Math.max(1, Math.sqrt((double) bath.distinct()) / 2)
            : 1;
    SolvedChildren solved =
        new SolvedChildren(below.kernel(), below.thirdCumulants(), cancelled * compression);
    if (listed) {
      LeafTerms each = few != null && !dressed.atPole() ? few.in(frame) : solve(List.of());
      terms = OpenVertex.ofLeaves(shared.lanes(), frame, each, solved);
      samples = List.of(each.contributions());
    } else {
      PassSettings pass = vertex.correctionPass();
      OutputPoints end = new OutputPoints(shared.grid(), List.of(shared.end()));
      SecondPass all =
          SecondPass.of(
              bath, pass, end, List.of(frame), ModeBasis.of(bath, pass, end, compression));
      terms = OpenVertex.ofSums(shared.lanes(), frame, all, 0, solved);
      samples =
          Stream.of(dressed.leaves().sample(), all.sample(0))
              .map(sample -> solve(sample.pick(LeafSample.SIZE)).contributions())
              .toList();
    }
    // Only whole panels are integrated here, which is far more accurate than a running integral.
    shared.requireResolved(terms.pairings().integrands(), 0.01 * shared.error() / allowed());
  }

  /** Returns the relative error that the children's kernel may have. */
  private double compression(double accumulated) {
    double strength = dressed.leaves().sample().strength() + below.kernel().size();
    // The leaves' own G1 needs no modes. If there are no other children, the modes serve only
    // smaller terms.
    boolean onlyLeaves = below.kernel().rank() == 0;
    double weight = strength * (onlyLeaves ? Math.min(1, strength + accumulated) / 10 : 1);
    // What compression leaves out oscillates, and so costs far less than its size.
    return Math.max(1e-13, Math.min(onlyLeaves ? 3e-3 : 1e-4, 10 * allowed() / weight));
  }

  private LeafTerms solve(List<Leaf> leaves) {
    return LeafTerms.of(leaves, vertex.correctionPass(), frame, shared.end(), false);
  }

  /** Returns the field that all children put on the spin. */
  public ComplexArray meanField() {
    return dressed.field().minus(vertex.ownField());
  }

  /** Returns the kernel of all children. */
  public Kernel kernel() {
    return terms.kernel();
  }

  /** Returns the series of all below the spin, without its own vertex. */
  public LogAmplitudeSeries childrenSeries() {
    // The corrections can carry a leaf that comes this near to the other side of zero.
    double shift = Math.sqrt(g1Size()) + 1e-9;
    boolean unsure = sums.nearZeros().stream().anyMatch(leaf -> leaf.magnitude() < shift);
    LeafTotals leaves = dressed.leaves();
    double error = dressed.atPole() ? Double.POSITIVE_INFINITY : leaves.error();
    return below
        .series()
        .plus(LogAmplitudeSeries.of(leaves.logAmplitude(), error, leaves.nearest(), unsure));
  }

  /** Returns the series of the spin and all below it. */
  public LogAmplitudeSeries series() {
    boolean finite = Double.isFinite(terms.g1().abs() + terms.g2().abs());
    ReturnPath path = dressed.path();
    return childrenSeries()
        .plus(
            new LogAmplitudeSeries(
                bare.path().end().log(),
                path.end().log(),
                finite ? terms.g1() : Complex.ZERO,
                finite ? terms.g2() : Complex.ZERO,
                finite ? beyondG2() + path.error() : Double.POSITIVE_INFINITY,
                path.end().modulus(),
                path.nearest(),
                LogAmplitudeSeries.messageSize(shared.size(), kernel().rank())));
  }

  private double beyondG2() {
    return samples.stream().mapToDouble(terms::beyondG2).max().orElseThrow();
  }

  /** Returns a sum over all copies of the children. */
  private double sum(ToDoubleFunction<LeafContribution> each) {
    return terms.contributions(samples.get(0)).stream()
        .mapToDouble(child -> child.weight() * each.applyAsDouble(child))
        .sum();
  }

  /** Returns the numerical error allowed at this spin, its leaves included. */
  double allowed() {
    return vertex.tolerances.total();
  }

  /** Returns the largest modulus that this vertex's G1 reaches, summed child by child. */
  double g1Size() {
    return sum(LeafContribution::g1Envelope);
  }

  /** Returns the same for all that it adds beyond G1. */
  double beyondG1Size() {
    return beyondG2() + terms.pairings().envelope() + sum(LeafContribution::cubicEnvelope);
  }

  /** Returns about the most that |G1| can be, in whatever field the spin is. */
  public double resonantG1() {
    return Math.max(
        Math.max(sum(LeafContribution::resonant), terms.pairings().g1().abs()), bounds(1));
  }

  /** Returns the same for the cubic term. */
  public double resonantCubic() {
    double inFrame =
        sum(s -> s.cubicEnvelope() + s.quarticEnvelope() + Math.pow(s.resonant(), 1.5) / 2);
    return Math.max(inFrame, bounds(1.5) / 2);
  }

  /** Returns the sum of a power of the most that each child's G1 can be, in any frame. */
  private double bounds(double power) {
    double sum = 0;
    for (Leaf leaf : dressed.leaves().sample().pick(LeafSample.SIZE)) {
      SiteValues values = leaf.siblings().site(leaf.index()).values();
      double accumulated = new SampledCoupling(values, shared.grid()).accumulated;
      double variance = (3 - values.polarization() * values.polarization()) / 4;
      sum += leaf.weight() * Math.pow(accumulated * accumulated * variance / 4, power);
    }
    for (ThirdCumulant inner : ThirdCumulant.list(below.thirdCumulants())) {
      sum += inner.weight * Math.pow(inner.bound(), power);
    }
    return sum;
  }
}
