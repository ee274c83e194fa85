package org.quantumstar.trees.internal.hybrid;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.trees.internal.gaussian.ClosedInfluence;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.message.GaussianMessage;

/** A Gaussian message, with the window that it belongs to. */
final class HeldGaussian implements GaussianMessage {
  final HybridWindow window;

  /** A {@link GaussianInfluence}, or on a closed window a {@link ClosedInfluence}. */
  final Object influence;

  /** Its moments, which are found when they are first read. */
  final Supplier<GaussianMoments> moments = Suppliers.memoize(() -> GaussianMoments.solve(this));

  HeldGaussian(HybridWindow window, Object influence) {
    this.window = window;
    this.influence = influence;
  }

  /** Returns whether it holds unsolved leaves, which cannot be multiplied by a number of copies. */
  boolean hasLeaves() {
    List<Siblings> leaves =
        influence instanceof ClosedInfluence closed
            ? closed.leaves()
            : ((GaussianInfluence) influence).leaves();
    return !leaves.isEmpty();
  }
}
