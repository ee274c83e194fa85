package org.quantumstar.core.internal.bath;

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
}
