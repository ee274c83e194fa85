package org.quantumstar.core.internal.bath;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What the leaves add up to at one final time, apart from their field on the root. */
public final class LeafTotals {
  @Nullable SummedKernel kernel;

  final DoubleSummaryStatistics logAbs = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics phase = new DoubleSummaryStatistics();
  double error;
  double leastNorm = 1;
  double poleSquared;

  private final LeafSample sample = new LeafSample();

  LeafTotals() {}

  void merge(LeafTotals other) {
    if (kernel != null && other.kernel != null) {
      kernel.merge(other.kernel);
    }
    logAbs.combine(other.logAbs);
    phase.combine(other.phase);
    error += other.error;
    leastNorm = Math.min(leastNorm, other.leastNorm);
    poleSquared = Math.max(poleSquared, other.poleSquared);
    sample.merge(other.sample);
  }

  /** Returns Σ log τ, with each leaf's phase continuous from t = 0. */
  public Complex logAmplitude() {
    return new Complex(logAbs.getSum(), phase.getSum());
  }

  /** Returns the estimated numerical error of the sums. */
  public double error() {
    return error;
  }

  /** Returns the least |τ|. */
  public double nearest() {
    return Math.sqrt(leastNorm);
  }

  /** Returns the largest angle through which the pole of one small τ turns the root. */
  public double pole() {
    return Math.sqrt(poleSquared);
  }

  public LeafSample sample() {
    return sample;
  }

  /** Returns the leaves' kernel, if the pass has summed it. */
  public Optional<SummedKernel> kernel() {
    return Optional.ofNullable(kernel);
  }
}
