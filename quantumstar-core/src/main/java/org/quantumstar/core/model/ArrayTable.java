package org.quantumstar.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.quantumstar.core.internal.support.ErrorText;

/** A table of numbers in arrays. As a label, NaN is an empty cell. */
final class ArrayTable implements Table {
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final int rows;

  ArrayTable(Map<String, double[]> source) {
    source.forEach((name, cells) -> columns.put(name, cells.clone()));
    int[] lengths = columns.values().stream().mapToInt(cells -> cells.length).distinct().toArray();
    if (lengths.length != 1) {
      throw new ModelException(Location.UNKNOWN, "a table needs columns, all of the same length");
    }
    rows = lengths[0];
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  @Override
  public boolean isNumeric(String column) {
    return columns.containsKey(column);
  }

  @Override
  public IntToDoubleFunction numbers(String column) {
    double[] cells = columns.get(column);
    if (cells == null) {
      throw new ModelException(
          Location.UNKNOWN, "the table has no column " + ErrorText.quote(column));
    }
    return row -> cells[row];
  }

  @Override
  public IntFunction<String> labels(String column) {
    IntToDoubleFunction cells = numbers(column);
    return row ->
        Double.isNaN(cells.applyAsDouble(row)) ? "" : ErrorText.number(cells.applyAsDouble(row));
  }
}
