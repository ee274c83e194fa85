package org.quantumstar.core.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the methods of a run had declared about themselves.
 *
 * @param settings the values of each method's own settings
 * @param reference the first exact method
 */
record Declarations(Map<String, Map<String, Object>> settings, @Nullable String reference) {
  static final Declarations NONE = new Declarations(Map.of(), null);

  /** Returns the reference's rows that are ok, by time. */
  <R extends Finding> Map<Double, R> truth(List<R> rows) {
    Map<Double, R> truth = new HashMap<>();
    if (reference != null) {
      rows.stream()
          .filter(row -> row.method().equals(reference) && row.status() == Status.OK)
          .forEach(row -> truth.put(row.time(), row));
    }
    return truth;
  }
}
