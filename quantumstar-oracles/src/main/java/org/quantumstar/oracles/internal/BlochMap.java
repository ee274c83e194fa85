package org.quantumstar.oracles.internal;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.method.Correlator;

/**
 * What the evolution does to the root's Bloch vector r = 2⟨S⟩, for any initial one: r → M r + c.
 * The root starts uncorrelated with the other spins, so this map gives its correlators too.
 *
 * @param x the first column of M, as {@code y} and {@code z} are the others
 * @param shift c
 */
public record BlochMap(Vector3D x, Vector3D y, Vector3D z, Vector3D shift) {

  public static final BlochMap IDENTITY = of(r -> r, Vector3D.ZERO);

  public static final BlochMap ZERO = constant(Vector3D.ZERO);

  /** Takes M as a linear function. */
  public static BlochMap of(UnaryOperator<Vector3D> linear, Vector3D shift) {
    return new BlochMap(
        linear.apply(Vector3D.PLUS_I),
        linear.apply(Vector3D.PLUS_J),
        linear.apply(Vector3D.PLUS_K),
        shift);
  }

  /**
   * Returns a map that holds only for the root's actual initial state, and gives no correlators.
   */
  public static BlochMap constant(Vector3D bloch) {
    return of(r -> Vector3D.ZERO, bloch);
  }

  /**
   * Returns a map that is symmetric about a unit axis.
   *
   * @param coherence the factor on ⟨↓|ρ|↑⟩
   * @param raised the probability that ↓ has become ↑
   */
  public static BlochMap about(Vector3D axis, Complex coherence, double raised) {
    double re = coherence.getReal();
    double im = coherence.getImaginary();
    return of(
        r ->
            new Vector3D(
                re, r, im, axis.crossProduct(r), (1 - raised - re) * axis.dotProduct(r), axis),
        axis.scalarMultiply(raised));
  }

  /** Returns the map in the model's axes, if this one holds its components in a frame. */
  public BlochMap outOf(Frame frame) {
    return of(r -> frame.vector(linear(frame.components(r))), frame.vector(shift));
  }

  /** Returns this map, followed by a linear one. */
  public BlochMap then(UnaryOperator<Vector3D> next) {
    return new BlochMap(next.apply(x), next.apply(y), next.apply(z), next.apply(shift));
  }

  /** Returns this map plus a multiple of another. */
  public BlochMap plus(double weight, BlochMap other) {
    return new BlochMap(
        x.add(weight, other.x),
        y.add(weight, other.y),
        z.add(weight, other.z),
        shift.add(weight, other.shift));
  }

  private Vector3D linear(Vector3D r) {
    return new Vector3D(r.getX(), x, r.getY(), y, r.getZ(), z);
  }

  /** Returns ⟨S⟩ for an initial Bloch vector. */
  Vector3D spin(Vector3D start) {
    return linear(start).add(shift).scalarMultiply(0.5);
  }

  /** Evolves S^b ρ, which has the trace r_b/2 and the Bloch vector (e_b + i e_b × r)/2. */
  Complex correlator(Correlator which, Vector3D start) {
    double[] unit = new double[3];
    unit[which.earlyAxis()] = 1;
    Vector3D early = new Vector3D(unit);
    Vector3D re = linear(early).add(early.dotProduct(start), shift);
    Vector3D im = linear(early.crossProduct(start));
    return new Complex(
        re.toArray()[which.lateAxis()] / 4 + 0.0, im.toArray()[which.lateAxis()] / 4 + 0.0);
  }
}
