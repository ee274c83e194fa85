package org.quantumstar.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The type of message that a spin sends to its parent when a tree is solved with mixed types.
 *
 * @param type the type's name
 * @param options that type's options, as they were written
 */
public record Message(String type, Map<String, String> options) {
  /** Copies the options. */
  public Message {
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }
}
