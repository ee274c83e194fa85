package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes terms, folding constants and sharing equal subexpressions. Not thread-safe. */
public final class Terms {
  private final Map<Object, Term> made = new HashMap<>();
  private final Map<Term, Tape> tapes = new HashMap<>();

  public Term constant(double value) {
    return intern(value, List.of());
  }

  public Term time() {
    return intern(Term.TIME, List.of());
  }

  public Term input(Input input) {
    return intern(input, List.of());
  }

  /** Returns an operation on as many arguments as it takes. */
  public Term apply(Op op, Term... arguments) {
    Term first = arguments[0];
    Term last = arguments[arguments.length - 1];
    if (Arrays.stream(arguments).allMatch(Term::isConstant)) {
      double second = arguments[arguments.length / 2].constant();
      return constant(op.apply(first.constant(), second, last.constant()));
    }
    if ((op == Op.MULTIPLY && first.is(1)) || (op == Op.ADD && first.is(0))) {
      return last;
    }
    if (((op == Op.MULTIPLY || op == Op.DIVIDE) && last.is(1)) || (op == Op.ADD && last.is(0))) {
      return first;
    }
    if (op == Op.POWER && last.is(2)) {
      return intern(Op.MULTIPLY, List.of(first, first));
    }
    return intern(op, List.of(arguments));
  }

  /** Returns a call of a waveform or a lambda. */
  public Term call(External external, List<Term> arguments) {
    if (arguments.stream().allMatch(Term::isConstant)) {
      return constant(
          external.function.applyAsDouble(
              arguments.stream().mapToDouble(Term::constant).toArray()));
    }
    return intern(external, List.copyOf(arguments));
  }

  /** Returns the tape of one term. Many entries share it, as they do the count 1. */
  public Tape tapeOf(Term term) {
    return tapes.computeIfAbsent(term, key -> new Tape(List.of(key)));
  }

  private Term intern(Object head, List<Term> arguments) {
    return made.computeIfAbsent(
        arguments.isEmpty() ? head : List.of(head, arguments),
        key -> new Term(made.size(), head, arguments));
  }
}
