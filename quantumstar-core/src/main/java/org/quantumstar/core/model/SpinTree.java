package org.quantumstar.core.model;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.quantumstar.core.internal.support.ErrorText;

/** Checks that a flat list of entries forms one tree, or with bonds several. */
final class SpinTree {
  private SpinTree() {}

  /** Returns the entries with the root first, and each parent before its children. */
  static List<Spin> order(List<Spin> spins, boolean hasBonds, Location model) {
    if (spins.isEmpty()) {
      throw new ModelException(model, "the model has no spins");
    }
    Map<String, Spin> byName = new LinkedHashMap<>();
    for (Spin spin : spins) {
      if (spin.name.isBlank()) {
        throw new ModelException(spin.location, "an entry of spins needs a name");
      }
      if (byName.put(spin.name, spin) != null) {
        throw new ModelException(spin.location, "two entries are named " + quote(spin.name));
      }
    }
    List<Spin> ordered = new ArrayList<>();
    Map<String, List<Spin>> children = new HashMap<>();
    for (Spin spin : spins) {
      String parent = spin.parent;
      if (parent == null && !ordered.isEmpty() && !hasBonds) {
        throw new ModelException(
            spin.location,
            "there are two roots, %s and %s: only one entry may have no parent, unless the model has 'bonds'"
                .formatted(quote(ordered.get(0).name), quote(spin.name)));
      } else if (parent == null) {
        ordered.add(spin);
      } else if (byName.containsKey(parent)) {
        children.computeIfAbsent(parent, name -> new ArrayList<>()).add(spin);
      } else {
        throw new ModelException(
            spin.parentLocation.orElse(spin.location),
            "unknown parent %s (the entries are %s)%s"
                .formatted(
                    quote(parent),
                    ErrorText.list(byName.keySet()),
                    ErrorText.suggest(parent, byName.keySet())));
      }
    }
    for (int next = 0; next < ordered.size(); next++) {
      ordered.addAll(children.getOrDefault(ordered.get(next).name, List.of()));
    }
    if (ordered.size() < spins.size()) {
      ordered.forEach(spin -> byName.remove(spin.name));
      throw cycle(byName);
    }
    return ordered;
  }

  /** Entries that the root does not reach lead into a cycle, since all their parents exist. */
  private static ModelException cycle(Map<String, Spin> unreached) {
    Set<String> trail = new LinkedHashSet<>();
    Spin spin = unreached.values().iterator().next();
    while (trail.add(spin.name)) {
      spin = Objects.requireNonNull(unreached.get(spin.parent));
    }
    String first = spin.name;
    List<String> names = trail.stream().dropWhile(name -> !name.equals(first)).toList();
    return new ModelException(
        spin.parentLocation.orElse(spin.location),
        "the parents form a cycle: "
            + ErrorText.cycle(names)
            + "; the couplings must form a tree, whose root has no parent, and a loop is written with 'bonds'");
  }
}
