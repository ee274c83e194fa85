package org.quantumstar.core.internal.open;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * The series for log A of a star, a tree or some subtrees, and how far to trust it.
 *
 * @param bare L0: each vertex in its children's bare means
 * @param dressed each vertex's L0 in its children's dressed means. In a star it is the bare one.
 * @param g1 each vertex's G1
 * @param g2 each vertex's G2
 * @param remainder the estimate of all that G2 leaves out, numerical errors included
 * @param atEnd the least weak amplitude at the final time
 * @param onTheWay the least weak amplitude before then that may have cost the phase a turn
 * @param size the most complex numbers in one message
 */
public record LogAmplitudeSeries(
    Complex bare,
    Complex dressed,
    Complex g1,
    Complex g2,
    double remainder,
    double atEnd,
    double onTheWay,
    long size) {
  /** The series of no spins, or of no time. */
  public static final LogAmplitudeSeries ZERO =
      new LogAmplitudeSeries(Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO, 0, 1, 1, 0);

  /** Returns a scalar that is the same at all levels. */
  public static LogAmplitudeSeries of(Complex log, double error, double atEnd, boolean unsure) {
    return new LogAmplitudeSeries(
        log, log, Complex.ZERO, Complex.ZERO, error, atEnd, unsure ? 0 : 1, 0);
  }

  /** Returns whether the phase may be on another branch than that of earlier times. */
  private boolean isPhaseUnsure() {
    return onTheWay < 0.25;
  }

  /**
   * Returns a warning if some rows are ok, but the series at their time may be on another branch.
   */
  public static List<String> phaseWarnings(
      List<Row> rows, DoubleFunction<LogAmplitudeSeries> series) {
    return rows.stream()
        .filter(row -> row.status() == Status.OK && series.apply(row.time()).isPhaseUnsure())
        .map(Row::time)
        .min(Double::compare)
        .map(
            time ->
                "a spin's weak amplitude comes near zero, so the phase may be off by whole turns of 2 pi from t = "
                    + ErrorText.number(time)
                    + " on")
        .stream()
        .toList();
  }

  public LogAmplitudeSeries plus(LogAmplitudeSeries other) {
    return new LogAmplitudeSeries(
        bare.add(other.bare),
        dressed.add(other.dressed),
        g1.add(other.g1),
        g2.add(other.g2),
        remainder + other.remainder,
        Math.min(atEnd, other.atEnd),
        Math.min(onTheWay, other.onTheWay),
        Math.max(size, other.size));
  }

  public LogAmplitudeSeries times(double copies) {
    return new LogAmplitudeSeries(
        scale(bare, copies),
        scale(dressed, copies),
        scale(g1, copies),
        scale(g2, copies),
        remainder * copies,
        atEnd,
        onTheWay,
        size);
  }

  /** Unlike {@link Complex#multiply(double)}, this keeps the logarithm of zero. */
  private static Complex scale(Complex log, double factor) {
    return new Complex(log.getReal() * factor, log.getImaginary() * factor);
  }

  public LogAmplitudeSeries withMore(double error) {
    return new LogAmplitudeSeries(bare, dressed, g1, g2, remainder + error, atEnd, onTheWay, size);
  }

  /** Returns log A at an order: 0, 1 or 2. */
  public Complex log(int order) {
    return order == 0 ? bare : dressed.add(g1).add(order == 1 ? Complex.ZERO : g2);
  }

  /**
   * Returns the row of an order. Its estimate is the modulus of the known terms that the order
   * leaves out, plus the remainder.
   */
  public Row row(double time, String name, int order, double epsilon) {
    // Both logarithms may be that of zero.
    Complex dressing =
        dressed.subtract(bare).isNaN() || dressed.equals(bare)
            ? Complex.ZERO
            : dressed.subtract(bare);
    List<Complex> increments = List.of(bare, dressing.add(g1), g2);
    double estimate =
        increments.subList(order + 1, 3).stream().reduce(Complex.ZERO, Complex::add).abs()
            + remainder;
    Status status = Status.of(estimate, epsilon, atEnd < FirstPass.NEAR_ZERO);
    return Row.of(time, name, log(order), estimate, status)
        .withIncrement(increments.get(order))
        .withCost(0, size);
  }

  /** Returns the complex numbers in a scalar, a mean field and a kernel of some rank. */
  public static long messageSize(int panels, long rank) {
    return 1 + 3L * Gauss.NODES * panels * (1 + 2 * rank);
  }
}
