package org.quantumstar.core.model;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Named columns of equal length, with one copy of a spin per row. An implementation is immutable
 * and safe to read from many threads, and it may keep its cells outside the heap.
 */
public interface Table {
  /** Returns a table that holds a copy of the given numeric columns. */
  static Table of(Map<String, double[]> columns) {
    return new ArrayTable(columns);
  }

  /** Returns the number of rows. */
  int rows();

  /** Returns the names of all columns, numeric or not. */
  List<String> columns();

  /**
   * Returns whether the column holds numbers, and so is a variable. One with a few bad cells still
   * does, so that a slip in one row cannot make its name mean something else.
   */
  boolean isNumeric(String column);

  /**
   * Returns a column's numbers, by row.
   *
   * @throws ModelException naming the first cell that is no number, if there is one
   */
  IntToDoubleFunction numbers(String column);

  /** Returns a column's cells as text, by row. An empty cell is "". */
  IntFunction<String> labels(String column);

  /** Returns where a row was written. */
  default Location locate(int row) {
    return Location.UNKNOWN;
  }
}
