package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.List;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.PhaseTracker;
import org.quantumstar.oracles.internal.Timeline;

/** Follows A = ⟨Ψ₀|ψ⟩ and its phase through every step. Used once. */
final class AmplitudeRecorder implements Recorder {
  /** Differences of high order leave so much noise in an interpolant, relative to its size. */
  private static final double INTERPOLANT_NOISE = 1e-9;

  private final ProductState start;
  private final Timeline timeline;
  private final AmplitudeSeries trace;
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
      ProductState start, Model model, Timeline timeline, double budget, double tolerance) {
    this.start = start;
    this.timeline = timeline;
    trace = new AmplitudeSeries(model);
    this.budget = budget;
    this.tolerance = tolerance;
  }

  AmplitudeSeries trace() {
    return trace;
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
   * An interpolant must be precise at any output, and show on which side A passes zero. An A that
   * has vanished has no side, and no step would make its noise smooth.
   */
  @Override
  public Demand demand(List<Interpolant> curves) {
    PhaseTracker trial = follow(curves.get(0));
    trial.advance(1);
    return new Demand(
        Math.max(budget / 2, tolerance / 4 * trial.smallest()),
        trial.smallest() / 8 + INTERPOLANT_NOISE * (vanished ? 1 : curves.get(0).size()));
  }

  private PhaseTracker follow(Interpolant amplitude) {
    return new PhaseTracker(amplitude.curve(), -1, phase, 0.25, ROUNDING * amplitude.size());
  }

  @Override
  public void record(Stride stride, double[] state, int firstOutput, int endOutput) {
    Interpolant amplitude = stride.curves().get(0);
    double length = stride.to() - stride.from();
    PhaseTracker winding = follow(amplitude);
    for (int output = firstOutput; output < endOutput; output++) {
      double offset = timeline.offset(output);
      winding.advance(stride.place(offset));
      double error = stride.stateError() + (offset < stride.to() ? amplitude.error() : 0);
      double angle = winding.phase() + carrier - stride.energy() * (offset - stride.from());
      trace.set(output, Math.log(winding.modulus()), angle, error / winding.modulus());
      if (trace.error(output) > tolerance) {
        need(tolerance, winding.modulus() - stride.stateError());
      }
    }
    winding.advance(1);
    if (winding.smallest() <= 2 * stride.stateError()) {
      trace.loseBranch(stride.leg().time(stride.from() + (winding.nearest() + 1) / 2 * length));
      need(1, winding.smallest() - stride.stateError());
    }
    vanished = winding.modulus() <= 2 * stride.stateError();
    phase = winding.phase();
    carrier -= stride.energy() * length;
  }

  private void need(double relativeError, double leastModulus) {
    neededBudget = Math.min(neededBudget, relativeError * Math.max(0, leastModulus) / 4);
  }
}
