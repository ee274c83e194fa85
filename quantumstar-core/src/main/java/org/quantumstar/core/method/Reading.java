package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The expectation values of the root, or of the spin that {@link #label} names, at one time by one
 * method, with a verdict. Immutable, never NaN.
 */
public final class Reading extends AbstractFinding implements Finding {
  private final Vector3D spin;
  private final double purity;
  private final String label;
  private final Map<Correlator, Complex> correlators;

  private Reading(
      Common common,
      Vector3D spin,
      double purity,
      Map<Correlator, Complex> correlators,
      String label) {
    super(common);
    this.label = label;
    this.purity = purity;
    this.spin = spin;
    this.correlators =
        correlators.isEmpty()
            ? Map.of()
            : Collections.unmodifiableMap(new LinkedHashMap<>(correlators));
  }

  /**
   * Returns a reading, which is ok if its estimate is within {@link Options#spinEpsilon}. No true
   * ⟨S⟩ is longer than ½, so the estimate is raised to the excess if that is more.
   *
   * @param errorEstimate an estimate of {@link #distanceTo} the exact reading
   * @throws IllegalArgumentException if a value is NaN
   */
  public static Reading of(
      double time,
      String method,
      Vector3D spin,
      Map<Correlator, Complex> correlators,
      double errorEstimate,
      Options options) {
    return ofHigherSpin(
        time, method, spin, 0.5 + 2 * spin.getNormSq(), 0.5, correlators, errorEstimate, options);
  }

  /**
   * As {@link #of}, for a root whose whole ⟨S⟩ is reported.
   *
   * @param purity Tr ρ² of the root
   * @param spinLength S, which no true ⟨S⟩ is longer than
   */
  public static Reading ofHigherSpin(
      double time,
      String method,
      Vector3D spin,
      double purity,
      double spinLength,
      Map<Correlator, Complex> correlators,
      double errorEstimate,
      Options options) {
    if (spin.isNaN()
        || Double.isNaN(purity)
        || Double.isNaN(errorEstimate)
        || correlators.values().stream().anyMatch(Complex::isNaN)) {
      throw new IllegalArgumentException(method + " gave NaN at t = " + time);
    }
    double estimate = Math.max(errorEstimate, spin.getNorm() - spinLength);
    Status status = Status.of(estimate, options.spinEpsilon(), false);
    return new Reading(
        new Common(time, method, estimate, status, 0, 0, Map.of()), spin, purity, correlators, "");
  }

  /** Returns this reading with its cost, as {@link Row#withCost} does. */
  @Override
  public Reading withCost(double wallSeconds, long size) {
    return new Reading(common.withCost(wallSeconds, size), spin, purity, correlators, label);
  }

  /** Returns this reading with a named number, such as {@code discarded_weight}. */
  public Reading withDetail(String name, Number value) {
    return withDetails(Map.of(name, value));
  }

  /** Returns this reading with more details: numbers, lists of them, or text. */
  public Reading withDetails(Map<String, ?> more) {
    return new Reading(common.with(more), spin, purity, correlators, label);
  }

  Reading withLabel(String text) {
    return new Reading(common, spin, purity, correlators, text);
  }

  /**
   * Returns which of the {@link Options#spins} this is: {@code NAME:INDEX}, or {@code NAME} for a
   * mean. It is "" if none were asked for.
   */
  @Override
  public String label() {
    return label;
  }

  /** Returns ⟨S⟩. */
  public Vector3D spin() {
    return spin;
  }

  /**
   * Returns Tr ρ² of the spin. For a spin ½ or a qubit, that is ½ + 2|⟨S⟩|². A mean over copies has
   * the mean of theirs.
   */
  public double purity() {
    return purity;
  }

  /** Returns 2|⟨S_x⟩ + i⟨S_y⟩|, which is 1 for a spin ½ that lies across z. */
  public double coherence() {
    return 2 * Math.hypot(spin.getX(), spin.getY());
  }

  /** Returns the correlators that were asked for, in order. */
  public Map<Correlator, Complex> correlators() {
    return correlators;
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
            label.isEmpty() ? method() : method() + " for " + label,
            time(),
            spin.getX(),
            spin.getY(),
            spin.getZ(),
            errorEstimate(),
            status().label());
  }

  @Override
  Reading with(Common other) {
    return new Reading(other, spin, purity, correlators, label);
  }

  @Override
  double distance(Finding other) {
    return distanceTo((Reading) other);
  }
}
