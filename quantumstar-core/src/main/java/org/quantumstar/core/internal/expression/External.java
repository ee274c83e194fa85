package org.quantumstar.core.internal.expression;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A function that the expression language does not define: a waveform or a lambda. */
public final class External {
  final ToDoubleFunction<double[]> function;

  /** The rising sample times of a waveform, between which it is smooth. A lambda has none. */
  final double[] knots;

  /** Whether it is a waveform that keeps each value until the next. */
  final boolean held;

  /** Creates a lambda. */
  public External(ToDoubleFunction<double[]> function) {
    this(function, new double[0], false);
  }

  private External(ToDoubleFunction<double[]> function, double[] knots, boolean held) {
    this.held = held;
    this.function = function;
    this.knots = knots;
  }

  /**
   * Returns a waveform. Its first argument is the time. {@link WaveformGates} may add a second;
   * where that is zero, a time outside the samples gets the value of the nearest one.
   *
   * @param curve throws for a time that the samples do not cover
   */
  public static External waveform(DoubleUnaryOperator curve, double[] knots, boolean held) {
    return new External(
        arguments -> {
          boolean needed = arguments.length == 1 || arguments[1] != 0;
          double time = arguments[0];
          return curve.applyAsDouble(
              needed ? time : Math.max(knots[0], Math.min(knots[knots.length - 1], time)));
        },
        knots,
        held);
  }

  boolean isLambda() {
    return knots.length == 0;
  }
}
