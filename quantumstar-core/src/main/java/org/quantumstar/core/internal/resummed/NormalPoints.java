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
 *
 * <p>If nearly all depends on the first dimension, that is an evenly spaced rule with a random
 * shift, and each point has a {@link #weight}. Such a rule converges faster than any power of its
 * size.
 */
final class NormalPoints {
  private static final int EVEN_DIMENSIONS = 64;

  /**
   * The first dimension's share from which it gets that rule. On rotations by static fields, such
   * rules were a little worse than Sobol's at a share of 0.85, and hundreds of times better near 1.
   */
  private static final double DOMINANT = 0.99;

  /** The rule spans so many standard deviations to each side. It leaves out a weight of 4e-8. */
  private static final double REACH = 5.5;

  private final SobolSequenceGenerator sobol;
  private final List<int[]> digits = new ArrayList<>();

  private final boolean weighted;

  NormalPoints(int dimensions, double firstShare) {
    weighted = firstShare > DOMINANT;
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
    if (dimension == 0 && weighted) {
      int shifted = digits.get(point)[0] + (int) key;
      return REACH * (shifted + 0.5) * 0x1p-31;
    }
    int bits =
        dimension < EVEN_DIMENSIONS
            ? scramble(digits.get(point)[dimension], key)
            : (int) HashRandom.absorb(key, point);
    return Math.sqrt(2) * Erf.erfInv((bits + 0.5) * 0x1p-31);
  }

  /** Returns the weight of a point with the given first coordinate, up to a constant factor. */
  double weight(double first) {
    return weighted ? Math.exp(-first * first / 2) : 1;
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
