package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.ThirdCumulant;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.model.Siblings;

/**
 * The Gaussian message (ℓ, μ, κ) of the paper's Eq. (25), summed over some children of one spin.
 * The couplings K are already applied, and are multiplied by each panel's duration.
 *
 * @param leaves children without children, which are streamed once their parent's frame is known
 * @param series the ℓ of the other children's subtrees
 * @param bare their Σ Kμ at the level L0
 * @param mean their Σ Kμ, dressed
 * @param kernel their Σ KκKᵀ, dressed
 * @param thirdCumulants their third cumulants
 */
public record GaussianInfluence(
    List<Siblings> leaves,
    LogAmplitudeSeries series,
    ComplexArray bare,
    ComplexArray mean,
    Kernel kernel,
    @Nullable ThirdCumulant thirdCumulants) {

  /** Returns a message whose mean is the same at all levels, and that has no third cumulant. */
  public static GaussianInfluence of(LogAmplitudeSeries series, ComplexArray mean, Kernel kernel) {
    return new GaussianInfluence(List.of(), series, mean, mean, kernel, null);
  }

  /** Returns this message without its leaves, and with another kernel. */
  public GaussianInfluence with(Kernel other) {
    return new GaussianInfluence(List.of(), series, bare, mean, other, thirdCumulants);
  }

  /** Returns this message with more in its scalar. */
  public GaussianInfluence plus(LogAmplitudeSeries more) {
    return new GaussianInfluence(leaves, series.plus(more), bare, mean, kernel, thirdCumulants);
  }

  /** Returns whether the message does nothing to the spin that gets it. */
  public boolean isScalar() {
    return leaves.isEmpty() && kernel.rank() == 0 && NodeVector.squaredNorm(mean) == 0;
  }
}
