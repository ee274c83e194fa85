package org.quantumstar.core.internal.limit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Site;

/**
 * The root's ⟨S⟩ and correlators, with what is known of their error. Distances are those of {@link
 * Reading#distanceTo}.
 *
 * @param parts x, y and z, and then each correlator's real and imaginary part. For a higher spin
 *     its purity and a zero follow, so that the error covers the purity too.
 * @param spinLength S, or ½ for a qubit
 */
public record SpinEstimate(RealVector parts, double spinLength, double error, double rounding)
    implements Approximation<SpinEstimate> {
  private static final int AXES = 3;

  private static final List<Vector3D> UNITS =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  /**
   * Returns the values of one circuit. If one is huge or not a number, nothing is known.
   *
   * @param images what the circuit makes of the {@link RootReadings#inputs}
   */
  public static SpinEstimate of(
      Site root, RootReadings readings, List<ComplexMatrix> images, double rounding) {
    boolean known = rounding < UNKNOWN && images.stream().allMatch(image -> image.norm() < UNKNOWN);
    Reading reading = readings.reading(0, "circuit", known ? images : readings.inputs(), 0);
    RealVector parts = new ArrayRealVector(reading.spin().toArray());
    for (Complex correlator : reading.correlators().values()) {
      parts = parts.append(correlator.getReal()).append(correlator.getImaginary());
    }
    double length = root.qubitLevels().isEmpty() ? (root.dimension() - 1) / 2.0 : 0.5;
    if (length > 0.5) {
      parts = parts.append(reading.purity()).append(0);
    }
    return known
        ? new SpinEstimate(parts, length, 0, rounding)
        : new SpinEstimate(new ArrayRealVector(parts.getDimension()), length, 0, UNKNOWN);
  }

  /**
   * Returns ⟨S^a⟩ = Tr[S^a Λ(ρ₀)] and ⟨S^a(t) S^b(0)⟩ = Tr[S^a Λ(S^b ρ₀)], with no error.
   *
   * @param evolution the Bloch vectors that Λ makes of ρ₀, and for correlators of each σ_a/2
   * @param bloch the Bloch vector r of ρ₀
   */
  public static SpinEstimate of(List<Vector3D> evolution, Vector3D bloch, Options options) {
    RealVector parts = new ArrayRealVector(evolution.get(0).scalarMultiply(0.5).toArray());
    for (Correlator wanted : options.correlators()) {
      // 2 S^b ρ₀ = r_b ρ₀ + (e_b − r_b r + i e_b × r)·σ/2.
      Vector3D early = UNITS.get(wanted.earlyAxis());
      double[] late =
          evolution.stream().mapToDouble(UNITS.get(wanted.lateAxis())::dotProduct).toArray();
      Vector3D row = new Vector3D(late[1], late[2], late[3]);
      double mean = early.dotProduct(bloch);
      double re = mean * late[0] + row.dotProduct(early.subtract(mean, bloch));
      parts = parts.append(re / 4).append(row.dotProduct(early.crossProduct(bloch)) / 4);
    }
    return new SpinEstimate(parts, 0.5, 0, 0);
  }

  private static double size(RealVector parts) {
    double size = parts.getSubVector(0, AXES).getNorm();
    for (int k = AXES; k < parts.getDimension(); k += 2) {
      size = Math.max(size, Math.hypot(parts.getEntry(k), parts.getEntry(k + 1)));
    }
    return size;
  }

  @Override
  public SpinEstimate withError(double value) {
    return new SpinEstimate(parts, spinLength, Math.min(UNKNOWN, value), rounding);
  }

  @Override
  public double distanceTo(SpinEstimate other) {
    return Math.max(rounding, other.rounding) >= UNKNOWN
        ? UNKNOWN
        : size(parts.subtract(other.parts));
  }

  @Override
  public SpinEstimate judgedBy(SpinEstimate better, double margin) {
    return withError(margin * distanceTo(better) + better.error);
  }

  @Override
  public SpinEstimate checkedAgainst(SpinEstimate other) {
    return this;
  }

  @Override
  public SpinEstimate limitOf(List<SpinEstimate> levels, Splitting splitting) {
    Richardson.Extrapolated limit =
        Richardson.extrapolate(
            levels.stream().map(SpinEstimate::parts).toList(), SpinEstimate::size, splitting);
    return new SpinEstimate(limit.value(), spinLength, 0, rounding).withError(limit.error());
  }

  /** Returns the reading, with its verdict. */
  public Reading toReading(double time, String method, Options options) {
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    for (Correlator correlator : options.correlators()) {
      int k = AXES + 2 * correlators.size();
      correlators.put(correlator, new Complex(parts.getEntry(k), parts.getEntry(k + 1)));
    }
    Vector3D spin = new Vector3D(parts.getSubVector(0, AXES).toArray());
    if (spinLength == 0.5) {
      return Reading.of(time, method, spin, correlators, total(), options);
    }
    double purity = parts.getEntry(parts.getDimension() - 2);
    return Reading.ofHigherSpin(
        time, method, spin, purity, spinLength, correlators, total(), options);
  }

  @Override
  public SpinEstimate onBranchOf(SpinEstimate rough) {
    return this;
  }
}
