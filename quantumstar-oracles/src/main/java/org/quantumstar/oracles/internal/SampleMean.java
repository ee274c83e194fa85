package org.quantumstar.oracles.internal;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/**
 * The mean of independent samples of a {@link BlochSeries}, and its error. After n samples, the
 * sampling error of an output is
 *
 * <pre>3.5 √(v/n),   v = min(B, (4B + Σ|x − x̄|²)/(4 + n − 1)),</pre>
 *
 * <p>where x is whichever spreads most of ⟨S⟩, the correlators and a higher spin's purity, and B
 * bounds the variance of one sample. So a few samples that happen to agree cannot make the error
 * small. Not thread-safe.
 */
public final class SampleMean {
  /**
   * A normal error exceeds so many standard deviations once in 2,000 times, and 1.5 times as many
   * once in 7 million.
   */
  private static final double STANDARD_DEVIATIONS = 3.5;

  /**
   * The bound counts as so many samples. Then v is above a third of the true variance up to n = 9,
   * whatever the samples were, and later the samples seldom show less. {@code TypicalObserverTest}
   * and the study {@code trust} check the coverage.
   */
  private static final double WEIGHT_OF_BOUND = 4;

  private final Model model;
  private final Options options;
  private final double bound;
  private final int firstSampled;
  private final BlochSeries sum;

  /**
   * For each output, the mean of the three components of ⟨S⟩, and then of the two parts of each
   * correlator.
   */
  private final double[][] means;

  /** For each output, Σ|x − x̄|² of ⟨S⟩, of each correlator, and of the purity. */
  private final double[][] squares;

  /** For each output, the purity of the mean state. Empty where it follows from ⟨S⟩. */
  private final double[] purities;

  private int count;

  /**
   * Starts with no samples.
   *
   * @param bound B
   * @param firstSampled the outputs before this one come before any evolution, and are exact
   */
  public SampleMean(Model model, Options options, double bound, int firstSampled) {
    this.model = model;
    this.options = options;
    this.bound = bound;
    this.firstSampled = firstSampled;
    sum = new BlochSeries(model, BlochMap.ZERO);
    means = new double[sum.size()][3 + 2 * options.correlators().size()];
    squares = new double[sum.size()][2 + options.correlators().size()];
    purities = new double[sum.hasBlochVector() ? 0 : sum.size()];
  }

  /** Returns how many samples of some variance bring the sampling error down to a target. */
  public static double samplesFor(double variance, double target) {
    return Math.max(1, Math.ceil(variance * Math.pow(STANDARD_DEVIATIONS / target, 2)));
  }

  public int count() {
    return count;
  }

  /** Adds a sample, by Welford's update. */
  public void add(BlochSeries sample) {
    count++;
    sum.add(1, sample);
    for (int output = firstSampled; output < sum.size(); output++) {
      Reading reading = sample.row(sample.time(output), "", options, 0, 0);
      int part = 0;
      for (double component : reading.spin().toArray()) {
        squares[output][0] += update(means[output], part++, component);
      }
      int quantity = 1;
      for (Complex correlator : reading.correlators().values()) {
        squares[output][quantity] += update(means[output], part++, correlator.getReal());
        squares[output][quantity++] += update(means[output], part++, correlator.getImaginary());
      }
      if (purities.length > 0) {
        squares[output][quantity] += updatePurity(output);
      }
    }
  }

  /**
   * The purity is not linear in ρ. To first order a sample has x − x̄ = 2·Tr[ρ̄(ρ − ρ̄)], which is
   * n times its effect on the purity of the mean.
   */
  private double updatePurity(int output) {
    double purity = sum.row(sum.time(output), "", options, 0, 0).purity() / count / count;
    double deviation = count * (purity - purities[output]);
    purities[output] = purity;
    return deviation * deviation * (count - 1) / count;
  }

  private double update(double[] mean, int part, double value) {
    double deviation = value - mean[part];
    mean[part] += deviation / count;
    return deviation * (value - mean[part]);
  }

  /**
   * Returns the sampling error that an output would have after so many samples, if they spread like
   * those so far.
   */
  private double error(int output, double samples) {
    if (output < firstSampled) {
      return 0;
    }
    double measured =
        count < 2 ? bound : Arrays.stream(squares[output]).max().orElseThrow() / (count - 1);
    double variance =
        (WEIGHT_OF_BOUND * bound + (samples - 1) * measured) / (WEIGHT_OF_BOUND + samples - 1);
    return STANDARD_DEVIATIONS * Math.sqrt(Math.min(bound, variance) / samples);
  }

  /**
   * Returns the fewest samples, from those so far up to a limit, that are expected to bring every
   * sampling error down to a target.
   */
  public int samplesNeeded(double target, int most) {
    int needed = count;
    for (int output = firstSampled; output < sum.size(); output++) {
      while (needed < most && error(output, needed) > target) {
        needed++;
      }
    }
    return needed;
  }

  /**
   * Returns the mean. Each output's error is its sampling error plus the mean of the samples' own.
   */
  public BlochSeries mean() {
    BlochSeries mean = new BlochSeries(model, BlochMap.ZERO);
    mean.add(1.0 / count, sum);
    Arrays.setAll(mean.errors, output -> mean.errors[output] + error(output, count));
    mean.markSampled(count);
    return mean;
  }
}
