package org.quantumstar.core.internal.bath;

/** Takes one thread's blocks of leaves during a pass. */
interface LeafSink {
  /** Looks at a panel while the block still holds its spinors. */
  default void panel(LeafBlock block, int panel) {}

  /** Takes a block that is solved up to the last output point. */
  void take(LeafBlock block);
}
