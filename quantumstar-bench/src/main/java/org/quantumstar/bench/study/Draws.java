package org.quantumstar.bench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * The random numbers that decide one model. Each has a name, so one can be changed while the others
 * stay. Immutable but for the record of which were read; not thread-safe.
 */
final class Draws {
  private final long seed;
  private final Map<String, Double> changed;
  private final Set<String> read = new LinkedHashSet<>();

  Draws(long seed) {
    this(seed, Map.of());
  }

  private Draws(long seed, Map<String, Double> changed) {
    this.seed = seed;
    this.changed = changed;
  }

  long seed() {
    return seed;
  }

  /** Returns a number from 0 up to 1. */
  double uniform(String name) {
    read.add(name);
    long hash =
        Hashing.murmur3_128().newHasher().putLong(seed).putString(name, UTF_8).hash().asLong();
    return changed.getOrDefault(name, (hash >>> 11) * 0x1p-53);
  }

  boolean chance(String name, double probability) {
    return uniform(name) < probability;
  }

  double logUniform(String name, double least, double most) {
    return least * Math.pow(most / least, uniform(name));
  }

  <T> T oneOf(String name, List<T> choices) {
    return choices.get((int) (uniform(name) * choices.size()));
  }

  /** Returns draws in which a few of the numbers that were read have moved. */
  Draws moved(RandomGenerator random) {
    List<String> names = List.copyOf(read);
    Map<String, Double> more = new HashMap<>(changed);
    double step = random.nextBoolean() ? 0.04 : 0.2;
    for (int k = 0; k < 2 + names.size() / 4; k++) {
      String name = names.get(random.nextInt(names.size()));
      more.put(
          name,
          Math.max(0, Math.min(Math.nextDown(1.0), uniform(name) + step * random.nextGaussian())));
    }
    return new Draws(seed, more);
  }
}
