package org.quantumstar.core.model;

import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The spins that one entry of a model (one {@link Spin}) gives to one parent, such as the leaves of
 * a star. They are called copies of the entry, although their values may differ. They are made on
 * demand, so there may be billions. Immutable and thread-safe.
 */
public interface Siblings {
  /** Returns the entry's name. */
  String name();

  /** Returns the spin that they hang from. */
  Site parent();

  /** Returns their number. If the entry has a {@code where}, this visits every candidate. */
  long size();

  /** Returns whether the model makes all the same, subtrees too, so that one can stand for all. */
  boolean isIdentical();

  /** Returns whether the model hangs nothing from them. */
  boolean areLeaves();

  /** Returns whether the model makes each of them a {@linkplain Site#isSpinHalf spin ½}. */
  boolean areSpinHalves();

  /** Returns false if the model gives their coupling to the parent as a plain zero. */
  boolean areCoupled();

  /** Returns the first site alone if {@link #isIdentical}, and otherwise all of them. */
  Stream<Site> distinct();

  /** Returns how many spins each of {@link #distinct} stands for. */
  default long multiplicity() {
    return isIdentical() ? size() : 1;
  }

  /** Returns the number of copies before {@code where} leaves any out. Indices lie below it. */
  long candidates();

  /**
   * Returns the indices of the copies that exist, from one index up to but not including another.
   */
  LongStream indices(long from, long to);

  /** Returns the indices of all copies that exist. */
  default LongStream indices() {
    return indices(0, candidates());
  }

  /** Returns the copy with one of the {@link #indices}. The index is not checked. */
  Site site(long index);
}
