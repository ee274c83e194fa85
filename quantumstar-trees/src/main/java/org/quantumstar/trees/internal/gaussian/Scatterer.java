package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.ComplexArray;

/**
 * The third cumulant of a child's force on its parent, −2 a(t) m(t') b(t''), from the child's bare
 * frame. Scatterers form a linked list, so that messages can share them.
 */
public final class Scatterer {
  final ComplexArray a;
  final ComplexArray b;
  final ComplexArray m;
  final double weight;
  private final @Nullable Scatterer next;

  Scatterer(
      ComplexArray a, ComplexArray b, ComplexArray m, double weight, @Nullable Scatterer next) {
    this.a = a;
    this.b = b;
    this.m = m;
    this.weight = weight;
    this.next = next;
  }

  /** Returns about the most that one copy's G1 can be, whatever the state of its parent. */
  double bound() {
    return new Kernel(List.of(new Kernel.Mode(a, b))).size() / 4;
  }

  static List<Scatterer> list(@Nullable Scatterer first) {
    List<Scatterer> all = new ArrayList<>();
    for (Scatterer one = first; one != null; one = one.next) {
      all.add(one);
    }
    return all;
  }

  /** Returns {@code copies} of each of some scatterers, followed by others. */
  static @Nullable Scatterer join(
      @Nullable Scatterer some, double copies, @Nullable Scatterer others) {
    Scatterer first = others;
    for (Scatterer one : list(some)) {
      first = new Scatterer(one.a, one.b, one.m, one.weight * copies, first);
    }
    return first;
  }
}
