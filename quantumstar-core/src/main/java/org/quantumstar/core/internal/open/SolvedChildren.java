package org.quantumstar.core.internal.open;

import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.Kernel;

/**
 * What the children of a spin in a tree add to its G1 and G2, apart from those that are leaves.
 *
 * @param kernel their Σ KκKᵀ
 * @param cumulants their third cumulants
 * @param compression the relative error to which the kernel of all children is compressed, or 0 to
 *     leave it
 */
public record SolvedChildren(Kernel kernel, @Nullable ThirdCumulant cumulants, double compression) {
  /** A star has no such children, and sends its kernel nowhere. */
  public static final SolvedChildren NONE = new SolvedChildren(Kernel.NONE, null, 0);
}
