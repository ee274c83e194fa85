package org.quantumstar.core.dense;

import java.util.Arrays;

/** The places at which an evolution is read: the same fractions of every panel. Immutable. */
final class NodeLayout {
  private final int panels;
  private final double[] fractions;

  NodeLayout(int panels, double[] fractions) {
    this.panels = panels;
    this.fractions = fractions.clone();
    double before = 0;
    for (double fraction : fractions) {
      if (!(fraction >= before && fraction <= 1)) {
        throw new IllegalArgumentException(
            "the nodes must rise, and lie from 0 to 1: " + Arrays.toString(fractions));
      }
      before = fraction;
    }
  }

  int panels() {
    return panels;
  }

  int nodesPerPanel() {
    return fractions.length;
  }

  double fraction(int node) {
    return fractions[node];
  }

  /** Returns how many nodes of the window come before this one. */
  int index(int panel, int node) {
    if (panel < 0 || panel >= panels || node < 0 || node >= fractions.length) {
      throw new IndexOutOfBoundsException(
          "there is no node "
              + node
              + " of panel "
              + panel
              + " in "
              + panels
              + " panels of "
              + fractions.length
              + " nodes");
    }
    return panel * fractions.length + node;
  }
}
