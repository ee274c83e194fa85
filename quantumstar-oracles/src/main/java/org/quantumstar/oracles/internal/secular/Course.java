package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.oracles.internal.Leg;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Structure;

/**
 * Cuts the field that a spin feels from each hub level into panels, and leads a {@link Follower}
 * across them. Not thread-safe.
 */
final class Course {
  private static final int MOST_PANELS = 4_000_000;

  /** What moves along the course. Arrays have one entry per hub level, and are used again. */
  interface Follower {
    /** Allows for an error in the state that the field's own error causes. */
    void admit(double stateError);

    /** Turns in steady fields, between two offsets on a leg. */
    void turn(double[][] fields, int leg, double from, double to);

    /** Turns by series in the variable that runs from −1 to 1 between two offsets on a leg. */
    void turn(PropagatorSeries[] series, int leg, double from, double to);
  }

  private final Hub hub;
  private final List<Leg> legs;
  private final int[] signs;
  private final Follower follower;
  private final double[][] fields;
  private final PropagatorSeries[] series;
  private final FieldPanel panel = new FieldPanel();

  /** The last spin's first panel, which is a good guess for the next spin's. */
  private double firstPanel = Double.POSITIVE_INFINITY;

  /** Takes the levels in which the hub starts, as ±1. */
  Course(Hub hub, List<Leg> legs, int[] signs, Follower follower) {
    this.hub = hub;
    this.legs = legs;
    this.signs = signs;
    this.follower = follower;
    fields = new double[signs.length][3];
    series = new PropagatorSeries[signs.length];
    Arrays.setAll(series, level -> new PropagatorSeries());
  }

  /** Leads the follower through the whole window, in the fields of one spin. */
  void run(Copy copy, Site site) {
    FieldPanel.Source source = hub.source(copy, site);
    boolean driven = Structure.isDriven(copy.entry());
    for (int index = 0; index < legs.size(); index++) {
      Leg leg = legs.get(index);
      if (driven && !leg.isKick()) {
        drive(copy, source, index);
      } else {
        panel.hold(source, leg);
        turnSteadily(index, 0, leg.length());
      }
    }
  }

  private void turnSteadily(int leg, double from, double to) {
    for (int level = 0; level < signs.length; level++) {
      for (int axis = 0; axis < 3; axis++) {
        fields[level][axis] = panel.steady(axis, signs[level] * hub.reversal(leg));
      }
    }
    follower.turn(fields, leg, from, to);
  }

  private void drive(Copy copy, FieldPanel.Source source, int index) {
    Leg leg = legs.get(index);
    double reach = index == 0 ? firstPanel : leg.length();
    double from = 0;
    for (int tried = 0; from < leg.length(); tried++) {
      double parts = Math.ceil((leg.length() - from) / reach);
      double to = parts <= 1 ? leg.length() : from + (leg.length() - from) / parts;
      if (tried > MOST_PANELS || !(to > from)) {
        throw new Misfit(
            "the drives of {} are too fast or too strong to follow near t = "
                + Words.number(leg.time(from)),
            copy);
      }
      if (panel.fit(source, leg, from, to) && cross(index, from, to)) {
        reach = (to - from) * panel.stretch();
        firstPanel = index == 0 && from == 0 ? reach : firstPanel;
        from = to;
      } else {
        reach = (to - from) * 0.6;
      }
    }
  }

  /** Crosses the fitted panel, unless a series fails to converge. */
  private boolean cross(int leg, double from, double to) {
    for (int level = 0; level < signs.length && !panel.isSteady(); level++) {
      if (!panel.propagate(signs[level] * hub.reversal(leg), series[level])) {
        return false;
      }
    }
    follower.admit(panel.error());
    if (panel.isSteady()) {
      turnSteadily(leg, from, to);
    } else {
      follower.turn(series, leg, from, to);
    }
    return true;
  }
}
