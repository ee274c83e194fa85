package org.quantumstar.core.internal.recipe;

import java.util.List;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.Breakpoint;

/**
 * The kicks of one item in an entry's list: at {@code first + k·period} for k below {@code count},
 * which may be infinite.
 *
 * @param rotation the angle times the unit axis
 */
public record KickTrain(Term first, Term period, Term count, List<Term> rotation) {
  /** Returns whether a train with these values kicks at the given time. */
  public static boolean kicksAt(double time, double first, double period, double count) {
    double k = Math.max(0, Math.min(count - 1, Math.rint((time - first) / period)));
    return count >= 1 && Math.abs(first + k * period - time) <= Breakpoint.SAME_INSTANT * time;
  }
}
