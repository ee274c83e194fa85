package org.quantumstar.core.method;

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
}
