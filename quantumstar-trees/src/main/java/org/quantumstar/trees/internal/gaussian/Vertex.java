package org.quantumstar.trees.internal.gaussian;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.internal.weak.Pairings;
import org.quantumstar.core.internal.weak.Remainder;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.internal.weak.WeakFrame;

/** The star computation at one spin of a tree, whose leaves are its children's messages. */
public final class Vertex {
  private final Panels panels;
  private final Mixture state;
  private final SpinField own;
  private final SpinField field;
  private final Children children;
  private final ReturnPath path;
  private final ReturnPath barePath;
  private final Children.Terms terms;
  private final Pairings pairings;

  /** The spin in its children's dressed means. */
  final WeakFrame frame;

  /** The spin in their bare ones. */
  final WeakFrame bareFrame;

  /**
   * Solves the vertex.
   *
   * @param reach how strongly its kernel will act further: its edge's accumulated coupling
   */
  public Vertex(Panels panels, Site site, Influence below, double reach, int threads) {
    this.panels = panels;
    state = Mixture.of(site);
    own = SpinField.of(site, panels.grid());
    children = new Children(panels, below, own, threads);
    field = children.field(own, true);
    path = panels.follow(field, state);
    frame = frame(field);
    if (below.scatterers() == null) {
      barePath = path;
      bareFrame = frame;
    } else {
      SpinField bareField = children.field(own, false);
      barePath = panels.follow(bareField, state);
      bareFrame = frame(bareField);
    }
    terms = children.in(frame, reach);
    pairings = new Pairings(panels.lanes(), frame, kernel().inLanes(panels.lanes(), panels.size()));
    // Only whole panels are integrated here, which is far more accurate than a running integral.
    panels.requireResolved(pairings.integrands(), 0.01 * panels.error() / allowed());
  }

  private WeakFrame frame(SpinField in) {
    int[] parts = new int[panels.size()];
    Arrays.fill(parts, 1);
    return new WeakFrame(panels.lanes(), in, state, parts, panels.end());
  }

  /** Returns the field that all children put on the spin. */
  public ComplexArray meanField() {
    return field.minus(own);
  }

  /** Returns the kernel of all children. */
  public Kernel kernel() {
    return terms.kernel();
  }

  /** Returns the series of all below the spin, without its own vertex. */
  public Series childrenSeries() {
    return children.series(firstSize());
  }

  /** Returns the series of the spin and all below it. */
  public Series series() {
    Complex first = Objects.requireNonNullElse(terms.first(), pairings.first());
    Complex second = terms.cubic().add(pairings.connected());
    boolean finite = Double.isFinite(first.abs() + second.abs());
    return childrenSeries()
        .plus(
            new Series(
                barePath.end().log(),
                path.end().log().add(finite ? first : Complex.ZERO),
                finite ? second : Complex.ZERO,
                finite ? remainder() + path.error() : Double.POSITIVE_INFINITY,
                path.end().modulus(),
                path.nearest(),
                1 + 3L * Gauss.NODES * panels.size() * (1 + 2L * kernel().rank())));
  }

  private double remainder() {
    return Math.max(
        Remainder.of(terms.shares(), pairings), Remainder.of(terms.byEffect(), pairings));
  }

  /** Returns the numerical error allowed here. */
  double allowed() {
    return children.allowed;
  }

  /** Returns the envelope of this vertex's own G1. */
  double firstSize() {
    return terms.sum(Share::firstEnvelope);
  }

  /** Returns the same for all that it adds beyond G1. */
  double laterSize() {
    return remainder() + pairings.envelope() + terms.sum(Share::cubicEnvelope);
  }

  /** Returns about the most that G1 can be, whatever else acts on the spin. */
  public double resonantFirst() {
    double inFrame = Math.max(terms.sum(Share::resonant), pairings.first().abs());
    return Math.max(inFrame, children.bounds(1));
  }

  /** Returns the same for the cubic term. */
  public double resonantCubic() {
    double inFrame =
        terms.sum(s -> s.cubicEnvelope() + s.quarticEnvelope() + Math.pow(s.resonant(), 1.5) / 2);
    return Math.max(inFrame, children.bounds(1.5) / 2);
  }
}
