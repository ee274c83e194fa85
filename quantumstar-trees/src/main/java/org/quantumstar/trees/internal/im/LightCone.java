package org.quantumstar.trees.internal.im;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Site;

/**
 * The gates of a tree that can change the root's density matrix by the last time. Any other gate
 * cancels against its adjoint, so the folded circuit is the same without it, and no bond is spent
 * on it.
 *
 * <p>After a spin's last gate with its parent, it is traced out. If that gate is on an exact slice,
 * the gates with its children commute with it, and can be moved after it. So each level of the tree
 * needs one exact slice less than the level above. Thread-safe.
 */
final class LightCone {
  private final Slicing whole;
  private final Map<Integer, Slicing> shortened = new ConcurrentHashMap<>();

  LightCone(Slicing whole) {
    this.whole = whole;
  }

  /** Returns the slices for the children of a spin. Those outside the cone have no gates. */
  Slicing below(Site spin) {
    int slices = whole.size();
    for (Site above = spin;
        above.parent().isPresent() && oneLevelDown(slices) < slices;
        above = above.parent().get()) {
      slices = oneLevelDown(slices);
    }
    return slices == whole.size() ? whole : shortened.computeIfAbsent(slices, this::idleFrom);
  }

  /** Returns how many slices matter to the children of a spin to which so many do. */
  private int oneLevelDown(int slices) {
    int left = slices;
    while (left > 0 && whole.slices().get(left - 1).isKick()) {
      left--;
    }
    return left > 0 && whole.slices().get(left - 1).exact() ? left - 1 : left;
  }

  private Slicing idleFrom(int first) {
    List<Slice> slices = new ArrayList<>(whole.slices());
    slices
        .subList(first, slices.size())
        .replaceAll(slice -> new Slice(slice.time(), 0, slice.reversed(), 0, List.of()));
    return new Slicing(slices, IntStream.range(0, whole.outputs()).map(whole::node).toArray());
  }
}
