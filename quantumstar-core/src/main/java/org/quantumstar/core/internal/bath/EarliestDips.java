package org.quantumstar.core.internal.bath;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Remembers when some weak amplitudes first come within each distance of zero. Not thread-safe. */
public final class EarliestDips {
  /** From a modulus to a time. A larger modulus is kept only if it is earlier. */
  private final NavigableMap<Double, Double> times = new TreeMap<>();

  void note(double modulus, double time) {
    Map.Entry<Double, Double> deeper = times.floorEntry(modulus);
    if (deeper == null || deeper.getValue() > time) {
      times.tailMap(modulus).values().removeIf(other -> other >= time);
      times.put(modulus, time);
    }
  }

  /** Takes in the dips of other amplitudes. */
  public void merge(EarliestDips other) {
    other.times.forEach(this::note);
  }

  /** Returns the time of the first dip below a modulus, if there is one. */
  public Optional<Double> firstBelow(double modulus) {
    return Optional.ofNullable(times.lowerEntry(modulus)).map(Map.Entry::getValue);
  }
}
