package org.quantumstar.core.internal.recipe;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Table;

/** The tree that the rows of a table form. Immutable. */
public final class RowTree {
  /** The parent of the rows that hang from the entry's parent. */
  static final int TOP = -1;

  /** The children of row r are {@code children[starts[r + 1]]} up to {@code starts[r + 2]}. */
  private final int[] starts;

  private final int[] children;

  /** The row whose children hang from the entry's parent. */
  private final int top;

  /**
   * Reads the tree from two columns.
   *
   * @throws ModelException for an empty or repeated id, an unknown parent, or a cycle
   */
  public RowTree(Table table, String idColumn, String parentColumn, Location entry) {
    top = TOP;
    int[] parents = parents(table, table.labels(idColumn), table.labels(parentColumn), entry);
    starts = new int[parents.length + 2];
    for (int parent : parents) {
      starts[parent + 2]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    children = new int[parents.length];
    int[] next = starts.clone();
    for (int row = 0; row < parents.length; row++) {
      children[next[parents[row] + 1]++] = row;
    }
    int unreached = firstUnreached();
    if (unreached < parents.length) {
      throw cycle(unreached, parents, table, idColumn, entry);
    }
  }

  private RowTree(RowTree whole, int top) {
    starts = whole.starts;
    children = whole.children;
    this.top = top;
  }

  /** Returns the part of this tree that hangs from a row. */
  RowTree below(int row) {
    return new RowTree(this, row);
  }

  /** A row that the top does not reach leads into a cycle, since all its ancestors exist. */
  private static ModelException cycle(
      int unreached, int[] parents, Table table, String idColumn, Location entry) {
    Set<Integer> trail = new LinkedHashSet<>();
    int row = unreached;
    while (trail.add(row)) {
      row = parents[row];
    }
    int first = row;
    List<String> ids =
        trail.stream().dropWhile(one -> one != first).map(table.labels(idColumn)::apply).toList();
    return new ModelException(
        table.locate(first).orElse(entry),
        "the parents of these rows form a cycle: "
            + ErrorText.cycle(ids)
            + "; 'links' takes a tree, and no loop of couplings: empty the parent cell of one row, to hang it from the entry's parent");
  }

  private static int[] parents(
      Table table, IntFunction<String> ids, IntFunction<String> parentIds, Location entry) {
    Map<String, Integer> rows = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String id = canonical(ids.apply(row));
      if (id.isEmpty() || rows.put(id, row) != null) {
        throw new ModelException(
            table.locate(row).orElse(entry),
            id.isEmpty()
                ? "this row has no id"
                : "the id " + quote(id) + " is used twice; each spin has one row, and one parent");
      }
    }
    rows.put("", TOP);
    int[] parents = new int[table.rows()];
    for (int row = 0; row < parents.length; row++) {
      String id = canonical(parentIds.apply(row));
      Integer parent = rows.get(id);
      if (parent == null) {
        throw new ModelException(
            table.locate(row).orElse(entry),
            "no row has the id " + quote(id) + ", which is this row's parent");
      }
      parents[row] = parent;
    }
    return parents;
  }

  /** Data frames write the ids of a column with empty cells as 1.0, and of a full one as 1. */
  private static String canonical(String id) {
    return id.endsWith("0") && id.matches("-?\\d+[.,]0+") ? id.replaceFirst("[.,]0+", "") : id;
  }

  private int firstUnreached() {
    BitSet reached = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(TOP));
    while (!pending.isEmpty()) {
      int row = pending.pop();
      for (int index = 0; index < childCount(row); index++) {
        reached.set(child(row, index));
        pending.push(child(row, index));
      }
    }
    return reached.nextClearBit(0);
  }

  int childCount(int row) {
    int at = row == TOP ? top : row;
    return starts[at + 2] - starts[at + 1];
  }

  int child(int row, int index) {
    return children[starts[(row == TOP ? top : row) + 1] + index];
  }

  /** Returns whether some row hangs from another row. */
  boolean isNested() {
    return childCount(TOP) < children.length;
  }
}
