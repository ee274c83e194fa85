package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.time.Winding;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * The weak amplitude Tr[ρ P(t)] of one spin in a given field, followed from t = 0 to an end. It
 * cuts each of the field's panels into as many parts as the tolerance needs.
 */
public final class ReturnPath {
  /** The largest ∫|b|/2 over a part. */
  private static final double ROTATION_ANGLE = 1.5;

  /**
   * The amplitude at one place.
   *
   * @param log its logarithm, with the phase continuous along the path
   * @param modulus its size relative to the ket's: 1 for a perfect return, and 0 at a zero
   */
  public record Point(double time, Complex log, double modulus) {}

  /** All that the path has gathered, so that a panel can be tried again. */
  private record State(
      Purification ket,
      Complex overlap,
      double logNorm,
      long turns,
      double error,
      Point mark,
      double nearest,
      double nearestTime) {
    /** Returns the point whose ket has grown by {@code norm} since, and has a unit overlap. */
    Point point(double time, Complex value, int moreTurns, double norm) {
      double phase = value.getArgument() + 2 * Math.PI * (double) (turns + moreTurns);
      return new Point(
          time, new Complex(logNorm + Math.log(norm * value.abs()), phase), value.abs());
    }
  }

  private final SpinField field;
  private final Purification initial;
  private final GridPoint end;
  private final GridPoint mark;
  private final int[] parts;
  private State state;

  /**
   * Follows the path.
   *
   * @param mark a place, not after the end, whose amplitude is wanted too
   * @throws Grid.TooFine if the field is too strong for the window
   */
  public ReturnPath(
      Lanes lanes,
      SpinField field,
      InitialState spin,
      WindowPosition mark,
      WindowPosition end,
      double tolerance) {
    this.field = field;
    initial = Purification.of(spin);
    this.end = field.grid().locate(end);
    this.mark = field.grid().locate(mark);
    parts = new int[this.end.panel() + 1];
    double total = fewestParts(field, parts.length);
    state = new State(initial, Complex.ONE, 0, 0, 0, new Point(0, Complex.ZERO, 1), 1, 0);
    Stepper stepper = new Stepper(lanes, field);
    for (int p = 0; p < parts.length; p++) {
      State before = state;
      parts[p] = (int) Math.max(1, Math.ceil(field.rotationAngle(p) / ROTATION_ANGLE));
      while (!cross(stepper, p, tolerance / total)) {
        state = before;
        int more = (parts[p] + 1) / 2;
        parts[p] += more;
        total += more;
        Grid.allow(total);
      }
    }
  }

  /**
   * Returns the fewest parts for a field's first panels.
   *
   * @throws Grid.TooFine if they are too many
   */
  public static double fewestParts(SpinField field, int panels) {
    double total = 0;
    for (int p = 0; p < panels; p++) {
      total += Math.max(1, Math.ceil(field.rotationAngle(p) / ROTATION_ANGLE));
    }
    Grid.allow(total);
    return total;
  }

  private boolean cross(Stepper stepper, int p, double allowed) {
    Panel panel = field.grid().panel(p);
    double partsToEnd = (p == end.panel() ? end.fraction() : 1) * parts[p];
    double marked = p == mark.panel() ? mark.fraction() * parts[p] : -1;
    Winding winding = new Winding();
    for (int part = 0; part < partsToEnd; part++) {
      stepper.solve(state.ket, p, part, parts[p]);
      double error = stepper.error();
      if (error > allowed + panel.noise() * stepper.spin.rotationAngle[0]) {
        return false;
      }
      for (int j = 0; j < NODES; j++) {
        int node = j;
        Complex value = initial.overlap(initial.moved(lane -> stepper.atNode(lane, node)).unit());
        winding.re[j] = value.getReal();
        winding.im[j] = value.getImaginary();
      }
      winding.begin(state.overlap.getReal(), state.overlap.getImaginary());
      Point point = state.mark;
      double nearest = state.nearest;
      double nearestTime = state.nearestTime;
      if (marked > part && marked <= part + 1) {
        double place = marked - part;
        Purification ket = initial.moved(lane -> stepper.at(lane, place));
        Complex value = initial.overlap(ket.unit());
        int turns = winding.turnsTo(place, value.getReal(), value.getImaginary());
        point = state.point(panel.time(mark.fraction()), value, turns, ket.norm());
        winding.nearestFrom(place);
        nearest = point.modulus();
        nearestTime = point.time();
      }
      double fraction = Math.min(1, partsToEnd - part);
      Purification ket = initial.moved(lane -> stepper.at(lane, fraction));
      Complex value = initial.overlap(ket.unit());
      int turns = winding.turnsTo(fraction, value.getReal(), value.getImaginary());

      if (winding.nearest() < nearest) {
        nearest = winding.nearest();
        nearestTime = panel.time((part + winding.nearestAt()) / parts[p]);
      }
      state =
          new State(
              ket.unit(),
              value,
              state.logNorm + Math.log(ket.norm()),
              state.turns + turns,
              state.error + error + panel.rounding(stepper.spin.rotationAngle[0]),
              point,
              nearest,
              nearestTime);
    }
    return true;
  }

  public Point end() {
    return state.point(field.grid().panel(end.panel()).time(end.fraction()), state.overlap, 0, 1);
  }

  public Point mark() {
    return state.mark;
  }

  /** Returns about the least modulus between the mark and the end. */
  public double nearest() {
    return state.nearest;
  }

  /** Returns the time of {@link #nearest}. */
  public double nearestTime() {
    return state.nearestTime;
  }

  /** Returns the estimated numerical error of the logarithm at the end. */
  public double error() {
    return state.error / state.overlap.abs();
  }

  /** Returns the logarithm of the final ket's norm, which {@link Point#modulus} is relative to. */
  public double logNorm() {
    return state.logNorm;
  }

  /** Returns the estimated numerical error of the final ket, relative to its norm. */
  public double ketError() {
    return state.error;
  }

  /** Returns how many parts each panel up to the end was cut into. */
  public int[] parts() {
    return parts.clone();
  }
}
