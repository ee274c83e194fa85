package org.quantumstar.trees.message;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.model.Site;

/**
 * What a {@link SelectionRule} knows of some edges that are to send one type. They belong to one
 * entry, and are all its edges unless many of those have far smaller couplings than others. Then
 * there is a profile for each octave of the accumulated coupling. The solver implements this.
 */
public interface EdgeProfile {
  /**
   * One edge.
   *
   * @param reach its accumulated coupling ∫|K|dt, with |K| = J for an isotropic J
   * @param siblings the edges of its octave and entry under its parent, itself included
   */
  record Sample(double reach, double siblings) {}

  /** Returns the entry's name. */
  String name();

  /** Returns the number of these edges in the whole tree. */
  double count();

  /** Returns how many of those are solved, as identical subtrees are solved once. */
  double distinct();

  /** Returns up to about 2,000 of the edges, a few under each parent. */
  List<Sample> samples();

  /** Returns the names of the types that the entry's children send. */
  Set<String> typesBelow();

  /** Returns how many time slices just resolve the fastest spin of the whole tree. */
  int slices();

  /** Returns the error in log A that these edges may make in all: a share of the target. */
  double allowedError();

  /**
   * Returns the spins at the lower ends of the {@link #samples}, in the same order. They give their
   * fields, states and parents.
   */
  default List<Site> sites() {
    return List.of();
  }

  /**
   * Returns whether the tree is solved for expectation values. Errors are then in ⟨S⟩, and not in
   * log A.
   */
  default boolean isClosed() {
    return false;
  }
}
