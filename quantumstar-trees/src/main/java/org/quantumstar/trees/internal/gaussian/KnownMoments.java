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

  /**
   * For an accumulated coupling R, the third cumulant adds up to about R³ over this to log A. It is
   * empirical, and {@code MessageTypeContract.theEstimateIsHonest} checks the resulting estimate.
   */
  public static final double CUBIC_DIVISOR = 50;

  private KnownMoments() {}

  /** Returns about what an edge's missing cumulants add to log A, for a weak mean up to a size. */
  public static double missing(SampledCoupling coupling, double size) {
    return Math.pow(2 * size * coupling.accumulated, 3) / CUBIC_DIVISOR;
  }

  /** Returns what a spin sends whose weak mean has a pole: its scalar, which cannot be trusted. */
  public static GaussianInfluence atPole(SharedGrid shared, SampledCoupling coupling, Complex log) {
    double error = coupling.accumulated == 0 ? 0 : Double.POSITIVE_INFINITY;
    return GaussianInfluence.of(
        LogAmplitudeSeries.of(log, error, 0, true), shared.zero(), Kernel.NONE);
  }

  /** Returns the message, for moments of the spin's own S at the nodes. */
  public static GaussianInfluence send(
      SharedGrid shared,
      SampledCoupling coupling,
      LogAmplitudeSeries scalar,
      ComplexArray mean,
      Kernel kernel) {
    double size = 0.5;
    for (int node = 0; node < Gauss.NODES * shared.size(); node++) {
      size = Math.max(size, Math.sqrt(NodeVector.squaredLength(mean, node)));
    }
    if (!(size < MeanField.POLE)) {
      return atPole(shared, coupling, scalar.log(2));
    }
    ComplexArray field = coupling.apply(mean);
    shared.requireResolved(field, 1);
    Kernel coupled = kernel.map(coupling::apply, coupling::apply);
    shared.requireResolved(coupled);
    return GaussianInfluence.of(scalar.withMore(missing(coupling, size)), field, coupled);
  }
}
