package org.quantumstar.core.internal.expression;

import java.util.function.ToDoubleFunction;

/** A function that the expression language does not define: a waveform or a lambda. */
public final class External {
  final ToDoubleFunction<double[]> function;

  /** The rising sample times of a waveform, between which it is smooth. A lambda has none. */
  final double[] knots;

  /** Creates a waveform, which takes one argument, or a lambda if there are no knots. */
  public External(ToDoubleFunction<double[]> function, double... knots) {
    this.function = function;
    this.knots = knots;
  }

  boolean isLambda() {
    return knots.length == 0;
  }

  /** Throws if a waveform has no value at a time. */
  void requireDefinedAt(double time) {
    var unused = function.applyAsDouble(new double[] {time});
  }
}
