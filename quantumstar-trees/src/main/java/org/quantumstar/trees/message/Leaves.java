package org.quantumstar.trees.message;

import java.util.stream.Stream;

/** The childless copies of one entry that hang from one spin. The solver implements this. */
public interface Leaves {
  /** Returns one spin for each that differs, made on demand: there may be millions. */
  Stream<TreeSpin> distinct();

  /** Returns how many leaves each of {@link #distinct} stands for. */
  long copies();
}
