package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;

/**
 * log A and its error at the output times, where A = ⟨Ψ₀|U(t)|Ψ₀⟩ is the return amplitude, Eq. (1)
 * of the paper. It starts as A = 1 exactly.
 */
public final class AmplitudeSeries extends OutputSeries<Row> {
  /** The spacing of doubles at 1. */
  public static final double ROUNDING = Math.ulp(1.0);

  /** A row that misses ε is {@code near-zero} if |A| is below this. The value is a convention. */
  private static final double NEAR_ZERO = 1e-4;

  private final double[] logAbs;
  private final double[] phase;
  private double ambiguousFrom = Double.POSITIVE_INFINITY;

  public AmplitudeSeries(Model model) {
    super(model);
    logAbs = new double[times.length];
    phase = new double[times.length];
  }

  /** Returns the estimated error in log A. */
  public double error(int output) {
    return errors[output];
  }

  /** Sets an output, given δ/|A| for an error δ in A. The logarithm errs by −log(1 − δ/|A|). */
  public void set(int output, double logModulus, double angle, double relativeError) {
    logAbs[output] = logModulus;
    phase[output] = angle;
    errors[output] = relativeError < 1 ? -Math.log1p(-relativeError) : Double.POSITIVE_INFINITY;
  }

  /** Multiplies A by a power of another series's. */
  public void multiply(AmplitudeSeries factor, double power) {
    for (int k = 0; k < times.length; k++) {
      double sum = Math.abs(logAbs[k]) + Math.abs(phase[k]);
      logAbs[k] += power * factor.logAbs[k];
      phase[k] += power * factor.phase[k];
      errors[k] += power * factor.errors[k] + ROUNDING * sum;
    }
    markPhaseAmbiguous(factor.ambiguousFrom);
  }

  /** Notes that from a time on, the phase is known only modulo 2π. */
  public void markPhaseAmbiguous(double time) {
    ambiguousFrom = Math.min(ambiguousFrom, time);
  }

  /** Takes as each output's error its distance from a better series, plus that series's error. */
  public void measureAgainst(AmplitudeSeries better) {
    converged = false;
    for (int k = 0; k < times.length; k++) {
      double phaseError = Math.IEEEremainder(phase[k] - better.phase[k], 2 * Math.PI);
      double sum = Math.hypot(logAbs[k] - better.logAbs[k], phaseError) + better.errors[k];
      errors[k] = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }
  }

  @Override
  public Row row(double time, String method, Options options, double seconds, long size) {
    int k = outputAt(time);
    Status status = Status.of(errors[k], options.epsilon(), logAbs[k] < Math.log(NEAR_ZERO));
    Complex log = new Complex(logAbs[k], phase[k] + 0.0);
    return Row.of(time, method, log, errors[k], status).withCost(seconds, size);
  }

  @Override
  public List<String> warnings(double tolerance) {
    IntFunction<String> modulus =
        k -> String.format(Locale.ROOT, ", where log|A| is about %.3g", logAbs[k]);
    List<String> warnings = new ArrayList<>(missed("log A", tolerance, modulus));
    for (int k = 0; k < times.length; k++) {
      if (times[k] >= ambiguousFrom && errors[k] < 1) {
        warnings.add(
            ("A may pass too near zero by about t = %s for its turns to be counted;"
                    + " from there on, the phase holds modulo 2 pi")
                .formatted(ErrorText.number(ambiguousFrom)));
        break;
      }
    }
    return warnings;
  }
}
