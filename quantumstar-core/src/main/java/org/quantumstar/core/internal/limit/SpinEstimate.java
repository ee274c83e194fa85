package org.quantumstar.core.internal.limit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;

/**
 * The root's ⟨S⟩ and correlators, with what is known of their error. Distances are those of {@link
 * Reading#distanceTo}.
 *
 * @param parts x, y and z, and then each correlator's real and imaginary part
 */
public record SpinEstimate(RealVector parts, double error, double rounding)
    implements Approximation<SpinEstimate> {
  private static final int AXES = 3;

  private static final List<Vector3D> UNITS =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  /**
   * Returns the values of one circuit: ⟨S^a⟩ = Tr[S^a Λ(ρ₀)], and ⟨S^a(t) S^b(0)⟩ = Tr[S^a Λ(S^b
   * ρ₀)]. If one is huge or not a number, nothing is known.
   *
   * @param map the root's dynamical map Λ, as {@link Pauli} writes it
   * @param bloch the Bloch vector n of ρ₀
   */
  public static SpinEstimate of(
      ComplexMatrix map, double[] bloch, Options options, double rounding) {
    Vector3D n = new Vector3D(bloch);
    RealVector parts = new ArrayRealVector(spin(map, 1, n).toArray());
    for (Correlator correlator : options.correlators()) {
      // 2 S^b ρ₀ has the components n·b and b + i b × n.
      Vector3D b = UNITS.get(correlator.earlyAxis());
      Vector3D a = UNITS.get(correlator.lateAxis());
      parts =
          parts
              .append(a.dotProduct(spin(map, n.dotProduct(b), b)) / 2)
              .append(a.dotProduct(spin(map, 0, b.crossProduct(n))) / 2);
    }
    return size(parts) < UNKNOWN && rounding < UNKNOWN
        ? new SpinEstimate(parts, 0, rounding)
        : new SpinEstimate(new ArrayRealVector(parts.getDimension()), 0, UNKNOWN);
  }

  /** Returns Tr[S Λ(X)] for X = (trace + v·σ)/2. */
  private static Vector3D spin(ComplexMatrix map, double trace, Vector3D v) {
    ComplexMatrix image =
        map.times(ComplexMatrix.of(4, 1, trace, 0, v.getX(), 0, v.getY(), 0, v.getZ(), 0));
    return new Vector3D(image.re(1, 0) / 2, image.re(2, 0) / 2, image.re(3, 0) / 2);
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
    return new SpinEstimate(parts, Math.min(UNKNOWN, value), rounding);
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
    return new SpinEstimate(limit.value(), 0, rounding).withError(limit.error());
  }

  /** Returns the reading, with its verdict. */
  public Reading toReading(double time, String method, Options options) {
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    for (Correlator correlator : options.correlators()) {
      int k = AXES + 2 * correlators.size();
      correlators.put(correlator, new Complex(parts.getEntry(k), parts.getEntry(k + 1)));
    }
    Vector3D spin = new Vector3D(parts.getSubVector(0, AXES).toArray());
    return Reading.of(time, method, spin, correlators, total(), options);
  }
}
