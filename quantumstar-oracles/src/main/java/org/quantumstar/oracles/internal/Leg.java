package org.quantumstar.oracles.internal;

import java.util.Arrays;
import org.quantumstar.core.internal.recipe.Site;

/**
 * A piece of the evolution on which the Hamiltonian is smooth. Places on it are offsets from 0 to
 * its length. A kick is a leg too: of length 1, with angle·axis as the field and no coupling, so
 * that the phase follows the rotation as it would follow a very short pulse. Immutable.
 */
public final class Leg {
  private static final int NO_KICK = -1;

  /** Drives are read so many roundings inside a leg, where they are on its side of a jump. */
  public static final int CLEARANCE = 16;

  private final double start;
  private final double end;
  private final int kick;
  private final double clearance;

  private Leg(double start, double end, int kick, double clearance) {
    this.start = start;
    this.end = end;
    this.kick = kick;
    this.clearance = Math.min(clearance, (end - start) / 2);
  }

  static Leg flow(double start, double end) {
    return new Leg(start, end, NO_KICK, CLEARANCE * Math.ulp(end));
  }

  /** Returns a leg on which every drive keeps the value that it has in the middle. */
  static Leg frozen(double start, double end) {
    return new Leg(start, end, NO_KICK, Double.POSITIVE_INFINITY);
  }

  static Leg kick(double time, int item) {
    return new Leg(time, time, item, 0);
  }

  public boolean isKick() {
    return kick != NO_KICK;
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public double length() {
    return isKick() ? 1 : end - start;
  }

  /** Returns the time at which the drives are read for an offset. */
  public double time(double offset) {
    return Math.max(start + clearance, Math.min(end - clearance, start + offset));
  }

  /** Returns how far rounding may have moved the leg's ends. */
  public double timeRounding() {
    return isKick() ? 0 : Math.ulp(end);
  }

  /** Writes a spin's field at an offset. */
  public void field(Site site, double offset, double[] out) {
    if (isKick()) {
      site.kick(kick, start, out);
    } else {
      site.field(time(offset), out);
    }
  }

  /** Writes a spin's coupling to its parent at an offset. */
  public void coupling(Site site, double offset, double[] out) {
    if (isKick()) {
      Arrays.fill(out, 0);
    } else {
      site.coupling(time(offset), out);
    }
  }
}
