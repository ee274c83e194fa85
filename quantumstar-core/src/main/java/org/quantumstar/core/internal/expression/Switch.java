package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A switching function, as in the event detection of an ODE solver: a term changes its behaviour
 * when this function of its arguments crosses a level. For step(x), the function is x and the level
 * is 0.
 *
 * @param levels rising; empty if the levels are all the whole numbers
 * @param sharp true for a jump or a kink; false for a smooth feature that may be narrow
 */
record Switch(Term term, OfArguments function, List<Double> levels, boolean sharp) {
  private static final List<Double> ZERO = List.of(0.0);
  private static final List<Double> WHOLE_NUMBERS = List.of();

  // The levels of smooth features. Past the outer ones a feature is below 1e-17 of its height,
  // as e^−40 and e^(−9²/2) are. The inner ones only divide it into a few pieces.
  private static final List<Double> GAUSSIAN = List.of(-9.0, -4.5, 0.0, 4.5, 9.0);
  private static final List<Double> EXPONENTIAL = List.of(-40.0, -12.0, -3.0);
  private static final List<Double> HYPERBOLIC = List.of(-40.0, -12.0, -3.0, 3.0, 12.0, 40.0);

  /** A function of a term's first, second and last argument. */
  @FunctionalInterface
  interface OfArguments {
    double of(double a, double b, double c);
  }

  /** Returns the switches of a term itself, without those of its arguments. */
  static List<Switch> of(Term term) {
    if (!term.isTimed()) {
      return List.of();
    }
    if (term.head instanceof External external && !external.isLambda()) {
      List<Double> knots = Arrays.stream(external.knots).boxed().toList();
      return List.of(new Switch(term, (a, b, c) -> a, knots, true));
    }
    if (!(term.head instanceof Op op)) {
      return List.of();
    }
    return switch (op) {
      case STEP, ABS, ATAN2 -> List.of(new Switch(term, (a, b, c) -> a, ZERO, true));
      case MIN, MAX -> List.of(new Switch(term, (a, b, c) -> a - b, ZERO, true));
      case PULSE ->
          List.of(
              new Switch(term, (a, b, c) -> a - b, ZERO, true),
              new Switch(term, (a, b, c) -> a - c, ZERO, true));
      case FLOOR -> List.of(new Switch(term, (a, b, c) -> a, WHOLE_NUMBERS, true));
      case ROUND -> List.of(new Switch(term, Switch::rounded, WHOLE_NUMBERS, true));
      case MOD -> List.of(new Switch(term, Switch::cycles, WHOLE_NUMBERS, true));
      case GAUSS -> List.of(new Switch(term, (a, b, c) -> (a - b) / c, GAUSSIAN, false));
      case EXP -> List.of(new Switch(term, (a, b, c) -> a, EXPONENTIAL, false));
      case TANH, COSH -> List.of(new Switch(term, (a, b, c) -> a, HYPERBOLIC, false));
      default -> List.of();
    };
  }

  private static double rounded(double a, double b, double c) {
    return withFloor(a + 0.5, Op.ROUND.apply(a, b, c));
  }

  private static double cycles(double a, double b, double c) {
    return withFloor(a / b, Math.rint((a - Op.MOD.apply(a, b, c)) / b));
  }

  /**
   * Undoes a function's rounding across a whole number, so that it passes the level at the very
   * time at which its term jumps. An interval that began before the jump would hide a whole period.
   */
  private static double withFloor(double value, double floor) {
    return Math.max(floor, Math.min(value, Math.nextDown(floor + 1)));
  }

  /** Returns the lowest value that has the given {@link #rank}. */
  double level(double rank) {
    return levels.isEmpty() ? rank : levels.get((int) rank - 1);
  }

  /** Returns how many levels lie at or below a value, up to a constant. */
  double rank(double value) {
    if (levels.isEmpty()) {
      return Math.floor(value);
    }
    int found = Collections.binarySearch(levels, value + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
