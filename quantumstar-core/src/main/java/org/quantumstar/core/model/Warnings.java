package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the warnings about a model while it is built. */
final class Warnings {
  /** A file that a program wrote may repeat one mistake on thousands of lines. */
  private static final int MOST = 10;

  private final Set<String> sentences;

  Warnings(List<String> fromReader) {
    sentences = new LinkedHashSet<>(fromReader);
  }

  void add(Location place, String text) {
    sentences.add(place.source().isEmpty() ? text : place + ": " + text);
  }

  /** Returns the first few, and then how many more there are. */
  List<String> list() {
    List<String> first = new ArrayList<>(sentences.stream().limit(MOST).toList());
    if (sentences.size() > MOST) {
      first.add("further warnings about the model: " + (sentences.size() - MOST));
    }
    return first;
  }
}
