package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.Trace.ROUNDING;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Leg;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.Winding;
import org.quantumstar.oracles.internal.statevector.Extrapolation.Attempt;
import org.quantumstar.oracles.internal.statevector.StepControl.Step;

/**
 * One pass of a state vector along a timeline. The evolution is unitary, so the steps' errors add
 * up to a bound on the error of the state, and so of A.
 */
final class Evolution {
  /** No step is asked for a smaller error than this. */
  private static final double FINEST = 8 * ROUNDING;

  /** Differences of high order leave so much noise in an interpolant, relative to its size. */
  private static final double INTERPOLANT_NOISE = 1e-9;

  /** A step may miss its aim by this factor, since the errors that were made are what counts. */
  private static final double LENIENCE = 3;

  /** On long steps the highest order is little better than the next, and may be a little worse. */
  private static final double CAUTION = 16;

  private static final int MOST_ATTEMPTS = 2_000_000;
  private static final int PROGRESS_STEPS = 1000;

  private final Extrapolation stepper;
  private final Roughness roughness;
  private final StepControl control = new StepControl();
  private final Timeline timeline;
  private final Trace trace;
  private final double window;
  private final double budget;
  private final double tolerance;

  /** The phase of the state's own amplitude, and −∫⟨H⟩dt, which the steps leave out of it. */
  private double phase;

  private double carrier;
  private double truncation;

  /** Rounding in H and in the times adds up; that in the arithmetic of steps is a random walk. */
  private double rounding;

  private double roundingVariance;
  private long steps;
  private double interpolatedReach = Double.POSITIVE_INFINITY;
  private double neededBudget = Double.POSITIVE_INFINITY;
  private int output;

  /**
   * Prepares a pass.
   *
   * @param budget the error allowed in the final state
   * @param tolerance the error allowed in log A
   */
  Evolution(
      Hamiltonian hamiltonian, Model model, Timeline timeline, double budget, double tolerance) {
    stepper = new Extrapolation(hamiltonian);
    roughness = new Roughness(hamiltonian.nodes());
    this.timeline = timeline;
    trace = new Trace(model);
    window = model.end();
    this.budget = budget;
    this.tolerance = tolerance;
    output = timeline.firstOutput(0);
  }

  /** Refuses a leg on which ∫‖H‖ dt is too large for the steps that are allowed. */
  static void requireFewSteps(double action) {
    if (action > MOST_ATTEMPTS * StepControl.MOST_ACTION) {
      throw new Misfit(
          "its fields turn it too often to follow in "
              + Words.number(MOST_ATTEMPTS)
              + " steps (a rotating frame may remove the fastest)");
    }
  }

  Trace run(String stage, Progress progress) {
    for (int index = 0; index < timeline.legs().size(); index++) {
      Leg leg = timeline.legs().get(index);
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
    return trace;
  }

  /**
   * Returns a smaller budget, if this one proved too large for the smallest |A| on the way and
   * rounding leaves room to do better; or else infinity.
   */
  double betterBudget() {
    boolean room = truncation > 2 * (rounding + CAUTION * FINEST * (double) steps);
    return room ? neededBudget : Double.POSITIVE_INFINITY;
  }

  double norm() {
    return stepper.norm();
  }

  private double stateError() {
    return truncation + rounding + Math.sqrt(roundingVariance);
  }

  /** The way across one leg. */
  private final class Crossing {
    private final Leg leg;
    private final int endOutput;
    private double offset;
    private double lastNorm;
    private int attempts;

    Crossing(Leg leg, int endOutput) {
      this.leg = leg;
      this.endOutput = endOutput;
    }

    void step(DoubleConsumer reached) {
      double norm = stepper.begin(leg, offset);
      if (offset == 0) {
        control.enter(norm);
        rounding += norm * leg.timeRounding();
      } else {
        rounding += 4 * Leg.CLEARANCE * Math.abs(norm - lastNorm) * leg.timeRounding();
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
          throw new Misfit(
              "the drives are too fast or too strong to follow near t = "
                  + Words.number(leg.time(offset)));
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
                share -> reached.accept(offset + share * (end - offset)));
        boolean accurate = attempt.error() <= LENIENCE * allowed.applyAsDouble(end - offset);
        control.learn(step, attempt.error(), floor, accurate);
        if (accurate) {
          if (canInterpolate(attempt.amplitude(), end - offset, step.runs(), nextOutput < end)) {
            accept(attempt, end, norm);
            return;
          }
          limit = nextOutput < end ? limit : offset + (end - offset) / 2;
        }
      }
    }

    /** An interpolant must show on which side A passes zero, and be precise at any output. */
    private boolean canInterpolate(
        Interpolant amplitude, double length, int runs, boolean outputs) {
      Winding trial = follow(amplitude);
      trial.advance(1);
      double allowed = Math.max(budget / 2, tolerance / 4 * trial.smallest());
      double gain = Math.pow(allowed / (amplitude.error() + Double.MIN_NORMAL), 0.5 / runs);
      if (outputs) {
        interpolatedReach = length * Math.min(2, 0.9 * gain);
        return gain >= 1;
      }
      interpolatedReach = Math.max(1.1 * interpolatedReach, gain >= 1 ? length : 0);
      return gain >= 1
          || amplitude.error() <= trial.smallest() / 8 + INTERPOLANT_NOISE * amplitude.size();
    }

    private Winding follow(Interpolant amplitude) {
      return new Winding(amplitude.curve(), -1, phase, 0.25, ROUNDING * amplitude.size());
    }

    private void accept(Attempt attempt, double end, double norm) {
      stepper.accept();
      steps++;
      truncation += attempt.error() + (CAUTION - 1) * Math.max(0, attempt.error() - 2 * ROUNDING);
      roundingVariance += Math.pow(attempt.rounding(), 2);
      rounding += ROUNDING * norm * (end - offset);
      Winding winding = follow(attempt.amplitude());
      for (; output < endOutput && timeline.offset(output) <= end; output++) {
        double elapsed = timeline.offset(output) - offset;
        winding.advance(2 * elapsed / (end - offset) - 1);
        boolean inside = timeline.offset(output) < end;
        double error = stateError() + (inside ? attempt.amplitude().error() : 0);
        double angle = winding.phase() + carrier - stepper.energy() * elapsed;
        trace.set(output, Math.log(winding.modulus()), angle, error / winding.modulus());
        if (trace.error(output) > tolerance) {
          need(tolerance, winding.modulus());
        }
      }
      winding.advance(1);
      if (winding.smallest() <= 2 * stateError()) {
        trace.loseBranch(leg.time(offset + (winding.nearest() + 1) / 2 * (end - offset)));
        need(1, winding.smallest());
      }
      phase = winding.phase();
      carrier -= stepper.energy() * (end - offset);
      offset = end;
    }

    private void need(double relativeError, double modulus) {
      double surely = Math.max(0, modulus - stateError());
      neededBudget = Math.min(neededBudget, relativeError * surely / 4);
    }
  }
}
