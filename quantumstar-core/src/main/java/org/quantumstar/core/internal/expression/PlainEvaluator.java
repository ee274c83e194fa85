package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Evaluates a tape for one copy and one time after another. Not thread-safe. */
public final class PlainEvaluator {
  private final Tape tape;
  private final double[] values;

  public PlainEvaluator(Tape tape) {
    this.tape = tape;
    values = new double[tape.terms.length];
  }

  /** Evaluates all that does not depend on t, for the copy with the given inputs. */
  public PlainEvaluator bind(ToDoubleFunction<Input> inputs) {
    for (int slot = 0; slot < values.length; slot++) {
      Term term = tape.terms[slot];
      if (term.head instanceof Input input) {
        values[slot] = inputs.applyAsDouble(input);
      } else if (!term.isTimed()) {
        values[slot] = compute(slot, 0);
      }
    }
    return this;
  }

  /** Evaluates all that depends on t, for the bound copy. */
  public void at(double time) {
    for (int slot : tape.timed) {
      values[slot] = compute(slot, time);
    }
  }

  /** Returns the latest value of a term on the tape. */
  public double value(Term term) {
    return values[tape.slot(term)];
  }

  private double compute(int slot, double time) {
    Object head = tape.terms[slot].head;
    int[] from = tape.arguments[slot];
    if (head instanceof Op op) {
      return op.apply(
          values[from[0]], values[from[from.length / 2]], values[from[from.length - 1]]);
    }
    if (head instanceof External external) {
      double[] arguments = new double[from.length];
      Arrays.setAll(arguments, k -> values[from[k]]);
      return external.function.applyAsDouble(arguments);
    }
    return head instanceof Double constant ? constant : time;
  }
}
