package org.quantumstar.trees.kit;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One entry of a {@link SampleModel}, as a model file has it.
 *
 * @param keys the YAML of each key's value, such as {@code [0, 0, 1]} for {@code field}
 */
public record SampleSpin(Map<String, String> keys) {
  /** Copies the keys, in their order. */
  public SampleSpin {
    keys = Collections.unmodifiableMap(new LinkedHashMap<>(keys));
  }

  /** Returns this entry with the YAML of a key's value. An empty text removes the key. */
  public SampleSpin with(String key, String yaml) {
    Map<String, String> changed = new LinkedHashMap<>(keys);
    changed.put(key, yaml);
    changed.remove(key, "");
    return new SampleSpin(changed);
  }

  /** Returns the YAML of a key's value, or an empty text if the key is absent. */
  public String get(String key) {
    return keys.getOrDefault(key, "");
  }

  /** Returns this entry with a value for J, the factor in {@link RandomSpins#couplings}. */
  public SampleSpin withStrength(double strength) {
    return with("let", "{J: " + RandomSpins.text(strength) + "}");
  }

  String name() {
    return get("name");
  }

  int count() {
    return Integer.parseInt(keys.getOrDefault("count", "1"));
  }

  /** Returns this entry as an item of a file's {@code spins}. */
  @Override
  public String toString() {
    List<String> first = List.of("name", "parent");
    return keys.keySet().stream()
        .sorted(Comparator.comparing(key -> !first.contains(key)))
        .map(key -> key + ": " + get(key))
        .collect(Collectors.joining("\n    ", "  - ", "\n"));
  }
}
