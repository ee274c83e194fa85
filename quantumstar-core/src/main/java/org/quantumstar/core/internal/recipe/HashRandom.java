package org.quantumstar.core.internal.recipe;

import java.nio.charset.StandardCharsets;

/**
 * The random generator of the model format. It has no state: a draw is a hash of the seed, the
 * entry's name, the variable's name and the copy's index path. Stored models depend on every bit of
 * it, so it never changes. The manual specifies it, with test vectors.
 */
public final class HashRandom {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private HashRandom() {}

  /** Returns the key of one variable's stream. */
  public static long key(long seed, String entry, String variable) {
    return absorb(absorb(absorb(0, seed), entry), variable);
  }

  /** Returns a hash state with one more number in it. An index path starts from the state 0. */
  public static long absorb(long state, long value) {
    long z = state + GOLDEN * (value + 1);
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private static long absorb(long state, String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    long hash = absorb(state, bytes.length);
    for (byte b : bytes) {
      hash = absorb(hash, Byte.toUnsignedInt(b));
    }
    return hash;
  }

  /** Returns the first (0) or second (1) uniform number on (0, 1) of a stream at a path. */
  public static double uniform(long key, long path, int which) {
    long bits = absorb(key ^ path, which) >>> 12;
    return Double.longBitsToDouble(0x3ff0000000000000L | bits) - (1 - 0x1p-53);
  }

  /** Returns the standard normal number of a stream at a path, by the Box–Muller formula. */
  public static double normal(long key, long path) {
    return Math.sqrt(-2 * Math.log(uniform(key, path, 0)))
        * Math.cos(2 * Math.PI * uniform(key, path, 1));
  }
}
