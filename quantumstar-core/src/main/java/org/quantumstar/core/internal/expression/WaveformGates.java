package org.quantumstar.core.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lets a waveform be called outside its samples while a factor turns it off, as in {@code pulse(t,
 * 0.7, 1)*w(t - 0.7)}. Each call gets a second argument, its gate, which is zero at those times.
 * Only factors that change in steps count, so a gate is constant between breakpoints.
 */
public final class WaveformGates {
  private static final External BOTH = new External(x -> x[0] != 0 && x[1] != 0 ? 1 : 0);
  private static final External EITHER = new External(x -> x[0] != 0 || x[1] != 0 ? 1 : 0);

  private final Terms terms;
  private final Term always;
  private final Tape tape;

  /** The terms that depend on a waveform of t. */
  private final Set<Term> sampled = new HashSet<>();

  private WaveformGates(Term drive, Terms terms) {
    this.terms = terms;
    always = terms.constant(1);
    tape = new Tape(List.of(drive));
    for (int slot : tape.timed) {
      Term term = tape.terms[slot];
      if (isWaveform(term) || term.arguments.stream().anyMatch(sampled::contains)) {
        sampled.add(term);
      }
    }
  }

  /** Returns a term of the same value as a field or a coupling, whose waveforms have gates. */
  public static Term addTo(Term drive, Terms terms) {
    WaveformGates gates = new WaveformGates(drive, terms);
    return gates.sampled.isEmpty() ? drive : gates.rebuilt(gates.needed(gates.nonzero()));
  }

  private static boolean isWaveform(Term term) {
    return term.head instanceof External external && !external.isLambda();
  }

  /** Returns, by slot, a term that is zero only where that slot's is. */
  private Term[] nonzero() {
    Term[] gates = new Term[tape.terms.length];
    Map<Term, Integer> degrees = new HashMap<>();
    for (int slot = 0; slot < gates.length; slot++) {
      Term term = tape.terms[slot];
      int[] from = tape.arguments[slot];
      int degree = CrossingFinder.degree(term, degrees);
      degrees.put(term, degree);
      if (term.head == Op.MULTIPLY) {
        gates[slot] = both(gates[from[0]], gates[from[1]]);
      } else if (term.head == Op.DIVIDE || term.head == Op.NEGATE) {
        gates[slot] = gates[from[0]];
      } else if (term.isTimed() && degree == 0 && !sampled.contains(term)) {
        gates[slot] = term;
      } else if (term.head == Op.ADD || term.head == Op.SUBTRACT) {
        gates[slot] = either(gates[from[0]], gates[from[1]]);
      } else {
        gates[slot] = always;
      }
    }
    return gates;
  }

  /** Returns a term for each sampled one, which is zero only where the drive does not need it. */
  private Map<Term, Term> needed(Term[] nonzero) {
    Map<Term, Term> needed = new HashMap<>();
    for (int slot = nonzero.length - 1; slot >= 0; slot--) {
      Term term = tape.terms[slot];
      int[] from = tape.arguments[slot];
      for (int k = 0; k < from.length; k++) {
        if (sampled.contains(term.arguments.get(k))) {
          boolean factor = term.head == Op.MULTIPLY || (term.head == Op.DIVIDE && k == 1);
          Term gate =
              both(needed.getOrDefault(term, always), factor ? nonzero[from[1 - k]] : always);
          needed.merge(term.arguments.get(k), gate, this::either);
        }
      }
    }
    return needed;
  }

  private Term rebuilt(Map<Term, Term> needed) {
    Term[] gated = tape.terms.clone();
    for (int slot : tape.slots(sampled::contains)) {
      Term term = tape.terms[slot];
      List<Term> arguments = new ArrayList<>();
      Arrays.stream(tape.arguments[slot]).forEach(from -> arguments.add(gated[from]));
      Term gate = needed.getOrDefault(term, always);
      if (isWaveform(term) && !gate.is(1)) {
        arguments.add(gate);
      }
      gated[slot] = terms.like(term, arguments);
    }
    return gated[gated.length - 1];
  }

  private Term both(Term a, Term b) {
    if (a.is(1) || b.is(1)) {
      return a.is(1) ? b : a;
    }
    return terms.call(BOTH, List.of(a, b));
  }

  private Term either(Term a, Term b) {
    return a.is(1) || b.is(1) ? always : terms.call(EITHER, List.of(a, b));
  }
}
