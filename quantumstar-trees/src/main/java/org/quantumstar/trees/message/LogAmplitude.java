package org.quantumstar.trees.message;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.dense.DenseEvolution;

/** The log A of a tree or a subtree, and how far to trust it. Immutable. */
public final class LogAmplitude {
  private final Complex value;
  private final double error;
  private final double leastAtEnd;
  private final double leastOnTheWay;
  private final long messageSize;

  private LogAmplitude(
      Complex value, double error, double leastAtEnd, double leastOnTheWay, long messageSize) {
    this.value = value;
    this.error = error;
    this.leastAtEnd = leastAtEnd;
    this.leastOnTheWay = leastOnTheWay;
    this.messageSize = messageSize;
  }

  /**
   * Returns log|A| + i·phase, with the phase continuous from 0.
   *
   * @param error an estimate of all that the type's {@link MessageType#refinements} do not remove
   * @throws IllegalArgumentException if either is NaN, or the error is negative
   */
  public static LogAmplitude of(Complex value, double error) {
    if (value.isNaN() || !(error >= 0)) {
      throw new IllegalArgumentException("a message gave log A = " + value + " ± " + error);
    }
    return new LogAmplitude(value, error, 1, 1, 0);
  }

  /**
   * Returns the log A of a system that was solved exactly, with its numerical error and its dips.
   */
  public static LogAmplitude of(DenseEvolution evolution) {
    double modulus = Math.exp(evolution.logAmplitude().getReal());
    double error = modulus > 0 ? evolution.error() / modulus : Double.POSITIVE_INFINITY;
    return of(evolution.logAmplitude(), error).withLeastFactors(modulus, evolution.deepestDip());
  }

  /**
   * Returns this with the smallest moduli of its factors, which are 1 unless they are given.
   *
   * @param atEnd at the final time; if it is small, a row that is not ok is called near-zero
   * @param onTheWay at a dip before then; if it is small, the phase gets a warning
   */
  public LogAmplitude withLeastFactors(double atEnd, double onTheWay) {
    return new LogAmplitude(value, error, atEnd, onTheWay, messageSize);
  }

  /** Returns this with the most complex numbers that one message held. */
  public LogAmplitude withMessageSize(long size) {
    return new LogAmplitude(value, error, leastAtEnd, leastOnTheWay, size);
  }

  /** Returns log|A| + i·phase. */
  public Complex value() {
    return value;
  }

  /** Returns the estimate of its error. */
  public double error() {
    return error;
  }

  /** Returns the smallest modulus of a factor at the final time. */
  public double leastAtEnd() {
    return leastAtEnd;
  }

  /** Returns the smallest modulus of a factor at a dip before the final time. */
  public double leastOnTheWay() {
    return leastOnTheWay;
  }

  /** Returns the most complex numbers that one message held, or 0 if that is not known. */
  public long messageSize() {
    return messageSize;
  }
}
