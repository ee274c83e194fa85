package org.quantumstar.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A real quantity in a model: a number, an expression such as {@code "0.1*sin(w*t)"}, or a lambda.
 * Immutable. A lambda must be a pure function, as it is called from many threads and many times.
 */
public final class Formula {
  static final Formula ZERO = of(0);
  static final Formula ONE = of(1);

  /** The expression, or a lambda's arguments. If there is neither, this is {@link #value}. */
  final List<String> texts;

  final double value;
  final @Nullable ToDoubleFunction<double[]> lambda;
  final List<Double> breakpoints;
  final Location location;

  private Formula(
      double value,
      List<String> texts,
      @Nullable ToDoubleFunction<double[]> lambda,
      List<Double> breakpoints,
      Location location) {
    this.value = value;
    this.texts = texts;
    this.lambda = lambda;
    this.breakpoints = breakpoints;
    this.location = location;
  }

  /** Returns a number. */
  public static Formula of(double value) {
    return new Formula(value, List.of(), null, List.of(), Location.UNKNOWN);
  }

  /** Returns an expression in the model file's syntax. It is parsed when the model is built. */
  public static Formula of(String expression) {
    return new Formula(0, List.of(expression), null, List.of(), Location.UNKNOWN);
  }

  /**
   * Returns a drive that is a function of time.
   *
   * @param breakpoints every time at which it jumps or has a kink, and the two ends of each narrow
   *     feature: a solver cannot look inside a lambda
   */
  public static Formula ofTime(DoubleUnaryOperator drive, double... breakpoints) {
    return ofValues(values -> drive.applyAsDouble(values[0]), "t").withBreakpoints(breakpoints);
  }

  /**
   * Returns a lambda of anything that an expression can see, as in {@code ofValues(v -> v[1] *
   * Math.sin(v[0]), "t", "amplitude")}.
   *
   * @param arguments the expressions whose values the function gets, in this order
   */
  public static Formula ofValues(ToDoubleFunction<double[]> function, String... arguments) {
    return new Formula(0, List.of(arguments), function, List.of(), Location.UNKNOWN);
  }

  /** Returns this formula, declared to jump or to have a kink at the given times. */
  public Formula withBreakpoints(double... times) {
    return new Formula(value, texts, lambda, Arrays.stream(times).boxed().toList(), location);
  }

  /** Returns this formula, with the place that errors in it should name. */
  public Formula writtenAt(Location where) {
    return new Formula(value, texts, lambda, breakpoints, where);
  }

  /** Returns whether this is YAML's null, and not one of a model's names that is spelt like it. */
  boolean isNull(Predicate<String> isName) {
    String text = toString();
    return text.equals("~") || (text.equalsIgnoreCase("null") && !isName.test(text));
  }

  static List<Formula> all(double... values) {
    return Arrays.stream(values).mapToObj(Formula::of).toList();
  }

  static List<Formula> all(String... expressions) {
    return Arrays.stream(expressions).map(Formula::of).toList();
  }

  @Override
  public String toString() {
    if (lambda != null) {
      return "lambda(" + String.join(", ", texts) + ")";
    }
    return texts.isEmpty() ? Double.toString(value) : texts.get(0);
  }
}
