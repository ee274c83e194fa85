package org.quantumstar.core.internal.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some terms and all their arguments, in an order of evaluation. A slot is an index into that
 * order. Immutable.
 */
public final class Tape {
  private static final int[] NONE = {};

  final Term[] terms;

  /** For each term, the slots of its arguments. */
  final int[][] arguments;

  /** The slots of the terms that depend on t. */
  final int[] timed;

  private final int[] ids;

  public Tape(Collection<Term> outputs) {
    Set<Term> seen = new HashSet<>(outputs);
    Deque<Term> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Term argument : pending.pop().arguments) {
        if (seen.add(argument)) {
          pending.push(argument);
        }
      }
    }
    terms = seen.toArray(new Term[0]);
    Arrays.sort(terms, Comparator.comparingInt(term -> term.id));
    ids = Arrays.stream(terms).mapToInt(term -> term.id).toArray();
    arguments = new int[terms.length][];
    for (int slot = 0; slot < terms.length; slot++) {
      List<Term> its = terms[slot].arguments;
      arguments[slot] = its.isEmpty() ? NONE : new int[its.size()];
      Arrays.setAll(arguments[slot], k -> slot(its.get(k)));
    }
    timed = slots(Term::isTimed);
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

  int[] slots(Predicate<Term> condition) {
    return IntStream.range(0, terms.length).filter(slot -> condition.test(terms[slot])).toArray();
  }
}
