package org.quantumstar.core.hierarchy;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * The weak objects of one spin that starts in a state ψ and is found in it again at a final time T,
 * with P(t) its propagator. Vectors are lists of x, y and z. For a mixed spin, read Tr[ρ …] for
 * ⟨ψ|…|ψ⟩. A value at the time of a kick is the one after it. The weak values have a pole where τ
 * vanishes. Immutable and thread-safe.
 */
public final class WeakSpin {
  private final WeakFrame frame;
  private final Complex logAmplitude;
  private final double end;

  WeakSpin(WeakFrame frame, Complex logAmplitude, double end) {
    this.frame = frame;
    this.logAmplitude = logAmplitude;
    this.end = end;
  }

  /** Returns the weak amplitude τ = ⟨ψ|P(T)|ψ⟩. */
  public Complex amplitude() {
    return logAmplitude.getReal() == Double.NEGATIVE_INFINITY ? Complex.ZERO : logAmplitude.exp();
  }

  /** Returns log τ, with the phase followed from t = 0 in this spin's field. */
  public Complex logAmplitude() {
    return logAmplitude;
  }

  /**
   * Returns the weak mean μ(t) = ⟨ψ|P(T) P(t)⁻¹ S P(t)|ψ⟩ / τ.
   *
   * @throws IllegalArgumentException if the time is not between 0 and T
   */
  public List<Complex> mean(double time) {
    GridPoint point = locate(time);
    return IntStream.range(0, 3).mapToObj(axis -> frame.mean(point, axis)).toList();
  }

  /**
   * Returns the connected, time-ordered kernel κ^{αβ}(t, t') = ⟨T S^α(t) S^β(t')⟩ − μ^α(t) μ^β(t'),
   * as a row for each α. At equal times, S^α stands on the left.
   *
   * @throws IllegalArgumentException if a time is not between 0 and T
   */
  public List<List<Complex>> kernel(double time, double otherTime) {
    GridPoint one = locate(time);
    GridPoint other = locate(otherTime);
    return IntStream.range(0, 3)
        .mapToObj(
            alpha ->
                IntStream.range(0, 3)
                    .mapToObj(
                        beta ->
                            time >= otherTime
                                ? frame.kernel(one, alpha, other, beta)
                                : frame.kernel(other, beta, one, alpha))
                    .toList())
        .toList();
  }

  private GridPoint locate(double time) {
    WeakStar.requireWithin(time, end);
    return frame.grid().locate(frame.grid().position(time));
  }
}
