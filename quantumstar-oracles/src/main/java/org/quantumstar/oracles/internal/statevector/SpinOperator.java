package org.quantumstar.oracles.internal.statevector;

/**
 * The operators S_z, S₊ and S₋ of n spins ½ in their symmetric subspace. Level k has k of them
 * flipped, and each operator has one element in each row.
 */
enum SpinOperator {
  Z,
  RAISE,
  LOWER;

  /** Returns k′ − k for the element ⟨k|O|k′⟩ that is not zero. */
  int shift() {
    return this == Z ? 0 : this == RAISE ? 1 : -1;
  }

  /** Returns that element, which is zero where k′ is no level. */
  double element(double n, int k) {
    return switch (this) {
      case Z -> n / 2 - k;
      case RAISE -> Math.sqrt((k + 1.0) * (n - k));
      case LOWER -> Math.sqrt(k * (n - k + 1));
    };
  }
}
