package org.quantumstar.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;

/**
 * The least-squares fit of exp(−(t/T₂)ⁿ) to a coherence 2|⟨Sx⟩ + i⟨Sy⟩|, with a verdict. Immutable.
 *
 * <pre>{@code
 * DecayFit fit = DecayFit.of(observation.rows("cce"));
 * if (fit.verdict() == DecayFit.Verdict.OK) {
 *   use(fit.t2(), fit.t2Error());
 * }
 * }</pre>
 *
 * <p>All times have equal weight. The error of a parameter θ is √(b² + s²). Here b = Σᵢ |∂θ/∂cᵢ|
 * (eᵢ + |rᵢ|) is the most that θ moves, to first order, if each coherence cᵢ moves by its estimated
 * error eᵢ and its residual rᵢ. Neither is random noise, so b does not fall with more times. For T₂
 * the residuals' share is at least its distance from where the curve itself passes 1/e. And s is
 * the standard error from the scatter between an ensemble's members, by the jackknife.
 */
public final class DecayFit {
  /** How far to trust a fit. */
  public enum Verdict {
    /** The formula describes the curve, and the errors hold. */
    OK,
    /** There are numbers, but the {@link #warnings} say why their errors may not hold. */
    UNCONTROLLED,
    /** The curve determines no T₂, for the reason that the last warning gives. */
    REFUSED;

    /** Returns the word that reports use. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What a fit needs of a {@link Reading}.
   *
   * @param time the output time
   * @param x ⟨Sx⟩
   * @param y ⟨Sy⟩
   * @param errorEstimate the estimated error in ⟨S⟩, which may be infinite
   * @param isOk whether the status is ok
   */
  public record Sample(double time, double x, double y, double errorEstimate, boolean isOk) {
    /** Refuses NaN, a negative estimate, and a time that is negative or infinite. */
    public Sample {
      if (!(time >= 0 && Double.isFinite(time) && errorEstimate >= 0)
          || Double.isNaN(x)
          || Double.isNaN(y)) {
        throw new IllegalArgumentException(
            "a sample needs a finite time and an estimate that are not negative, and no NaN");
      }
    }

    /** Returns the sample of a reading. */
    public static Sample of(Reading row) {
      return new Sample(
          row.time(),
          row.spin().getX(),
          row.spin().getY(),
          row.errorEstimate(),
          row.status() == Status.OK);
    }
  }

  /** A curve that stays above this has shown only the start of its decay, and not its shape. */
  private static final double HARDLY_DECAYED = 0.9;

  /** Values within this of 0 or 1 say little about T₂ and n. */
  private static final double FLAT_END = 0.02;

  /** Two times fix the parameters with no residual, so a third is needed to test the formula. */
  private static final int FEWEST_TIMES = 3;

  /** A rise by ten times the default ε is a revival or a modulation, and no error of a method. */
  private static final double STRONG_RISE = 0.1;

  /** A residual of this size is plain to see in a plot of the whole decay. */
  private static final double LARGE_RESIDUAL = 0.1;

  /** Below the 0.31 by which an undamped |cos ωt| differs from its own mean. */
  private static final double MOST_MISFIT = 0.25;

  /**
   * The errors are of first order. Past this share of a value, the second order, which is about its
   * square, is no longer small beside them.
   */
  private static final double LARGE_ERROR = 0.3;

  /** With one time between 0 and T₂, or none, the tail alone sets the shape of the fall. */
  private static final int FEWEST_TIMES_BEFORE_T2 = 2;

  private final double t2;
  private final double t2Error;
  private final double exponent;
  private final double exponentError;
  private final double amplitude;
  private final double misfit;
  private final List<String> warnings;

  private DecayFit(
      StretchedExponential fit, double[] relativeErrors, double amplitude, List<String> warnings) {
    t2 = fit.t2();
    t2Error = t2 * relativeErrors[0];
    exponent = fit.exponent();
    exponentError = exponent * relativeErrors[1];
    misfit = fit.misfit();
    this.amplitude = amplitude;
    this.warnings = List.copyOf(warnings);
  }

  private DecayFit(List<String> warnings, String refusal) {
    t2 = t2Error = exponent = exponentError = amplitude = misfit = Double.NaN;
    this.warnings = Stream.concat(warnings.stream(), Stream.of(refusal)).toList();
  }

  /**
   * Fits the rows of one method, in any order.
   *
   * @throws IllegalArgumentException if they are of several methods or spins
   */
  public static DecayFit of(List<Reading> rows) {
    if (rows.stream().map(Reading::method).distinct().count() > 1) {
      throw new IllegalArgumentException("a fit takes the rows of one method");
    }
    if (rows.stream().map(Reading::label).distinct().count() > 1) {
      throw new IllegalArgumentException("a fit takes the rows of one spin");
    }
    return ofEnsemble(List.of(rows.stream().map(Sample::of).toList()));
  }

  /**
   * Fits the coherence of an ensemble, which is twice the modulus of the mean of ⟨Sx⟩ + i⟨Sy⟩ over
   * its members. They are read once, and not kept.
   *
   * @param members the samples of each, or an empty list for one that could not be solved
   * @throws IllegalArgumentException if the members differ in their times
   */
  public static DecayFit ofEnsemble(Iterable<List<Sample>> members) {
    MeanCoherence curve = new MeanCoherence();
    members.forEach(curve::add);
    List<String> warnings = new ArrayList<>(curve.warnings());
    int[] used = curve.usableRows();
    if (used.length == 0) {
      return new DecayFit(warnings, "there are no rows to fit");
    }
    double first = curve.value(used[0]);
    boolean hasStart = curve.time(used[0]) == 0;
    if (hasStart && first <= Math.max(1e-6, 10 * curve.error(used[0]))) {
      return new DecayFit(
          warnings, "there is no coherence at t = 0; start the root across z, as with state: +x");
    }
    if (hasStart && Math.abs(first - 1) > 1e-6 + curve.error(used[0])) {
      warnings.add(
          text(
              "the coherence starts at %.4g and not at 1, so the formula is multiplied by that",
              first));
    } else if (!hasStart && Math.abs(first - 1) > FLAT_END) {
      warnings.add(
          text(
              "the earliest coherence is %.3g, and the fit assumes 1 at t = 0; add that time",
              first));
    }
    return fit(curve, used, hasStart ? first : 1, warnings);
  }

  private static DecayFit fit(
      MeanCoherence curve, int[] used, double amplitude, List<String> warnings) {
    double[] times = IntStream.of(used).mapToDouble(curve::time).toArray();
    double[] values = IntStream.of(used).mapToDouble(k -> curve.value(k) / amplitude).toArray();
    double end = times[times.length - 1];
    double least = DoubleStream.of(values).min().orElseThrow();
    if (least > HARDLY_DECAYED) {
      return new DecayFit(
          warnings,
          text(
              "the coherence hardly decays: up to t = %.4g it keeps %.1f%% of its start; lengthen the window",
              end, 100 * least));
    }
    double rise = largestRise(values);
    if (rise > STRONG_RISE) {
      warnings.add(
          text(
              "the coherence is modulated or revives, rising by %.2f; the fit runs through the modulation, and is not its envelope",
              rise));
    }
    StretchedExponential fit = StretchedExponential.fit(times, values).orElse(null);
    if (timesInDecay(times, k -> values[k]) < FEWEST_TIMES
        || (fit != null
            && rise <= STRONG_RISE
            && timesInDecay(times, k -> fit.valueAt(times[k])) < FEWEST_TIMES)) {
      return new DecayFit(
          warnings,
          "fewer than "
              + FEWEST_TIMES
              + " times lie within the decay; take more samples, or a shorter window");
    }
    if (fit == null || fit.misfit() > MOST_MISFIT) {
      return new DecayFit(warnings, "the coherence does not have the form exp(-(t/T2)^n)");
    }
    double[] errors = relativeErrors(fit, curve, used, amplitude);
    if (!(errors[0] < 1 && errors[1] < 1)) {
      return new DecayFit(
          warnings,
          "the curve does not determine T2 and the exponent: an error is as large as its value");
    }
    if (DoubleStream.of(times).filter(t -> t > 0 && t <= fit.t2()).distinct().count()
        < FEWEST_TIMES_BEFORE_T2) {
      warnings.add(
          "fewer than "
              + FEWEST_TIMES_BEFORE_T2
              + " times lie between 0 and T2, so the fit sees little but the tail; take a shorter window, or more samples");
    }
    if (Math.max(errors[0], errors[1]) > LARGE_ERROR) {
      warnings.add(
          text(
              "T2 is uncertain by %.0f%% and the exponent by %.0f%%; take a window of a few T2, more accurate rows, or in an ensemble more seeds",
              100 * errors[0], 100 * errors[1]));
    }
    if (fit.t2() > end) {
      warnings.add(
          text(
              "T2 lies past the last time fitted, t = %.4g, so it is extrapolated; lengthen the window",
              end));
    }
    if (rise <= STRONG_RISE && fit.largestResidual() > LARGE_RESIDUAL) {
      warnings.add(
          text("the coherence differs from the formula by up to %.2f", fit.largestResidual()));
    }
    return new DecayFit(fit, errors, amplitude, warnings);
  }

  private static long timesInDecay(double[] times, IntToDoubleFunction value) {
    return IntStream.range(0, times.length)
        .filter(k -> Math.abs(value.applyAsDouble(k) - 0.5) < 0.5 - FLAT_END)
        .mapToDouble(k -> times[k])
        .distinct()
        .count();
  }

  /** Returns the most by which a value exceeds an earlier one. */
  private static double largestRise(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double rise = 0;
    for (double value : values) {
      least = Math.min(least, value);
      rise = Math.max(rise, value - least);
    }
    return rise;
  }

  /** Returns the errors of log T₂ and log n. */
  private static double[] relativeErrors(
      StretchedExponential fit, MeanCoherence curve, int[] used, double amplitude) {
    boolean hasStart = curve.time(used[0]) == 0;
    double[] errors = new double[2];
    for (int parameter = 0; parameter < errors.length; parameter++) {
      double[] slopes = fit.sensitivity(parameter);
      double bound = 0;
      double ofStart = 0;
      for (int k = 0; k < used.length; k++) {
        bound += Math.abs(slopes[k] * fit.residual(k));
        slopes[k] /= amplitude;
        ofStart -= slopes[k] * curve.value(used[k]) / amplitude;
      }
      if (parameter == 0) {
        bound = Math.max(bound, fit.shiftAtT2());
      }
      // Every value was divided by the one at t = 0, so the parameters depend on that too.
      slopes[0] += hasStart ? ofStart : 0;
      for (int k = 0; k < used.length; k++) {
        bound += Math.abs(slopes[k]) * curve.error(used[k]);
      }
      errors[parameter] = Math.hypot(bound, curve.standardError(used, slopes));
    }
    return errors;
  }

  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns the verdict. If it is {@link Verdict#REFUSED}, every number here is NaN. */
  public Verdict verdict() {
    if (Double.isNaN(t2)) {
      return Verdict.REFUSED;
    }
    return warnings.isEmpty() ? Verdict.OK : Verdict.UNCONTROLLED;
  }

  /** Returns the reasons why the verdict is not ok. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns T₂, in the unit of the times. */
  public double t2() {
    return t2;
  }

  /** Returns the error of T₂. */
  public double t2Error() {
    return t2Error;
  }

  /** Returns n. */
  public double exponent() {
    return exponent;
  }

  /** Returns the error of n. */
  public double exponentError() {
    return exponentError;
  }

  /** Returns the root mean square of the residuals, as a share of the coherence at t = 0. */
  public double misfit() {
    return misfit;
  }

  /** Returns the fitted coherence at a time: exp(−(t/T₂)ⁿ), times the coherence at t = 0. */
  public double valueAt(double time) {
    return amplitude * Math.exp(-Math.pow(time / t2, exponent));
  }

  @Override
  public String toString() {
    String numbers =
        verdict() == Verdict.REFUSED
            ? ""
            : text(
                "T2 = %.6g ± %.2g, exponent %.4g ± %.2g, ", t2, t2Error, exponent, exponentError);
    return numbers + verdict().label() + (warnings.isEmpty() ? "" : " " + warnings);
  }
}
