package org.quantumstar.core.model;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * The initial state of a spin, ρ = (1 + p n·σ)/2, for a direction n and a polarization p. With p =
 * 1, the default, it is the coherent state (cos θ/2, e^{iφ} sin θ/2). For a higher spin, p = 1 is
 * the level m = S along n, and a smaller p is the thermal state with ⟨S·n⟩ = pS. Immutable.
 */
public final class State {
  /** Along +z. */
  public static final State UP = along(0, 0, 1);

  /** Along −z. */
  public static final State DOWN = along(0, 0, -1);

  /** No polarization: ρ = 1/2. */
  public static final State MIXED = UP.polarized(0);

  private static final List<String> NAMES =
      List.of("up", "down", "+x", "-x", "+y", "-y", "+z", "-z", "mixed");

  /** Two angles, or three components. */
  final List<Formula> direction;

  final Formula polarization;

  /** The level along the direction, if one is stated. */
  final @Nullable Formula level;

  final Location location;

  private State(
      List<Formula> direction, Formula polarization, @Nullable Formula level, Location location) {
    this.level = level;
    this.direction = direction;
    this.polarization = polarization;
    this.location = location;
  }

  /**
   * Returns {@code up}, {@code down}, {@code +x}, {@code -x}, {@code +y}, {@code -y}, {@code +z},
   * {@code -z} or {@code mixed}.
   *
   * @throws ModelException for any other name
   */
  public static State named(String name) {
    return switch (name.strip().toLowerCase(Locale.ROOT).replace('−', '-')) {
      case "up", "+z" -> UP;
      case "down", "-z" -> DOWN;
      case "+x" -> along(1, 0, 0);
      case "-x" -> along(-1, 0, 0);
      case "+y" -> along(0, 1, 0);
      case "-y" -> along(0, -1, 0);
      case "mixed" -> MIXED;
      default -> {
        String hint = ErrorText.suggestOrList(name, "named states", NAMES);
        throw new ModelException(Location.UNKNOWN, "unknown state " + ErrorText.quote(name) + hint);
      }
    };
  }

  /** Returns the coherent state at the polar angle θ and the azimuth φ, in radians. */
  public static State angles(Formula theta, Formula phi) {
    return new State(List.of(theta, phi), Formula.ONE, null, Location.UNKNOWN);
  }

  /** As {@link #angles(Formula, Formula)}, for numbers. */
  public static State angles(double theta, double phi) {
    return angles(Formula.of(theta), Formula.of(phi));
  }

  /** As {@link #angles(Formula, Formula)}, for expressions. */
  public static State angles(String theta, String phi) {
    return angles(Formula.of(theta), Formula.of(phi));
  }

  /** Returns the coherent state along a vector of any length but zero. */
  public static State along(Formula x, Formula y, Formula z) {
    return new State(List.of(x, y, z), Formula.ONE, null, Location.UNKNOWN);
  }

  /** As {@link #along(Formula, Formula, Formula)}, for numbers. */
  public static State along(double x, double y, double z) {
    return along(Formula.of(x), Formula.of(y), Formula.of(z));
  }

  /** Returns the state in this direction with a polarization between 0 and 1. */
  public State polarized(Formula p) {
    return new State(direction, p, level, location);
  }

  /** As {@link #polarized(Formula)}, for a number. */
  public State polarized(double p) {
    return polarized(Formula.of(p));
  }

  /** Returns the pure state with the level m along this direction. It takes no polarization. */
  public State level(Formula m) {
    return new State(direction, polarization, m, location);
  }

  /** As {@link #level(Formula)}, for a number. */
  public State level(double m) {
    return level(Formula.of(m));
  }

  /** Returns this state, with the place that errors in it should name. */
  public State writtenAt(Location where) {
    return new State(direction, polarization, level, where);
  }
}
