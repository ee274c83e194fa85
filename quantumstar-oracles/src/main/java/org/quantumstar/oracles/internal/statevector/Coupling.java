package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.function.Supplier;
import org.quantumstar.core.model.BondValues;

/**
 * A term S_firstᵀ K S_second among the spins of a {@link Component}: a bond, or a spin's quadratic
 * term if both are the same.
 *
 * @param values prepares to evaluate K on one thread
 */
public record Coupling(int first, int second, boolean isDriven, Supplier<BondValues> values) {
  /** Returns whether a K is zero at all times. */
  static boolean vanishes(boolean driven, Supplier<? extends BondValues> values) {
    if (driven) {
      return false;
    }
    double[] coupling = new double[9];
    values.get().coupling(0, coupling);
    return Arrays.stream(coupling).allMatch(entry -> entry == 0);
  }
}
