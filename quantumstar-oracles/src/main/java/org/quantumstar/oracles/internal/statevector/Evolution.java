package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.GraggStepper.Attempt;
import org.quantumstar.oracles.internal.statevector.Recorder.AcceptedStep;
import org.quantumstar.oracles.internal.statevector.Recorder.AllowedErrors;
import org.quantumstar.oracles.internal.statevector.StepControl.Step;

/**
 * One pass of a state vector along a timeline. The evolution is unitary, so the steps' errors add
 * up to a bound on the error of the state, and so of what is read from it.
 */
final class Evolution {
  /** No step is asked for a smaller error than this. */
  private static final double LEAST_STEP_ERROR = 8 * ROUNDING;

  /** A step may exceed its allowed error by this factor. The estimate sums the actual errors. */
  private static final double ACCEPTANCE_FACTOR = 3;

  /**
   * The factor on a step's error estimate, since on long steps the highest order may be no better
   * than the next. It is an empirical margin, which {@code AgreementProperties} tests.
   */
  private static final double ERROR_FACTOR = 16;

  private static final int MOST_ATTEMPTS = 2_000_000;

  private final GraggStepper stepper;
  private final DriveResolution resolution;
  private final StepControl control = new StepControl();
  private final Timeline timeline;
  private final Recorder recorder;
  private final double window;
  private final double budget;
  private double truncation;

  /** Rounding in H and in the times adds up; that in the arithmetic of steps is a random walk. */
  private double rounding;

  private double roundingVariance;
  private long steps;

  /** The longest step whose interpolant is expected to be precise enough for outputs inside it. */
  private double interpolatedLength = Double.POSITIVE_INFINITY;

  private int output;
  private double offset;
  private double lastNorm;
  private int attempts;

  /**
   * Prepares a pass from a state, whose array it overwrites, given the error that is allowed in the
   * final state.
   */
  Evolution(
      Hamiltonian hamiltonian,
      double[] start,
      Model model,
      Timeline timeline,
      double budget,
      Recorder recorder) {
    stepper = new GraggStepper(hamiltonian, start);
    resolution = new DriveResolution(hamiltonian.layout);
    this.timeline = timeline;
    this.recorder = recorder;
    window = model.end();
    this.budget = budget;
    output = timeline.firstOutput(0);
  }

  /**
   * Refuses a segment on which ∫‖H‖ dt, or the number of panels that the drives need, is too large
   * for the steps that are allowed.
   */
  static void requireFewSteps(double normIntegral, double drivePanels) {
    if (Math.max(normIntegral / StepControl.MOST_NORM_INTEGRAL, drivePanels) > MOST_ATTEMPTS) {
      throw new NotApplicableException(
          "its fields turn it too often to follow in "
              + ErrorText.number(MOST_ATTEMPTS)
              + " steps (a rotating frame may remove the fastest)");
    }
  }

  /** Makes the pass, and returns whether rounding leaves room for a finer one to do better. */
  boolean run(DoubleConsumer progress) {
    for (int index = 0; index < timeline.segments().size(); index++) {
      Segment segment = timeline.segments().get(index);
      DoubleConsumer reached =
          x -> progress.accept(segment.time(x) / Math.max(window, Double.MIN_NORMAL));
      offset = 0;
      attempts = 0;
      while (offset < segment.length()) {
        step(segment, timeline.firstOutput(index + 1), reached);
      }
    }
    progress.accept(1);
    return truncation > 2 * (rounding + ERROR_FACTOR * LEAST_STEP_ERROR * (double) steps);
  }

  double norm() {
    return stepper.norm();
  }

  /** Takes one step, after as many attempts as it needs. The segment's outputs end at an index. */
  private void step(Segment segment, int endOutput, DoubleConsumer reached) {
    double norm = stepper.begin(segment, offset);
    if (offset == 0) {
      control.enter(norm);
      rounding += norm * segment.timeRounding();
    } else {
      rounding += 4 * Segment.CLEARANCE * Math.abs(norm - lastNorm) * segment.timeRounding();
    }
    lastNorm = norm;
    // Half of the budget is shared out by time, and half by segment.
    double perLength =
        budget
            / 2
            * ((segment.isKick() ? 0 : 1 / window)
                + 1 / segment.length() / timeline.segments().size());
    double floor = LEAST_STEP_ERROR + norm * segment.timeRounding() / 64;
    DoubleUnaryOperator allowed = length -> Math.max(floor, perLength * length / ERROR_FACTOR);
    double limit = segment.length();
    while (true) {
      double nextOutput = output < endOutput ? timeline.offset(output) : segment.length();
      double target = Math.min(limit, Math.max(nextOutput, offset + 2 * interpolatedLength));
      Step step = control.choose(target - offset, norm, allowed, nextOutput < target);
      if (offset + step.length() > nextOutput && step.length() > interpolatedLength) {
        target = Math.max(nextOutput, offset + interpolatedLength);
        step = control.choose(target - offset, norm, allowed, nextOutput < target);
      }
      double end = step.length() == target - offset ? target : offset + step.length();
      if (++attempts > MOST_ATTEMPTS || !(end > offset)) {
        throw new NotApplicableException(
            "the drives are too fast or too strong to follow near t = "
                + ErrorText.number(segment.time(offset)));
      }
      double unresolved = resolution.of(segment, offset, end - offset);
      if (unresolved > ERROR_FACTOR * allowed.applyAsDouble(end - offset)) {
        control.learn(step, unresolved, floor, false);
        continue;
      }
      Attempt attempt =
          stepper.attempt(
              segment,
              offset,
              end - offset,
              step.runs(),
              recorder.probe(nextOutput < end),
              share -> reached.accept(offset + share * (end - offset)));
      boolean accurate = attempt.error() <= ACCEPTANCE_FACTOR * allowed.applyAsDouble(end - offset);
      control.learn(step, attempt.error(), floor, accurate);
      if (accurate) {
        if (canInterpolate(attempt.interpolants(), end - offset, step.runs(), nextOutput < end)) {
          accept(attempt, segment, endOutput, end, norm);
          return;
        }
        limit = nextOutput < end ? limit : offset + (end - offset) / 2;
      }
    }
  }

  private boolean canInterpolate(
      List<Interpolant> interpolants, double length, int runs, boolean outputs) {
    AllowedErrors allowedErrors = recorder.allowedErrors(interpolants);
    double error = Interpolant.error(interpolants);
    double gain = Math.pow(allowedErrors.atOutputs() / (error + Double.MIN_NORMAL), 0.5 / runs);
    if (outputs) {
      interpolatedLength = length * Math.min(2, 0.9 * gain);
      return gain >= 1;
    }
    boolean proven = gain >= 1 && !interpolants.isEmpty();
    interpolatedLength = Math.max(1.1 * interpolatedLength, proven ? length : 0);
    return gain >= 1 || error <= allowedErrors.otherwise();
  }

  private void accept(Attempt attempt, Segment segment, int endOutput, double end, double norm) {
    stepper.accept();
    steps++;
    truncation +=
        attempt.error() + (ERROR_FACTOR - 1) * Math.max(0, attempt.error() - 2 * ROUNDING);
    roundingVariance += Math.pow(attempt.rounding(), 2);
    rounding += ROUNDING * norm * (end - offset);
    int first = output;
    while (output < endOutput && timeline.offset(output) <= end) {
      output++;
    }
    double stateError = truncation + rounding + Math.sqrt(roundingVariance);
    AcceptedStep step =
        new AcceptedStep(
            segment, offset, end, attempt.interpolants(), stepper.energy(), stateError);
    recorder.record(step, stepper.state(), first, output);
    offset = end;
  }
}
