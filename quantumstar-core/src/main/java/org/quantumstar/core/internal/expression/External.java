package org.quantumstar.core.internal.expression;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A function that the language does not define: a waveform or a lambda. */
public final class External {
  private final ToDoubleFunction<double[]> function;
  private final double[] knots;
  private final boolean opaque;

  private External(ToDoubleFunction<double[]> function, double[] knots, boolean opaque) {
    this.function = function;
    this.knots = knots;
    this.opaque = opaque;
  }

  /** Returns a function of one argument that is smooth between the rising knots. */
  public static External piecewise(DoubleUnaryOperator function, double[] knots) {
    return new External(arguments -> function.applyAsDouble(arguments[0]), knots, false);
  }

  /** Returns a function about which nothing is known. */
  public static External lambda(ToDoubleFunction<double[]> function) {
    return new External(function, new double[0], true);
  }

  double apply(double[] arguments) {
    return function.applyAsDouble(arguments);
  }

  double[] knots() {
    return knots;
  }

  boolean isOpaque() {
    return opaque;
  }
}
