package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.GraggStepper.Attempt;
import org.quantumstar.oracles.internal.statevector.Recorder.Demand;
import org.quantumstar.oracles.internal.statevector.Recorder.Stride;
import org.quantumstar.oracles.internal.statevector.StepControl.Step;

/**
 * One pass of a state vector along a timeline. The evolution is unitary, so the steps' errors add
 * up to a bound on the error of the state, and so of what is read from it.
 */
final class Evolution {
  /** No step is asked for a smaller error than this. */
  private static final double FINEST = 8 * ROUNDING;

  /** A step may miss its aim by this factor, since the errors that were made are what counts. */
  private static final double LENIENCE = 3;

  /** On long steps the highest order is little better than the next, and may be a little worse. */
  private static final double CAUTION = 16;

  private static final int MOST_ATTEMPTS = 2_000_000;
  private static final int PROGRESS_STEPS = 1000;

  private final GraggStepper stepper;
  private final DriveResolution roughness;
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
  private double interpolatedReach = Double.POSITIVE_INFINITY;
  private int output;

  /** Prepares a pass, given the error that is allowed in the final state. */
  Evolution(
      Hamiltonian hamiltonian, Model model, Timeline timeline, double budget, Recorder recorder) {
    stepper = new GraggStepper(hamiltonian);
    roughness = new DriveResolution(hamiltonian.nodes());
    this.timeline = timeline;
    this.recorder = recorder;
    window = model.end();
    this.budget = budget;
    output = timeline.firstOutput(0);
  }

  /** Refuses a leg on which ∫‖H‖ dt is too large for the steps that are allowed. */
  static void requireFewSteps(double action) {
    if (action > MOST_ATTEMPTS * StepControl.MOST_ACTION) {
      throw new NotApplicableException(
          "its fields turn it too often to follow in "
              + ErrorText.number(MOST_ATTEMPTS)
              + " steps (a rotating frame may remove the fastest)");
    }
  }

  /** Makes the pass, and returns whether rounding leaves room for a finer one to do better. */
  boolean run(String stage, Progress progress) {
    for (int index = 0; index < timeline.legs().size(); index++) {
      Segment leg = timeline.legs().get(index);
      Crossing crossing = new Crossing(leg, timeline.firstOutput(index + 1));
      DoubleConsumer reached =
          offset -> {
            double done = leg.time(offset) / Math.max(window, Double.MIN_NORMAL);
            progress.report(stage, (long) (done * (PROGRESS_STEPS - 1)), PROGRESS_STEPS);
          };
      while (crossing.offset < leg.length()) {
        crossing.step(reached);
      }
    }
    progress.report(stage, PROGRESS_STEPS, PROGRESS_STEPS);
    return truncation > 2 * (rounding + CAUTION * FINEST * (double) steps);
  }

  double norm() {
    return stepper.norm();
  }

  private double stateError() {
    return truncation + rounding + Math.sqrt(roundingVariance);
  }

  /** The way across one leg. */
  private final class Crossing {
    private final Segment leg;
    private final int endOutput;
    private double offset;
    private double lastNorm;
    private int attempts;

    Crossing(Segment leg, int endOutput) {
      this.leg = leg;
      this.endOutput = endOutput;
    }

    void step(DoubleConsumer reached) {
      double norm = stepper.begin(leg, offset);
      if (offset == 0) {
        control.enter(norm);
        rounding += norm * leg.timeRounding();
      } else {
        rounding += 4 * Segment.CLEARANCE * Math.abs(norm - lastNorm) * leg.timeRounding();
      }
      lastNorm = norm;
      // Half of the budget is shared out by time, and half by leg.
      double perLength =
          budget
              / 2
              * ((leg.isKick() ? 0 : 1 / window) + 1 / leg.length() / timeline.legs().size());
      double floor = FINEST + norm * leg.timeRounding() / 64;
      DoubleUnaryOperator allowed = length -> Math.max(floor, perLength * length / CAUTION);
      double limit = leg.length();
      while (true) {
        double nextOutput = output < endOutput ? timeline.offset(output) : leg.length();
        double target = Math.min(limit, Math.max(nextOutput, offset + 2 * interpolatedReach));
        Step step = control.choose(target - offset, norm, allowed, nextOutput < target);
        if (offset + step.length() > nextOutput && step.length() > interpolatedReach) {
          target = Math.max(nextOutput, offset + interpolatedReach);
          step = control.choose(target - offset, norm, allowed, nextOutput < target);
        }
        double end = step.length() == target - offset ? target : offset + step.length();
        if (++attempts > MOST_ATTEMPTS || !(end > offset)) {
          throw new NotApplicableException(
              "the drives are too fast or too strong to follow near t = "
                  + ErrorText.number(leg.time(offset)));
        }
        double unresolved = roughness.of(leg, offset, end - offset);
        if (unresolved > CAUTION * allowed.applyAsDouble(end - offset)) {
          control.learn(step, unresolved, floor, false);
          continue;
        }
        Attempt attempt =
            stepper.attempt(
                leg,
                offset,
                end - offset,
                step.runs(),
                recorder.probe(nextOutput < end),
                share -> reached.accept(offset + share * (end - offset)));
        boolean accurate = attempt.error() <= LENIENCE * allowed.applyAsDouble(end - offset);
        control.learn(step, attempt.error(), floor, accurate);
        if (accurate) {
          if (canInterpolate(attempt.curves(), end - offset, step.runs(), nextOutput < end)) {
            accept(attempt, end, norm);
            return;
          }
          limit = nextOutput < end ? limit : offset + (end - offset) / 2;
        }
      }
    }

    private boolean canInterpolate(
        List<Interpolant> curves, double length, int runs, boolean outputs) {
      Demand demand = recorder.demand(curves);
      double error = Interpolant.error(curves);
      double gain = Math.pow(demand.atOutputs() / (error + Double.MIN_NORMAL), 0.5 / runs);
      if (outputs) {
        interpolatedReach = length * Math.min(2, 0.9 * gain);
        return gain >= 1;
      }
      boolean proven = gain >= 1 && !curves.isEmpty();
      interpolatedReach = Math.max(1.1 * interpolatedReach, proven ? length : 0);
      return gain >= 1 || error <= demand.otherwise();
    }

    private void accept(Attempt attempt, double end, double norm) {
      stepper.accept();
      steps++;
      truncation += attempt.error() + (CAUTION - 1) * Math.max(0, attempt.error() - 2 * ROUNDING);
      roundingVariance += Math.pow(attempt.rounding(), 2);
      rounding += ROUNDING * norm * (end - offset);
      int first = output;
      while (output < endOutput && timeline.offset(output) <= end) {
        output++;
      }
      Stride stride =
          new Stride(leg, offset, end, attempt.curves(), stepper.energy(), stateError());
      recorder.record(stride, stepper.state(), first, output);
      offset = end;
    }
  }
}
