package org.quantumstar.core.internal.bath;

/** Takes one thread's blocks of leaves during a pass. */
interface LeafSink {
  /** Looks at a panel while the block still holds its spinors. */
  default void panel(LeafBlock block, int panel) {}

  /** Takes a block that is solved up to the last output point. */
  void take(LeafBlock block);

  /** Takes a leaf that is no plain spin ½. The methods that cannot have refused its model. */
  default void take(GeneralLeaf leaf) {
    throw new IllegalStateException(getClass().getSimpleName() + " takes only spins ½");
  }
}
