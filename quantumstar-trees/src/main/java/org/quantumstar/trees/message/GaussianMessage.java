package org.quantumstar.trees.message;

import java.util.List;
import org.quantumstar.trees.internal.hybrid.GaussianType;

/** A message (ℓ, μ, κ) of the type {@link BuiltIn#GAUSSIAN}. Only the solver implements this. */
public interface GaussianMessage {
  /**
   * One term of an ordered kernel: κ^{αβ}(t, t') = Σ u^α(t) v^β(t') for t &gt; t'.
   *
   * @param u the factor at the later time
   * @param v the factor at the earlier time
   */
  record Mode(NodeFunction u, NodeFunction v) {}

  /**
   * Returns what a spin sends, given the weak moments of its own S with its parent cut off. This
   * applies the coupling, estimates the cumulants that are left out, and has the walk repeated on
   * finer panels if the functions need them.
   *
   * @param scalar ℓ, the log A of the spin and all below it
   * @param mean μ(t)
   * @param kernel the connected κ(t, t')
   */
  static GaussianMessage of(
      Window window, TreeSpin spin, LogAmplitude scalar, NodeFunction mean, List<Mode> kernel) {
    return GaussianType.ofMoments(window, spin, scalar, mean, kernel);
  }
}
