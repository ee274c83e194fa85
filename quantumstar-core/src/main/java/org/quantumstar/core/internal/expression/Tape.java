package org.quantumstar.core.internal.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Some terms and all that they need, in an order of evaluation. Immutable. */
public final class Tape {
  final Term[] terms;

  /** For each term, the slots of its arguments. */
  final int[][] arguments;

  private final int[] ids;

  /** Lays out the given terms. */
  public Tape(Collection<Term> outputs) {
    Set<Term> seen = new HashSet<>(outputs);
    Deque<Term> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (Term argument : open.pop().arguments) {
        if (seen.add(argument)) {
          open.push(argument);
        }
      }
    }
    terms = seen.toArray(new Term[0]);
    Arrays.sort(terms, Comparator.comparingInt(term -> term.id));
    ids = new int[terms.length];
    Arrays.setAll(ids, slot -> terms[slot].id);
    arguments = new int[terms.length][];
    for (int slot = 0; slot < terms.length; slot++) {
      List<Term> its = terms[slot].arguments;
      arguments[slot] = new int[its.size()];
      for (int k = 0; k < its.size(); k++) {
        arguments[slot][k] = slot(its.get(k));
      }
    }
  }

  /** Returns the inputs that the terms read. */
  public List<Input> inputs() {
    return Arrays.stream(terms)
        .flatMap(term -> term.head instanceof Input input ? Stream.of(input) : Stream.empty())
        .toList();
  }

  int slot(Term term) {
    return Arrays.binarySearch(ids, term.id);
  }
}
