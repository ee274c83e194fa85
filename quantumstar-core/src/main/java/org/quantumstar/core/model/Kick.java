package org.quantumstar.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ideal pulse, exp(−i·angle·n·S) with n the unit vector along the axis, or a train of them. An
 * output at the time of a kick includes it. Immutable.
 */
public final class Kick {
  final Formula time;
  final List<Formula> axis;
  final Formula angle;
  final Formula every;
  final @Nullable Formula count;

  private Kick(
      Formula time, List<Formula> axis, Formula angle, Formula every, @Nullable Formula count) {
    this.time = time;
    this.axis = axis;
    this.angle = angle;
    this.every = every;
    this.count = count;
  }

  /** Returns one kick, by an angle in radians about the axis (x, y, z). */
  public static Kick at(Formula time, Formula x, Formula y, Formula z, Formula angle) {
    return new Kick(time, List.of(x, y, z), angle, Formula.ONE, Formula.ONE);
  }

  /** As {@link #at(Formula, Formula, Formula, Formula, Formula)}, for numbers. */
  public static Kick at(double time, double x, double y, double z, double angle) {
    return at(Formula.of(time), Formula.of(x), Formula.of(y), Formula.of(z), Formula.of(angle));
  }

  /** Returns a train of {@code kicks} such kicks, one per period, the first at this one's time. */
  public Kick repeated(Formula period, Formula kicks) {
    return new Kick(time, axis, angle, period, kicks);
  }

  /** As {@link #repeated(Formula, Formula)}, for numbers. */
  public Kick repeated(double period, int kicks) {
    return repeated(Formula.of(period), Formula.of(kicks));
  }

  /** Returns a train of such kicks that never ends. */
  public Kick repeated(Formula period) {
    return new Kick(time, axis, angle, period, null);
  }
}
