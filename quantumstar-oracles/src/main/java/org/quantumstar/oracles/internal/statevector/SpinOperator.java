package org.quantumstar.oracles.internal.statevector;

/**
 * The operators S_z, S₊ and S₋ of n spins ½ in their symmetric subspace. Level k has k of them
 * flipped, and each operator has one element in each row.
 */
enum SpinOperator implements Band {
  Z,
  RAISE,
  LOWER;

  @Override
  public int shift() {
    return this == Z ? 0 : this == RAISE ? 1 : -1;
  }

  @Override
  public double element(double n, int k) {
    return switch (this) {
      case Z -> n / 2 - k;
      case RAISE -> Math.sqrt((k + 1.0) * (n - k));
      case LOWER -> Math.sqrt(k * (n - k + 1));
    };
  }
}
