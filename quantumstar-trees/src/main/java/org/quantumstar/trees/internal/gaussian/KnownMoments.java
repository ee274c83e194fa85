package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;

/** The message of a spin whose ℓ, μ and κ are known to all orders, and its later cumulants not. */
public final class KnownMoments {
  /** The third cumulant's term is at most about reach³ over this. */
  public static final double CUBIC_DIVISOR = 50;

  private KnownMoments() {}

  /** Returns about what an edge's missing cumulants add to log A, for a weak mean up to a size. */
  public static double missing(SampledCoupling edge, double size) {
    return Math.pow(2 * size * edge.reach, 3) / CUBIC_DIVISOR;
  }

  /** Returns what a spin sends whose weak mean has a pole: its scalar, which cannot be trusted. */
  public static GaussianInfluence atPole(SharedGrid panels, SampledCoupling edge, Complex log) {
    double error = edge.reach == 0 ? 0 : Double.POSITIVE_INFINITY;
    return GaussianInfluence.of(
        LogAmplitudeSeries.of(log, error, 0, true), panels.zero(), Kernel.NONE);
  }

  /** Returns the message, for moments of the spin's own S at the nodes. */
  public static GaussianInfluence send(
      SharedGrid panels,
      SampledCoupling edge,
      LogAmplitudeSeries scalar,
      ComplexArray mean,
      Kernel kernel) {
    double size = 0.5;
    for (int node = 0; node < Gauss.NODES * panels.size(); node++) {
      int x = NodeVector.index(node / Gauss.NODES, 0, node % Gauss.NODES);
      double square = mean.norm(x) + mean.norm(x + Gauss.NODES) + mean.norm(x + 2 * Gauss.NODES);
      size = Math.max(size, Math.sqrt(square));
    }
    if (!(size < MeanField.POLE)) {
      return atPole(panels, edge, scalar.log(2));
    }
    ComplexArray force = edge.apply(mean);
    panels.requireResolved(force, 1);
    Kernel coupled = kernel.map(edge::apply, edge::apply);
    panels.requireResolved(coupled);
    return GaussianInfluence.of(scalar.withMore(missing(edge, size)), force, coupled);
  }
}
