package org.quantumstar.core.internal.recipe;

import java.util.List;
import java.util.function.UnaryOperator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;

/**
 * A term whose value a method will use, with the rule that the value must keep.
 *
 * @param what how a message names it, such as "the x field of 'hub'"
 */
public record CheckedTerm(Term term, Rule rule, String what, Location location) {
  /** What a value must be, besides finite. */
  public enum Rule {
    FINITE("a finite number"),
    NOT_NEGATIVE("zero or more"),
    POSITIVE("more than zero"),
    FRACTION("between 0 and 1"),
    WHOLE("a whole number from 0 to 9e15"),
    SPIN("one of 1/2, 1, 3/2 and so on, up to " + Limits.SPIN),
    /** The value is not zero. If it is, {@code what} is the whole message. */
    HOLDS("");

    private final String wording;

    Rule(String wording) {
      this.wording = wording;
    }
  }

  /** Returns whether the value keeps the rule. A whole number may be off by rounding. */
  public boolean allows(double x) {
    return Double.isFinite(x)
        && switch (rule) {
          case FINITE -> true;
          case NOT_NEGATIVE -> x >= 0;
          case POSITIVE -> x > 0;
          case SPIN -> 2 * x == Math.rint(2 * x) && x > 0 && x <= Limits.SPIN;
          case HOLDS -> x != 0;
          case FRACTION -> x >= 0 && x <= 1;
          case WHOLE ->
              Math.abs(x - Math.rint(x)) <= 1e-9 + Math.min(0.01, 1e-14 * x)
                  && Math.rint(x) >= 0
                  && x <= Limits.COUNT;
        };
  }

  /** Returns the error for a value that breaks the rule, in a context such as " at t = 2". */
  public ModelException fault(double value, String context) {
    if (rule == Rule.HOLDS) {
      return new ModelException(location, what + context);
    }
    String is = "is " + ErrorText.number(value);
    if (Double.isNaN(value)) {
      is = "is undefined (as 0/0, sqrt(-1) and acos(2) are)";
    } else if (Double.isInfinite(value)) {
      is = "is infinite (a division by zero, or an overflow)";
    }
    return new ModelException(
        location, what + " " + is + context + ", but must be " + rule.wording);
  }

  /** Returns this check on another term. */
  public CheckedTerm on(Term other) {
    return new CheckedTerm(other, rule, what, location);
  }

  /** Returns these checks on what a function makes of their terms. */
  public static List<CheckedTerm> map(List<CheckedTerm> all, UnaryOperator<Term> change) {
    return all.stream().map(one -> one.on(change.apply(one.term))).toList();
  }

  /** Returns whether each of some terms is a plain zero. */
  public static boolean areZero(List<CheckedTerm> all) {
    return all.stream().allMatch(one -> one.term.is(0));
  }

  /** Returns whether any of some terms depends on t. */
  public static boolean anyTimed(List<CheckedTerm> all) {
    for (CheckedTerm one : all) {
      if (one.term.isTimed()) {
        return true;
      }
    }
    return false;
  }
}
