package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The operators and functions of the expression language, and what each computes. */
public enum Op {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  NEGATE("-", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  ATAN2("atan2", 2),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1),
  EXP("exp", 1),
  LOG("log", 1),
  SQRT("sqrt", 1),
  ABS("abs", 1),
  MIN("min", 2),
  MAX("max", 2),
  FLOOR("floor", 1),
  ROUND("round", 1),
  MOD("mod", 2),
  STEP("step", 1),
  PULSE("pulse", 3),
  GAUSS("gauss", 3);

  private final String symbol;
  private final int arity;

  Op(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  /** Returns the function of that name, if there is one. */
  public static Optional<Op> function(String name) {
    return Arrays.stream(values())
        .filter(op -> op.isFunction() && op.symbol.equals(name))
        .findAny();
  }

  /** Returns the names of all functions. */
  public static List<String> functionNames() {
    return Arrays.stream(values()).filter(Op::isFunction).map(Op::symbol).toList();
  }

  String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  private boolean isFunction() {
    return Character.isLetter(symbol.charAt(0));
  }

  /** Returns the value for the first {@link #arity} arguments. A NaN argument gives NaN. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Double.isNaN(a) ? a : Math.pow(a, b);
      case NEGATE -> -a;
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case FLOOR -> Math.floor(a);
      case ROUND -> Math.floor(a) + (a - Math.floor(a) >= 0.5 ? 1 : 0);
      case MOD -> mod(a, b);
      case STEP -> step(a);
      case PULSE -> step(a - b) * (1 - step(a - c));
      case GAUSS -> c == 0 ? Double.NaN : Math.exp(-0.5 * ((a - b) / c) * ((a - b) / c));
    };
  }

  private static double mod(double a, double b) {
    double remainder = a % b;
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
  }

  private static double step(double x) {
    if (Double.isNaN(x)) {
      return x;
    }
    return x >= 0 ? 1 : 0;
  }
}
