package org.quantumstar.trees.internal.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.trees.message.Expectations;
import org.quantumstar.trees.message.LogAmplitude;

/**
 * Carries log A and the root's expectation values between their public forms and those of the
 * solvers.
 */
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

  /**
   * Returns the expectation values of a {@link Readout}'s columns. An error that is not a number is
   * infinite.
   */
  static Expectations ofEvolution(List<Vector3D> columns, double error) {
    double[][] map = columns.stream().skip(1).map(Vector3D::toArray).toArray(double[][]::new);
    return new Expectations(
        columns.get(0).scalarMultiply(0.5),
        MatrixUtils.createRealMatrix(map).transpose(),
        Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
  }

  static List<Vector3D> toEvolution(Expectations values) {
    return Stream.concat(
            Stream.of(values.spin().scalarMultiply(2)),
            Arrays.stream(values.blochMap().transpose().getData()).map(Vector3D::new))
        .toList();
  }
}
