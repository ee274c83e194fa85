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
 * A Gaussian message, with the edges' couplings already applied, and per panel length.
 *
 * @param leaves children without children, which are streamed once their parent's frame is known
 * @param series the ℓ of the other children's subtrees
 * @param bare their Σ Kμ at the level L0
 * @param mean their Σ Kμ, dressed
 * @param kernel their Σ KκKᵀ, dressed
 * @param scatterers their third cumulants
 */
public record GaussianInfluence(
    List<Siblings> leaves,
    LogAmplitudeSeries series,
    ComplexArray bare,
    ComplexArray mean,
    Kernel kernel,
    @Nullable ThirdCumulant scatterers) {

  /** Returns a message that has no levels and no third cumulant. */
  public static GaussianInfluence of(LogAmplitudeSeries series, ComplexArray mean, Kernel kernel) {
    return new GaussianInfluence(List.of(), series, mean, mean, kernel, null);
  }

  /** Returns this message with more in its scalar. */
  public GaussianInfluence plus(LogAmplitudeSeries more) {
    return new GaussianInfluence(leaves, series.plus(more), bare, mean, kernel, scatterers);
  }

  /** Returns whether the message does nothing to the spin that gets it. */
  public boolean isScalar() {
    return leaves.isEmpty() && kernel.rank() == 0 && NodeVector.squaredNorm(mean) == 0;
  }
}
