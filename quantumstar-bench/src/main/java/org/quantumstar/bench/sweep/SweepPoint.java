package org.quantumstar.bench.sweep;

import java.io.Serializable;
import java.util.Map;

/**
 * One run of a sweep.
 *
 * @param values the value of each swept name
 * @param seed the seed of the random variables
 */
public record SweepPoint(Map<String, String> values, long seed) implements Serializable {
  @Override
  public String toString() {
    StringBuilder words = new StringBuilder();
    values.forEach((name, value) -> words.append(name + " = " + value + ", "));
    return words + "seed " + seed;
  }
}
