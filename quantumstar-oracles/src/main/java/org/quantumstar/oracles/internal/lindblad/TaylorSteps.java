package org.quantumstar.oracles.internal.lindblad;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.TaylorRemainder;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Vectors;

/**
 * Moves a density matrix along a timeline by Taylor series. On a step of length h, with the {@link
 * DriveFit} G(τ) = Σ G_j τ^j,
 *
 * <pre>ρ(τ) = Σ c_n τ^n,   c_{n+1} = h/(n + 1)·Σ_j G_j c_{n−j}.</pre>
 *
 * <p>The series gives the outputs inside the step too. Its error is at most the integral of what it
 * leaves over in the equation, since the evolution magnifies no error. Steps are as long as the
 * cancellation among the terms allows. Not thread-safe.
 */
final class TaylorSteps {
  /** The vectors held, if the generator is steady on each segment. */
  static final int STEADY_VECTORS = 4;

  static final int DRIVEN_VECTORS = STEADY_VECTORS + DriveFit.MOST_DEGREE + DriveFit.MOST_SHAPES;

  /** The most steps on one segment. */
  static final int MOST_STEPS = 2_000_000;

  /** The most of Σ‖G_j‖h in one step. Longer steps would save few terms. */
  private static final double MOST_ANGLE = 48;

  /** The same under drives, where longer steps need a higher degree and no fewer terms in all. */
  private static final double MOST_DRIVEN_ANGLE = 30;

  /** The range of log(Σ‖c_n‖/‖c₀‖) that steps aim for. A lower one would lessen no rounding. */
  private static final double LEAST_GROWTH = 2;

  private static final double MOST_GROWTH = 12;

  /** A step is tried again if it exceeds its aim by this. */
  private static final double GROWTH_MARGIN = 2;

  private final Liouvillian generator;
  private final Vectors vectors;
  private final Timeline timeline;
  private final boolean steady;
  private final double window;
  private final DriveFit fit;

  /** The last few c_n, each at n modulo their number. */
  private final List<double[]> terms = new ArrayList<>();

  private final List<double[]> combined = new ArrayList<>();
  private final double[] sum;

  /**
   * One step's series.
   *
   * @param readings what is read from each c_n
   * @param growth log(Σ‖c_n‖/‖c₀‖), which is infinite if the series was given up
   * @param error that of the components
   */
  private record Series(List<double[]> readings, double growth, double error) {
    double[] at(double position) {
      double[] numbers = new double[readings.get(0).length];
      for (int n = readings.size() - 1; n >= 0; n--) {
        for (int k = 0; k < numbers.length; k++) {
          numbers[k] = numbers[k] * position + readings.get(n)[k];
        }
      }
      return numbers;
    }
  }

  TaylorSteps(Liouvillian generator, Model model, Timeline timeline) {
    this.generator = generator;
    this.timeline = timeline;
    vectors = generator.vectors;
    steady = model.system().isSteadyOnSegments();
    window = model.end();
    fit = new DriveFit(generator);
    sum = vectors.zeros();
  }

  /**
   * Evolves a state in place, and reads it at each output, given the error that is allowed in what
   * is read.
   */
  void follow(
      double[] state,
      ReducedMatrices readout,
      double tolerance,
      ReducedMatrices.Sink sink,
      DoubleConsumer progress) {
    double error = 0;
    for (int index = 0; index < timeline.segments().size(); index++) {
      Segment segment = timeline.segments().get(index);
      // The fit, the series' end and rounding get a quarter each, half by time and half by segment.
      double perLength =
          tolerance
              / 8
              * ((segment.isKick() ? 0 : 1 / window)
                  + 1 / segment.length() / timeline.segments().size());
      boolean held = steady || segment.isKick();
      fit.hold(segment);
      error += readout.gain() * fit.bounds[0] * segment.timeRounding();
      double longest = 4 * LEAST_GROWTH / fit.bounds[0];
      int output = timeline.firstOutput(index);
      double offset = 0;
      for (int tried = 0; offset < segment.length(); tried++) {
        double from = offset;
        double left = segment.length() - from;
        double to = longest >= left ? segment.length() : from + left / Math.ceil(left / longest);
        double length = to - from;
        if (tried > 2 * MOST_STEPS || !(length > 0)) {
          throw new NotApplicableException(
              "the drives are too fast or too strong to follow near t = "
                  + ErrorText.number(segment.time(from)));
        }
        if (!held
            && !fit.fit(segment, from, length, (perLength + ROUNDING / length) / readout.gain())) {
          longest = 0.7 * length;
          continue;
        }
        double angle = length * Arrays.stream(fit.bounds).sum();
        double most = fit.degree() > 0 ? MOST_DRIVEN_ANGLE : MOST_ANGLE;
        if (angle > most) {
          longest = length * Math.max(0.1, 0.9 * most / angle);
          continue;
        }
        double allowed = Math.max(ROUNDING, perLength * length / readout.sensitivity());
        double aim =
            Math.max(
                LEAST_GROWTH,
                Math.min(MOST_GROWTH, Math.log(allowed / ROUNDING) - 2 * GROWTH_MARGIN));
        Series series =
            series(
                state,
                length,
                allowed,
                aim + GROWTH_MARGIN,
                readout,
                () -> progress.accept(segment.time(from) / Math.max(window, Double.MIN_NORMAL)));
        if (series.growth > aim + GROWTH_MARGIN) {
          longest = length / 2;
          continue;
        }
        longest =
            length
                * Math.min(
                    Math.min(fit.degree() < DriveFit.MOST_DEGREE - 1 ? 2 : 1.1, 0.9 * most / angle),
                    aim / series.growth);
        error += readout.sensitivity() * series.error + readout.gain() * fit.error * length;
        for (int end =
                to < segment.length()
                    ? timeline.outputBeyond(output, index, to)
                    : timeline.firstOutput(index + 1);
            output < end;
            output++) {
          sink.accept(output, series.at((timeline.offset(output) - from) / length), error);
        }
        vectors.combine(1, sum, 1, state);
        offset = to;
      }
    }
    progress.accept(1);
  }

  /** Sums the terms after c₀, until what they leave over is within an allowed error. */
  private Series series(
      double[] state,
      double length,
      double allowed,
      double mostGrowth,
      ReducedMatrices readout,
      Runnable alive) {
    while (terms.size() < fit.degree() + 2) {
      terms.add(vectors.zeros());
    }
    while (combined.size() < fit.shapes.length) {
      combined.add(vectors.zeros());
    }
    List<double[]> readings = new ArrayList<>(List.of(readout.read(state)));
    List<Double> norms = new ArrayList<>(List.of(vectors.norm(state)));
    double angle = length * Arrays.stream(fit.bounds).sum();
    double total = norms.get(0);
    double rounding = (2 + angle) * total;
    vectors.clear(sum);
    for (int n = 0; ; n++) {
      double rest = length * TaylorRemainder.of(fit.bounds, norms);
      if (rest <= allowed) {
        return new Series(readings, Math.log(total / norms.get(0)), rest + ROUNDING * rounding);
      }
      alive.run();
      double[] next = next(state, n, length / (n + 1));

      readings.add(readout.read(next));
      double norm = generator.accumulate(next, sum);
      norms.add(norm);
      total += norm;
      rounding += (2 + angle / (n + 2)) * norm;
      if (!(Math.log(total / norms.get(0)) <= mostGrowth)) {
        return new Series(readings, Double.POSITIVE_INFINITY, 0);
      }
    }
  }

  /** Returns c_{n+1}. */
  private double[] next(double[] state, int n, double factor) {
    IntFunction<double[]> term = k -> k == 0 ? state : terms.get(k % (fit.degree() + 2));
    double[] next = term.apply(n + 1);
    vectors.clear(next);
    generator.add(0, factor, term.apply(n), next);
    List<double[]> sources =
        IntStream.rangeClosed(1, Math.min(n, fit.degree()))
            .mapToObj(j -> term.apply(n - j))
            .toList();
    if (fit.shapes.length > 0 && n > 0) {
      generator.combine(fit.shapes, sources, combined);
      sources = combined.subList(0, fit.shapes.length);
    }
    for (int part = 0; part < sources.size(); part++) {
      generator.add(1 + part, factor, sources.get(part), next);
    }
    return next;
  }
}
