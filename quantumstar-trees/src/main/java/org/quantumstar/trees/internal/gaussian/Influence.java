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
record Influence(
    List<Brood> leaves,
    Series series,
    ComplexArray bare,
    ComplexArray mean,
    Kernel kernel,
    @Nullable Scatterer scatterers) {}
