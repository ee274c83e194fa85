package org.quantumstar.core.internal.resummed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.quantumstar.core.internal.recipe.HashRandom;

/**
 * Points that stand for independent normal variables, in independent replicas. The first dimensions
 * are Sobol's sequence, with its digits scrambled by a hash; the others are pseudo-random. They are
 * the same in every run. Reading is thread-safe.
 */
final class NormalPoints {
  private static final int EVEN_DIMENSIONS = 64;

  private final SobolSequenceGenerator sobol;
  private final List<int[]> digits = new ArrayList<>();

  NormalPoints(int dimensions) {
    sobol = new SobolSequenceGenerator(Math.max(1, Math.min(EVEN_DIMENSIONS, dimensions)));
  }

  /** Makes the first points ready. */
  void prepare(int points) {
    while (digits.size() < points) {
      digits.add(
          Arrays.stream(sobol.nextVector()).mapToInt(u -> (int) (long) (u * 0x1p32)).toArray());
    }
  }

  /** Returns a coordinate, which is never beyond 6.4. */
  double get(int replica, int point, int dimension) {
    long key = HashRandom.absorb(HashRandom.absorb(0, replica), dimension);
    int bits =
        dimension < EVEN_DIMENSIONS
            ? scramble(digits.get(point)[dimension], key)
            : (int) HashRandom.absorb(key, point);
    return Math.sqrt(2) * Erf.erfInv((bits + 0.5) * 0x1p-31);
  }

  /** Flips each digit or not, as those before it decide: carries and even factors only move up. */
  private static int scramble(int fraction, long key) {
    int reversed = Integer.reverse(fraction);
    for (int round = 0; round < 4; round++) {
      long hash = HashRandom.absorb(key, round);
      reversed += (int) hash;
      reversed ^= reversed * ((int) (hash >>> 32) & ~1);
    }
    return Integer.reverse(reversed);
  }
}
