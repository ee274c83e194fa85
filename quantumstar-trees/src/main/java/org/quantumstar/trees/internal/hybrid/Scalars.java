package org.quantumstar.trees.internal.hybrid;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.trees.message.LogAmplitude;

/** Carries log A between the public form and that of Gaussian messages. */
final class Scalars {
  private Scalars() {}

  static LogAmplitude ofSeries(LogAmplitudeSeries series) {
    return LogAmplitude.of(series.log(2), series.remainder())
        .withLeastFactors(series.atEnd(), series.onTheWay())
        .withMessageSize(series.size());
  }

  static LogAmplitudeSeries toSeries(LogAmplitude log) {
    return new LogAmplitudeSeries(
        log.value(),
        log.value(),
        Complex.ZERO,
        Complex.ZERO,
        log.error(),
        log.leastAtEnd(),
        log.leastOnTheWay(),
        log.messageSize());
  }
}
