package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Makes terms, folding constants and sharing equal subexpressions. Not thread-safe. */
public final class Terms {
  private final Map<Object, Term> made = new HashMap<>();
  private final Map<Term, Tape> tapes = new HashMap<>();
  private int firstId;

  /**
   * Returns a maker of terms that build on those of a compiled model. Their ids lie above any that
   * a model can have.
   */
  public static Terms afterCompiling() {
    Terms terms = new Terms();
    terms.firstId = 1 << 30;
    return terms;
  }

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

  /** Returns a sum of terms. */
  public Term sum(Term... parts) {
    return Arrays.stream(parts).reduce(constant(0), (a, b) -> apply(Op.ADD, a, b));
  }

  /** Returns a product, which is a plain zero if a factor is, whatever the other's value. */
  public Term times(Term a, Term b) {
    return a.is(0) || b.is(0) ? constant(0) : apply(Op.MULTIPLY, a, b);
  }

  /** As {@link #times(Term, Term)}, for a number. */
  public Term times(double factor, Term term) {
    return times(constant(factor), term);
  }

  /** Returns a function of some terms that do not depend on t. */
  public Term call(ToDoubleFunction<double[]> function, Term... arguments) {
    return call(new External(function), List.of(arguments));
  }

  /** Returns what rebuilds terms with other terms in the place of their inputs. */
  public UnaryOperator<Term> substitution(Function<Input, Term> replacement) {
    Map<Term, Term> rebuilt = new HashMap<>();
    Function<Term, Term> known = term -> rebuilt.getOrDefault(term, term);
    return whole -> {
      if (whole.owner() != Term.NO_ENTRY && !rebuilt.containsKey(whole)) {
        for (Term term : tapeOf(whole).terms) {
          if (term.owner() != Term.NO_ENTRY && !rebuilt.containsKey(term)) {
            rebuilt.put(
                term,
                term.head instanceof Input input
                    ? replacement.apply(input)
                    : like(term, term.arguments.stream().map(known).toList()));
          }
        }
      }
      return known.apply(whole);
    };
  }

  /** Returns the operation or call of a term, on other arguments. */
  Term like(Term term, List<Term> arguments) {
    return term.head instanceof Op op
        ? apply(op, arguments.toArray(new Term[0]))
        : call((External) term.head, arguments);
  }

  /** Returns the tape of one term. Many entries share it, as they do the count 1. */
  public Tape tapeOf(Term term) {
    return tapes.computeIfAbsent(term, key -> new Tape(List.of(key)));
  }

  private Term intern(Object head, List<Term> arguments) {
    return made.computeIfAbsent(
        arguments.isEmpty() ? head : List.of(head, arguments),
        key -> new Term(firstId + made.size(), head, arguments));
  }
}
