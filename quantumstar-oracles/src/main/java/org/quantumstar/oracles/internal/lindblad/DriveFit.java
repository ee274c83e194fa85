package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.ChebyshevFit;

/**
 * The generator across one step, as a polynomial G(τ) = Σ G_j τ^j in τ from 0 to 1. It is held as
 * the parts of a {@link Liouvillian}: G₀, and then operators D_r with
 *
 * <pre>G(τ) = G₀ + Σ_r f_r(τ)·D_r.</pre>
 *
 * <p>Weights that move in proportion share one D_r. If that leaves many, the f_r are the powers of
 * τ. Not thread-safe.
 */
final class DriveFit {
  /**
   * The highest power. Each costs one more vector. The samples' further coefficients check the fit.
   */
  static final int MOST_DEGREE = 12;

  /** The most f_r that are not mere powers. Each costs one more vector too. */
  static final int MOST_SHAPES = 4;

  /**
   * The roundings, of values and times, that a coefficient may be wrong by. An empirical margin.
   */
  private static final double NOISE = 16;

  private static final int POINTS = ChebyshevFit.POINTS;

  /** For each f_r, its coefficients of τ, τ², …; or none, if the f_r are those powers. */
  double[][] shapes = {};

  /** Bounds on ‖G_j‖. */
  double[] bounds = {};

  /** A bound on how far the polynomial is from the generator. */
  double error;

  private final Liouvillian generator;
  private final Weights weights;
  private final double[][] samples;
  private final double[][] chebyshev;

  DriveFit(Liouvillian generator) {
    this.generator = generator;
    weights = generator.weights;
    samples = new double[weights.values.length][POINTS];
    chebyshev = new double[weights.values.length][POINTS];
  }

  int degree() {
    return bounds.length - 1;
  }

  /** Takes a generator that is known to be steady on a segment. */
  void hold(Segment segment) {
    bounds = new double[] {weights.load(segment, segment.length() / 2)};
    shapes = new double[0][];
    error = 0;
    generator.weigh(0, weights.values);
  }

  /**
   * Fits the generator from an offset on, and returns whether that keeps the error allowed in it.
   */
  boolean fit(Segment segment, double offset, double length, double allowed) {
    for (int point = 0; point < POINTS; point++) {
      weights.load(segment, offset + length * (1 + ChebyshevFit.position(point)) / 2);
      for (int k = 0; k < samples.length; k++) {
        samples[k][point] = weights.values[k];
      }
    }
    double[] sizes = new double[POINTS];
    List<Integer> moving = new ArrayList<>();
    double noise = 0;
    for (int k = 0; k < samples.length; k++) {
      double first = samples[k][0];
      double swing = 0;
      for (double sample : samples[k]) {
        swing = Math.max(swing, Math.abs(sample - first));
      }
      if (swing > 0) {
        moving.add(k);
        ChebyshevFit.transform(samples[k], chebyshev[k]);
        for (int n = 0; n < POINTS; n++) {
          sizes[n] += weights.norm(k) * Math.abs(chebyshev[k][n]);
        }
        noise +=
            NOISE
                * weights.norm(k)
                * (AmplitudeSeries.ROUNDING * (Math.abs(first) + swing)
                    + swing * segment.timeRounding() / length);
      }
    }
    // The coefficients beyond the samples' are taken to sum to no more than the last two.
    error = sizes[POINTS - 1] + sizes[POINTS - 2];
    int degree = POINTS - 1;
    while (degree > 0 && error + sizes[degree] <= allowed + noise) {
      error += sizes[degree--];
    }
    if (degree > MOST_DEGREE) {
      return false;
    }
    split(moving, degree, noise);
    return true;
  }

  private void split(List<Integer> moving, int degree, double noise) {
    double[][] powers = new double[degree + 1][samples.length];
    powers[0] = weights.values.clone();
    for (int k : moving) {
      double[] own = inPowers(chebyshev[k], degree);
      for (int j = 0; j <= degree; j++) {
        powers[j][k] = own[j];
      }
    }
    bounds = Arrays.stream(powers).mapToDouble(weights::bound).toArray();
    generator.weigh(0, powers[0]);
    Map<Integer, double[]> byLeader = new LinkedHashMap<>();
    double missed = 0;
    for (int k : moving) {
      if (byLeader.size() <= MOST_SHAPES) {
        missed += join(k, byLeader, degree, noise);
      }
    }
    boolean shared = byLeader.size() <= Math.min(MOST_SHAPES, degree - 1);
    error += shared ? missed : 0;
    shapes =
        !shared
            ? new double[0][]
            : byLeader.keySet().stream()
                .map(
                    leader ->
                        IntStream.rangeClosed(1, degree)
                            .mapToDouble(j -> powers[j][leader])
                            .toArray())
                .toArray(double[][]::new);
    List<double[]> parts =
        shared ? List.copyOf(byLeader.values()) : Arrays.asList(powers).subList(1, degree + 1);
    for (int part = 0; part < parts.size(); part++) {
      generator.weigh(1 + part, parts.get(part));
    }
  }

  /**
   * Adds a weight to the D_r of an earlier one that it follows, or to a new one. Returns what that
   * misses of it.
   */
  private double join(int weight, Map<Integer, double[]> byLeader, int degree, double noise) {
    double[] own = chebyshev[weight];
    for (Map.Entry<Integer, double[]> group : byLeader.entrySet()) {
      double[] leader = chebyshev[group.getKey()];
      int largest = 1;
      for (int n = 2; n <= degree; n++) {
        largest = Math.abs(leader[n]) > Math.abs(leader[largest]) ? n : largest;
      }
      double ratio = own[largest] / leader[largest];
      double missed = 0;
      for (int n = 1; n <= degree; n++) {
        missed += 2 * weights.norm(weight) * Math.abs(own[n] - ratio * leader[n]);
      }
      if (missed <= noise) {
        group.getValue()[weight] = ratio;
        return missed;
      }
    }
    byLeader.computeIfAbsent(weight, key -> new double[samples.length])[weight] = 1;
    return 0;
  }

  /** Returns the coefficients of τ^j in Σ c_n T_n(2τ − 1). */
  private static double[] inPowers(double[] coefficients, int degree) {
    double[] powers = new double[degree + 1];
    ChebyshevFit.toPowers(coefficients, degree + 1, powers);
    for (int done = 0; done < degree; done++) {
      for (int j = degree - 1; j >= done; j--) {
        powers[j] -= powers[j + 1];
      }
    }
    Arrays.setAll(powers, j -> Math.scalb(powers[j], j));
    return powers;
  }
}
