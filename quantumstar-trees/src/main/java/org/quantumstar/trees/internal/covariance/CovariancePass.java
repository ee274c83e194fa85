package org.quantumstar.trees.internal.covariance;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;

/** One pass over the window, for one component at one range. Not thread-safe. */
final class CovariancePass {
  /** The loosest tolerance at which steps are short enough for the estimates to follow them. */
  private static final double LOOSEST = 1e-3;

  /**
   * The covariance of an unstable mean field is given up at this size, long before its square
   * overflows.
   */
  private static final double DIVERGED = 1e30;

  /**
   * The share of a driven segment that one step may take. The drives are then read about as densely
   * as on a time panel. It is not round, since a drive may vanish at round times.
   */
  private static final double LONGEST_STEP = 0.5413;

  /**
   * The least share of the tolerance that a step may use, so that steps can close in on a drive
   * such as √t.
   */
  private static final double LEAST_SHARE = 1e-5;

  /** About how many steps span a time panel, whose number is limited. */
  private static final double STEPS_PER_PANEL = 4;

  /** The most error that a step may blame on the rounding of t, as on a time panel. */
  private static final double MOST_NOISE = 1e-9;

  /**
   * The longest step, in units of 1/Γ. A covariance decays at up to 2Γ, and the midpoint rule with
   * two levels is stable up to 4.4 times that lifetime. The steps' errors do not see all the
   * unknowns.
   */
  static final double STABLE_STEP = 1.5;

  private static final int PROGRESS_STEPS = 1000;

  /** Takes the values at an output time. */
  @FunctionalInterface
  interface Output {
    /**
     * Takes the time's place among the model's, and a function that gives any spin's value during
     * this call.
     */
    void accept(int time, IntFunction<SpinValue> values);
  }

  private final Model model;
  private final Options options;
  private final String stage;
  private final double tolerance;
  private final CovarianceEquations equations;
  private final CovarianceLayout layout;
  private final double[] state;
  private final Extrapolation integrator;
  private final NextOrderEstimate nextOrder;
  private final RangeEstimate range;
  private final ErrorSpread spread;
  private final RotatingFrames frames;
  private final Damping damping;
  private final BondIntegrals integrals;

  /** The largest |m| that each spin has had, up to ½. */
  private final double[] lengths;

  private double numericalError;
  private long evaluations;

  /** The steps that no output time or breakpoint has forced. */
  private long freeSteps;

  private long progress;

  /** The next step's length in a kick, and in time. */
  private double kickStep = 1;

  private double timeStep = Double.POSITIVE_INFINITY;

  /**
   * Prepares a pass.
   *
   * @param means the initial ⟨S⟩ of every spin
   * @param dense whether to use the {@link DenseFieldCovariance}
   */
  CovariancePass(
      Model model,
      Options options,
      ConnectedSpins component,
      KeptPairs pairs,
      double[] means,
      boolean dense) {
    this.model = model;
    this.options = options;
    stage = pairs.isComplete() ? "covariance" : "covariance to range " + pairs.range();
    tolerance = tolerance(model, options);
    TaskPool pool = new TaskPool(options.threads());
    Drives drives = new Drives(component, model.system().isSteadyOnSegments(), pool);
    equations = new CovarianceEquations(component, pairs, drives, dense, pool);
    layout = equations.layout();
    state = equations.initialState(means);
    integrator = new Extrapolation(state, means.length, layout.results(), tolerance, pool);
    integrals = new BondIntegrals(component, layout, drives);
    nextOrder = new NextOrderEstimate(component, layout, integrals);
    range = new RangeEstimate(component, pairs, layout, integrals);
    spread = new ErrorSpread(component, integrals);
    damping = component.damping();
    frames = component.frames();
    lengths = new double[component.spins()];
  }

  /**
   * Throws {@link Grid.TooFine} if the window is far too long. A radian takes up to a few steps, so
   * it counts as a panel.
   *
   * @throws UnsupportedModelException if the damping is too stiff
   */
  static void allow(Model model, ConnectedSpins component) {
    double lifetimes = component.damping().fastest() * model.end();
    if (!(lifetimes <= Limits.PANELS)) {
      throw SolverChecks.refusal(
          "l0, g1",
          "the window is %.3g times the shortest lifetime of a spin, each takes a step, and the limit is %s; shorten the window, or lower the largest rate"
              .formatted(lifetimes, Limits.PANELS));
    }
    Grid.allow(Math.max(component.frames().angle(model), 2 * ModelScale.of(model).drivePanels()));
  }

  /** Returns the numerical error that a pass allows itself. */
  static double tolerance(Model model, Options options) {
    return Math.min(LOOSEST, options.tolerance(model));
  }

  /**
   * Hands over the values at all output times, in rising order, and returns how often the equations
   * were evaluated.
   */
  long run(Output output) {
    double[] times = model.times();
    Deque<Integer> waiting =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> times[k]))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<Segment> segments = model.system().segments(model.end());
    for (Segment segment : segments) {
      // Half of the tolerance goes to the segments by their durations, and half in equal parts.
      double share =
          (segment.isKick() ? 0 : segment.length() / model.end()) + 1.0 / segments.size();
      double offset = 0;
      while (!waiting.isEmpty()
          && times[waiting.element()] * (1 + Breakpoint.SAME_INSTANT) < segment.end()) {
        double next = Math.max(offset, times[waiting.element()] - segment.start());
        advance(segment, offset, next, share / 2);
        offset = next;
        int time = waiting.remove();
        output.accept(time, values(times[time]));
      }
      advance(segment, offset, segment.length(), share / 2);
      numericalError += segment.isKick() ? frames.rounding(segment.start()) : 0;
    }
    waiting.forEach(time -> output.accept(time, values(times[time])));
    options.progress().report(stage, PROGRESS_STEPS, PROGRESS_STEPS);
    return evaluations;
  }

  /** Integrates from one offset to another, in a segment that may use a share of the tolerance. */
  private void advance(Segment segment, double from, double to, double share) {
    Extrapolation.Slope slope =
        (offset, y, out) -> {
          options.progress().report(stage, progress, PROGRESS_STEPS);
          evaluations++;
          equations.slope(segment, offset, y, out);
        };
    boolean steady = segment.isKick() || model.system().isSteadyOnSegments();
    double wanted = segment.isKick() ? kickStep : timeStep;
    for (double offset = from; offset < to; ) {
      double longest = steady ? wanted : Math.min(wanted, LONGEST_STEP * segment.length());
      longest = segment.isKick() ? longest : Math.min(longest, STABLE_STEP / damping.fastest());
      boolean last = to - offset <= longest;
      double length = last ? to - offset : longest;
      boolean brief = offset > 0 && length < longest / 4;
      double time = segment.isKick() ? offset : segment.start() + offset;
      double part = tolerance * share * length / segment.length();
      double noise = steady ? 0 : Math.min(MOST_NOISE, Math.ulp(time) / length / 4);
      double allowed = Math.max(part, Math.max(LEAST_SHARE * tolerance, noise));
      boolean accepted = integrator.step(slope, offset, length, steady || brief ? 2 : 3, allowed);
      // A step that was cut short says nothing against a longer one.
      boolean cutShort =
          accepted
              && length < wanted
              && Double.isFinite(wanted)
              && integrator.nextLength() > length;
      wanted = cutShort ? Math.max(wanted, integrator.nextLength()) : integrator.nextLength();
      if (accepted) {
        offset = last ? to : offset + length;
        progress =
            segment.isKick()
                ? progress
                : (long) ((PROGRESS_STEPS - 1) * segment.time(offset) / model.end());
        // An estimate that happens to be far below what was allowed is not believed.
        numericalError += Math.max(integrator.error(), part / 2);
        follow(segment.isKick() ? 0 : length);
      }
      if (!accepted && wanted < Breakpoint.SAME_INSTANT * time) {
        // The drive is singular, and no number of steps would do.
        Grid.allow(Double.POSITIVE_INFINITY);
      } else if (!(accepted && last)) {
        Grid.allow(++freeSteps / STEPS_PER_PANEL);
      }
    }
    if (segment.isKick()) {
      kickStep = wanted;
    } else {
      timeStep = wanted;
    }
  }

  /** Updates the estimates after a step that took some time. */
  private void follow(double time) {
    // Spins pass their errors on, so an error is forgotten only as fast as every spin forgets.
    double left = Math.exp(-damping.slowest() * time);
    if (integrator.largest() > DIVERGED || numericalError == Double.POSITIVE_INFINITY) {
      Arrays.fill(state, layout.mean(1, 0), state.length, 0);
      numericalError = Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < lengths.length; i++) {
      double length =
          Blocks.norm(state, layout.mean(0, i), 3) + Blocks.norm(state, layout.mean(1, i), 3);
      lengths[i] = Math.max(left * lengths[i], Math.min(0.5, length));
    }
    integrals.follow(state, time);
    nextOrder.follow(state, left);
    range.follow(state, lengths, left);
  }

  private IntFunction<SpinValue> values(double time) {
    // The numerical error is that of the worst component, and ⟨S⟩ has three.
    double numerical = Math.sqrt(3) * numericalError + frames.rounding(time);
    double negligible = Math.min(1e-7, tolerance) / 10;
    double[] other = spread.of(nextOrder.errors(), lengths, negligible);
    double[] dropped = spread.of(range.errors(), lengths, negligible);
    return spin ->
        new SpinValue(
            frames.toLaboratory(spin, time, state, layout.mean(0, spin)),
            frames.toLaboratory(spin, time, state, layout.mean(1, spin)),
            dropped[spin],
            other[spin] + numerical);
  }
}
