package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.weak.SpinField;

/** The message of a spin whose ℓ, μ and κ are known to all orders, and its later cumulants not. */
public final class KnownMoments {
  /** The third cumulant's term is at most about reach³ over this. */
  public static final double CUBIC_DIVISOR = 50;

  private KnownMoments() {}

  /** Returns about what an edge's missing cumulants add to log A, for a weak mean up to a size. */
  public static double missing(Edge edge, double size) {
    return Math.pow(2 * size * edge.reach, 3) / CUBIC_DIVISOR;
  }

  /** Returns what a spin sends whose weak mean has a pole: its scalar, which cannot be trusted. */
  public static Influence atPole(Panels panels, Edge edge, Complex log) {
    double error = edge.reach == 0 ? 0 : Double.POSITIVE_INFINITY;
    return Influence.of(Series.of(log, error, 0, true), panels.zero(), Kernel.NONE);
  }

  /** Returns the message, for moments of the spin's own S at the nodes. */
  public static Influence send(
      Panels panels, Edge edge, Series scalar, ComplexArray mean, Kernel kernel) {
    double size = 0.5;
    for (int node = 0; node < Gauss.NODES * panels.size(); node++) {
      int x = SpinField.index(node / Gauss.NODES, 0, node % Gauss.NODES);
      double square = mean.norm(x) + mean.norm(x + Gauss.NODES) + mean.norm(x + 2 * Gauss.NODES);
      size = Math.max(size, Math.sqrt(square));
    }
    if (!(size < Influence.POLE)) {
      return atPole(panels, edge, scalar.log(2));
    }
    ComplexArray force = edge.apply(mean);
    panels.requireResolved(force, 1);
    Kernel coupled = kernel.map(edge::apply, edge::apply);
    panels.requireResolved(coupled);
    return Influence.of(scalar.withMore(missing(edge, size)), force, coupled);
  }
}
