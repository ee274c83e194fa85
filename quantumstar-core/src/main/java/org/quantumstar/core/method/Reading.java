package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The root's expectation values at one time by one method, with a verdict. Immutable, never NaN.
 */
public final class Reading implements Finding {
  private final double time;
  private final String method;
  private final Vector3D spin;
  private final Map<Correlator, Complex> correlators;
  private final double errorEstimate;
  private final Status status;
  private final double seconds;
  private final long messageSize;
  private final Map<String, Object> details;

  private Reading(
      double time,
      String method,
      Vector3D spin,
      Map<Correlator, Complex> correlators,
      double errorEstimate,
      Status status,
      double seconds,
      long messageSize,
      Map<String, Object> details) {
    this.time = time;
    this.method = method;
    this.spin = spin;
    this.correlators = Collections.unmodifiableMap(new LinkedHashMap<>(correlators));
    this.errorEstimate = errorEstimate;
    this.status = status;
    this.seconds = seconds;
    this.messageSize = messageSize;
    this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }

  /**
   * Returns a reading, which is ok if its estimate is within {@link Options#spinEpsilon}. No true
   * ⟨S⟩ is longer than ½, so the estimate is raised to the excess if that is more.
   *
   * @param errorEstimate see {@link #errorEstimate}
   * @throws IllegalArgumentException if a value is NaN
   */
  public static Reading of(
      double time,
      String method,
      Vector3D spin,
      Map<Correlator, Complex> correlators,
      double errorEstimate,
      Options options) {
    if (spin.isNaN()
        || Double.isNaN(errorEstimate)
        || correlators.values().stream().anyMatch(Complex::isNaN)) {
      throw new IllegalArgumentException(method + " gave NaN at t = " + time);
    }
    double estimate = Math.max(errorEstimate, spin.getNorm() - 0.5);
    Status status = Status.of(estimate, options.spinEpsilon(), false);
    return new Reading(time, method, spin, correlators, estimate, status, 0, 0, Map.of());
  }

  /** Returns this reading with its cost, as {@link Row#withCost} does. */
  public Reading withCost(double wallSeconds, long size) {
    return new Reading(
        time, method, spin, correlators, errorEstimate, status, wallSeconds, size, details);
  }

  /** Returns this reading with a named number, such as {@code discarded_weight}. */
  public Reading withDetail(String name, Number value) {
    Map<String, Object> more = new LinkedHashMap<>(details);
    more.put(name, value);
    return new Reading(
        time, method, spin, correlators, errorEstimate, status, seconds, messageSize, more);
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public String method() {
    return method;
  }

  /** Returns ⟨S⟩. */
  public Vector3D spin() {
    return spin;
  }

  /** Returns Tr ρ² = ½ + 2|⟨S⟩|² of the root. */
  public double purity() {
    return 0.5 + 2 * spin.getNormSq();
  }

  /** Returns the correlators that were asked for, in order. */
  public Map<Correlator, Complex> correlators() {
    return correlators;
  }

  /** Returns an estimate of {@link #distanceTo} the exact reading, made without knowing that. */
  @Override
  public double errorEstimate() {
    return errorEstimate;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public long messageSize() {
    return messageSize;
  }

  @Override
  public Map<String, Object> details() {
    return details;
  }

  /** Returns |⟨S⟩ − ⟨S⟩'|, or the largest difference in a correlator of both if that is more. */
  public double distanceTo(Reading other) {
    double distance = spin.distance(other.spin);
    for (Map.Entry<Correlator, Complex> mine : correlators.entrySet()) {
      Complex theirs = other.correlators.getOrDefault(mine.getKey(), mine.getValue());
      distance = Math.max(distance, mine.getValue().subtract(theirs).abs());
    }
    return distance;
  }

  @Override
  public String toString() {
    return "%s at t = %s: ⟨S⟩ = (%s, %s, %s) ± %.2g, %s"
        .formatted(
            method, time, spin.getX(), spin.getY(), spin.getZ(), errorEstimate, status.label());
  }
}
