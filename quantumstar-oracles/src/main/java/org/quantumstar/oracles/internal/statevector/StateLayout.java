package org.quantumstar.oracles.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each amplitude lies in an array. The levels of a few nodes number the columns, and those of
 * the others the rows. A row is its real parts and then its imaginary parts, each padded with zeros
 * to whole {@link RowKernel#STRIDE}s; margins of zeros let a kernel read a row shifted. Immutable.
 */
public final class StateLayout {
  /** Rows are about this long at least, which hides the cost of setting one up. */
  private static final int COLUMNS = 256;

  /** These doubles of padding, after a large array's header, make rows start on cache lines. */
  private static final int ALIGNMENT = 6;

  final List<Node> nodes;
  final List<Coupling> couplings;
  private final boolean[] inner;
  private final int[] strides;
  final int columns;
  final int rows;

  /** The distance from an amplitude's real part to its imaginary part: the padded row length. */
  final int width;

  /** If the root is to be outermost, the rows of each of its levels lie together. */
  StateLayout(List<Node> nodes, List<Coupling> couplings, boolean rootOutermost) {
    this.nodes = nodes;
    this.couplings = couplings;
    inner = new boolean[nodes.size()];
    strides = new int[nodes.size()];
    // The root, which has the most couplings, is the last to join the columns.
    List<Integer> order =
        IntStream.range(0, nodes.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(
                        node -> rootOutermost && node == 0 ? 0 : nodes.get(node).levels().size())
                    .thenComparing(Comparator.naturalOrder())
                    .reversed())
            .toList();
    int across = 1;
    int down = 1;
    for (int node : order) {
      inner[node] = across < COLUMNS && !(rootOutermost && node == 0);
      strides[node] = inner[node] ? across : down;
      across *= inner[node] ? nodes.get(node).levels().size() : 1;
      down *= inner[node] ? 1 : nodes.get(node).levels().size();
    }
    columns = across;
    rows = down;
    width = (columns + RowKernel.STRIDE - 1) / RowKernel.STRIDE * RowKernel.STRIDE;
  }

  /** Returns the length of an array. */
  long length() {
    return 2L * width * rows + 4L * width + ALIGNMENT;
  }

  /** Returns where a row's real parts start. Row 0 starts with the level that has no flips. */
  int start(int row) {
    return ALIGNMENT + 2 * width * (row + 1);
  }

  /** Returns whether a node's level changes along a row. */
  boolean isInner(int node) {
    return inner[node];
  }

  /** Returns a node's level in a column, if it is inner, or else in a row. */
  int level(int node, int columnOrRow) {
    return columnOrRow / strides[node] % nodes.get(node).levels().size();
  }

  /** Returns how far apart in the array a node's neighbouring levels are. */
  int distance(int node) {
    return inner[node] ? strides[node] : 2 * width * strides[node];
  }
}
