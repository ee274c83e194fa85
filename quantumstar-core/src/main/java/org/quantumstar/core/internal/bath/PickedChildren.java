package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Weighted children that stand for all on the closed contour.
 *
 * @param spinHalves the leaves and solved spins that are plain spins ½
 * @param general the other leaves
 * @param whole whether they are all that matter
 */
public record PickedChildren(
    List<ChildField> spinHalves, List<GeneralLeaf> general, boolean whole) {
  /** Returns for each child the spins ½ that have its kernel: itself, or its pairs of levels. */
  public List<List<ChildField>> byChild() {
    return Stream.concat(
            spinHalves.stream().map(List::of),
            general.stream().map(leaf -> leaf.pairsOfLevels(leaf.weight())))
        .toList();
  }

  /** Returns those spins for all children together. */
  public List<ChildField> childFields() {
    return byChild().stream().flatMap(List::stream).toList();
  }

  /**
   * Returns the same spins, weighted so that their higher cumulants are about the most that the
   * children's can be. The pairs of a leaf with d levels count 1 + √(d/2) times. The root is the
   * factor by which those of an unpolarised leaf fall short of its third cumulant, as their f₃ are
   * scaled by √(2/d). The 1 is for the paths through three levels. It is empirical: the tests of
   * general leaves compare the estimates with exact errors.
   */
  public List<ChildField> withMargin() {
    List<ChildField> all = new ArrayList<>(spinHalves);
    for (GeneralLeaf leaf : general) {
      double margin = leaf.levels == 2 ? 1 : 1 + Math.sqrt(leaf.levels / 2.0);
      all.addAll(leaf.pairsOfLevels(margin * leaf.weight()));
    }
    return all;
  }
}
