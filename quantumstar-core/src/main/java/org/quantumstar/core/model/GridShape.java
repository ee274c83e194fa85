package org.quantumstar.core.model;

import java.util.List;

/**
 * The grid on which {@link Bonds#grid} lays the copies of an entry.
 *
 * @param entry the entry's name
 * @param sizes the number of sites along each axis, of which the last runs fastest in the index
 */
public record GridShape(String entry, List<Integer> sizes) {
  /** Copies the sizes. */
  public GridShape {
    sizes = List.copyOf(sizes);
  }

  /** Returns the place along each axis of the copy with an index. */
  public int[] place(long index) {
    int[] place = new int[sizes.size()];
    long rest = index;
    for (int axis = place.length - 1; axis >= 0; axis--) {
      place[axis] = (int) (rest % sizes.get(axis));
      rest /= sizes.get(axis);
    }
    return place;
  }
}
