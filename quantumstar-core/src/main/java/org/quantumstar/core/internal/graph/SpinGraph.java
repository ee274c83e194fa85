package org.quantumstar.core.internal.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * A model's spins, numbered in the order of {@link SpinSystem#sites}, and the pairs that are
 * coupled. The root is number 0. Unlike the model, it takes memory for every spin and bond.
 * Immutable.
 */
public final class SpinGraph {
  /**
   * Every solver asks, so each model is numbered once. The graph refers to the model's system, and
   * not to the model.
   */
  private static final Map<Model, SpinGraph> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final List<Site> sites;
  private final Map<Site, Integer> numbers = new HashMap<>();
  private final BondGraph<CoupledPair> bonds;

  private SpinGraph(SpinSystem system) {
    sites = system.sites().toList();
    sites.forEach(site -> numbers.put(site, numbers.size()));
    Map<Long, CoupledPair> pairs = new LinkedHashMap<>();
    system
        .bonds()
        .filter(bond -> !isZero(bond))
        .map(this::pair)
        .forEach(
            pair ->
                pairs.merge(
                    (long) pair.first() * sites.size() + pair.second(), pair, CoupledPair::plus));
    bonds = new BondGraph<>(sites.size(), List.copyOf(pairs.values()));
  }

  /** Returns a model's graph. Check first that {@link Model#spinCount} is not too large for it. */
  public static SpinGraph of(Model model) {
    return KNOWN.computeIfAbsent(model, key -> new SpinGraph(key.system()));
  }

  /** A spin without a parent hangs from the root by such a bond. */
  private static boolean isZero(Bond bond) {
    if (bond.isDriven()) {
      return false;
    }
    double[] coupling = new double[9];
    bond.values().coupling(0, coupling);
    return Arrays.stream(coupling).allMatch(entry -> entry == 0);
  }

  private CoupledPair pair(Bond bond) {
    int one = number(bond.first());
    int other = number(bond.second());
    return one < other
        ? new CoupledPair(one, other, List.of(bond), List.of())
        : new CoupledPair(other, one, List.of(), List.of(bond));
  }

  public List<Site> sites() {
    return sites;
  }

  /** Returns a spin's place among the {@link #sites}. */
  public int number(Site site) {
    return Objects.requireNonNull(numbers.get(site));
  }

  public BondGraph<CoupledPair> bonds() {
    return bonds;
  }
}
