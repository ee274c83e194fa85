package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.List;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.PhaseTracker;
import org.quantumstar.oracles.internal.Timeline;

/** Follows A = ⟨Ψ₀|ψ⟩ and its phase through every step. Used once. */
final class AmplitudeRecorder implements Recorder {

  /**
   * The relative rounding error that differences of high order leave in an interpolant. It is an
   * empirical margin; {@code HardCasesTest} checks that the steps do not stall where A = 0.
   */
  private static final double INTERPOLANT_NOISE = 1e-9;

  private final ProductState start;
  private final Timeline timeline;
  private final AmplitudeSeries series;
  private final double budget;
  private final double tolerance;

  /** The phase of the state's own amplitude, and −∫⟨H⟩dt, which the steps leave out of it. */
  private double phase;

  private double carrier;

  /** Whether the last step left A within its error of zero, where a symmetry may keep it. */
  private boolean vanished;

  private double neededBudget = Double.POSITIVE_INFINITY;

  /**
   * Prepares for a pass.
   *
   * @param budget the error allowed in the final state
   * @param tolerance the error allowed in log A
   */
  AmplitudeRecorder(
      ProductState start,
      Timeline timeline,
      AmplitudeSeries series,
      double budget,
      double tolerance) {
    this.start = start;
    this.timeline = timeline;
    this.series = series;
    this.budget = budget;
    this.tolerance = tolerance;
  }

  /** Returns a smaller budget, if this one was too large for the smallest |A|; or else infinity. */
  double neededBudget() {
    return neededBudget;
  }

  @Override
  public Probe probe(boolean outputsInside) {
    return start::overlap;
  }

  /**
   * An interpolant must be precise at any output, and show on which side A passes zero. Once A is
   * zero within its error, there is no side to find, and shorter steps would not help.
   */
  @Override
  public AllowedErrors allowedErrors(List<Interpolant> interpolants) {
    PhaseTracker trial = follow(interpolants.get(0));
    trial.advance(1);
    return new AllowedErrors(
        Math.max(budget / 2, tolerance / 4 * trial.smallest()),
        trial.smallest() / 8 + INTERPOLANT_NOISE * (vanished ? 1 : interpolants.get(0).size()));
  }

  private PhaseTracker follow(Interpolant amplitude) {
    return new PhaseTracker(amplitude, -1, phase, 0.25, ROUNDING * amplitude.size());
  }

  @Override
  public void record(AcceptedStep step, double[] state, int firstOutput, int endOutput) {
    Interpolant amplitude = step.interpolants().get(0);
    double length = step.to() - step.from();
    PhaseTracker tracker = follow(amplitude);
    for (int output = firstOutput; output < endOutput; output++) {
      double offset = timeline.offset(output);
      tracker.advance(step.position(offset));
      double error = step.stateError() + (offset < step.to() ? amplitude.error() : 0);
      double angle = tracker.phase() + carrier - step.energy() * (offset - step.from());
      series.set(output, Math.log(tracker.modulus()), angle, error / tracker.modulus());
      if (series.error(output) > tolerance) {
        need(tolerance, tracker.modulus() - step.stateError());
      }
    }
    tracker.advance(1);
    if (tracker.smallest() <= 2 * step.stateError()) {
      series.markPhaseAmbiguous(
          step.segment().time(step.from() + (tracker.nearest() + 1) / 2 * length));
      need(1, tracker.smallest() - step.stateError());
    }
    vanished = tracker.modulus() <= 2 * step.stateError();
    phase = tracker.phase();
    carrier -= step.energy() * length;
  }

  private void need(double relativeError, double leastModulus) {
    neededBudget = Math.min(neededBudget, relativeError * Math.max(0, leastModulus) / 4);
  }
}
