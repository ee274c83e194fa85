package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.recipe.Brood;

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
public record Influence(
    List<Brood> leaves,
    Series series,
    ComplexArray bare,
    ComplexArray mean,
    Kernel kernel,
    @Nullable Scatterer scatterers) {
  /** A weak mean above this is a pole, and the parent would gain nothing from following it. */
  public static final double POLE = 200;

  /** Returns a message that has no levels and no third cumulant. */
  public static Influence of(Series series, ComplexArray mean, Kernel kernel) {
    return new Influence(List.of(), series, mean, mean, kernel, null);
  }

  /** Returns this message with more in its scalar. */
  public Influence plus(Series more) {
    return new Influence(leaves, series.plus(more), bare, mean, kernel, scatterers);
  }

  /** Returns whether the message does nothing to the spin that gets it. */
  public boolean isScalar() {
    return leaves.isEmpty() && kernel.rank() == 0 && Functions.squaredNorm(mean) == 0;
  }
}
