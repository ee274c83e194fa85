package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;

/**
 * A piece of the evolution on which the Hamiltonian is smooth. A place on it is an offset x from 0
 * to its {@link #length}, and the state obeys i dψ/dx = H(x) ψ there.
 *
 * <p>A kick is a segment too. Its length is 1, its field is the angle times the axis, and its
 * couplings are zero. So a solver that integrates each of {@link SpinSystem#segments} in turn needs
 * no code for kicks, and its phase follows a kick as it would follow a very short pulse. Immutable.
 */
public final class Segment {
  private static final int NO_KICK = -1;

  /** Drives are read at least this many ulps of t inside a segment, on its side of a jump. */
  public static final int CLEARANCE = 16;

  private final double start;
  private final double end;
  private final int kick;
  private final double clearance;

  private Segment(double start, double end, int kick, double clearance) {
    this.start = start;
    this.end = end;
    this.kick = kick;
    this.clearance = Math.min(clearance, (end - start) / 2);
  }

  static List<Segment> upTo(double time, List<Breakpoint> breakpoints) {
    if (!(time >= 0 && time <= breakpoints.get(breakpoints.size() - 1).time())) {
      throw new IllegalArgumentException("the time " + time + " is outside the model's window");
    }
    List<Segment> segments = new ArrayList<>();
    double start = 0;
    for (Breakpoint breakpoint : breakpoints) {
      boolean reached = breakpoint.time() <= time * (1 + Breakpoint.SAME_INSTANT);
      double end = reached ? breakpoint.time() : time;
      if (end > start) {
        segments.add(new Segment(start, end, NO_KICK, CLEARANCE * Math.ulp(end)));
      }
      if (!reached) {
        break;
      }
      breakpoint.kicks().forEach(item -> segments.add(new Segment(end, end, item, 0)));
      start = end;
    }
    return List.copyOf(segments);
  }

  /**
   * Returns a segment on which every drive keeps the value that it has halfway between the two
   * times.
   */
  public static Segment atMidpoint(double start, double end) {
    return new Segment(start, end, NO_KICK, Double.POSITIVE_INFINITY);
  }

  /** Returns whether this is a kick, which takes no time. */
  public boolean isKick() {
    return kick != NO_KICK;
  }

  /** Returns the time at which it starts. */
  public double start() {
    return start;
  }

  /** Returns the time at which it ends. */
  public double end() {
    return end;
  }

  /** Returns its duration, or 1 for a kick. */
  public double length() {
    return isKick() ? 1 : end - start;
  }

  /** Returns start + offset, kept {@link #CLEARANCE} away from the ends. Drives are read there. */
  public double time(double offset) {
    return Math.max(start + clearance, Math.min(end - clearance, start + offset));
  }

  /** Returns how far rounding may have moved the segment's ends, in units of time. */
  public double timeRounding() {
    return isKick() ? 0 : Math.ulp(end);
  }

  /** Returns the Hamiltonian of one spin alone at an offset. */
  public FieldMatrix<Complex> hamiltonian(SiteValues values, double offset) {
    return isKick() ? values.kickGenerator(kick, start) : values.hamiltonian(time(offset));
  }

  /** Writes a spin's field at an offset. */
  public void field(SiteValues values, double offset, double[] out) {
    if (isKick()) {
      values.kick(kick, start, out);
    } else {
      values.field(time(offset), out);
    }
  }

  /** Writes the nine entries of a coupling at an offset, row by row. */
  public void coupling(BondValues values, double offset, double[] out) {
    if (isKick()) {
      Arrays.fill(out, 0);
    } else {
      values.coupling(time(offset), out);
    }
  }

  /** Writes the nine entries of a spin's quadratic term at an offset, row by row. */
  public void quadratic(SiteValues values, double offset, double[] out) {
    coupling(values::quadratic, offset, out);
  }
}
