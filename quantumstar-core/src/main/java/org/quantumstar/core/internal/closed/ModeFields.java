package org.quantumstar.core.internal.closed;

import org.jspecify.annotations.Nullable;

/**
 * One mode of a Gaussian influence on one panel: three fields in the root's frame, by axis. The
 * root excites it through the last two, and is turned by the first in return.
 *
 * @param noise the factor of the kernel's symmetric part, if there is one
 * @param response the factor of its antisymmetric part, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record ModeFields(
    double[][] field, double @Nullable [][] noise, double @Nullable [][] response) {
  /** Adds a multiple of an emission to a slope. */
  void emit(double count, BlochOperator from, BlochOperator to) {
    if (noise != null) {
      to.addCommutator(count, noise, from);
    }
    if (response != null) {
      to.addAnticommutator(count, response, from);
    }
  }

  /** Adds an absorption to a slope. */
  void absorb(BlochOperator from, BlochOperator to) {
    to.addCommutator(1, field, from);
  }
}
