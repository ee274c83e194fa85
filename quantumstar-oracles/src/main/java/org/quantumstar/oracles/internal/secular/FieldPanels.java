package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * Cuts the field that a spin feels from each hub level into panels, and leads a {@link Follower}
 * across them. Not thread-safe.
 */
final class FieldPanels {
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

  private final ConservedAxis hub;
  private final List<Segment> legs;
  private final int[] signs;
  private final Follower follower;
  private final double[][] fields;
  private final PropagatorSeries[] series;
  private final FieldPanel panel = new FieldPanel();

  /** The last spin's first panel, which is a good guess for the next spin's. */
  private double firstPanel = Double.POSITIVE_INFINITY;

  /** Takes the levels in which the hub starts, as ±1. */
  FieldPanels(ConservedAxis hub, List<Segment> legs, int[] signs, Follower follower) {
    this.hub = hub;
    this.legs = legs;
    this.signs = signs;
    this.follower = follower;
    fields = new double[signs.length][3];
    series = new PropagatorSeries[signs.length];
    Arrays.setAll(series, level -> new PropagatorSeries());
  }

  /** Leads the follower through the whole window, in the fields of one spin. */
  void run(Site copy, SiteValues site) {
    FieldPanel.Source source = hub.source(copy, site);
    boolean driven = copy.isDriven();
    for (int index = 0; index < legs.size(); index++) {
      Segment leg = legs.get(index);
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

  private void drive(Site copy, FieldPanel.Source source, int index) {
    Segment leg = legs.get(index);
    double reach = index == 0 ? firstPanel : leg.length();
    double from = 0;
    for (int tried = 0; from < leg.length(); tried++) {
      double parts = Math.ceil((leg.length() - from) / reach);
      double to = parts <= 1 ? leg.length() : from + (leg.length() - from) / parts;
      if (tried > MOST_PANELS || !(to > from)) {
        throw new NotApplicableException(
            "the drives of {} are too fast or too strong to follow near t = "
                + ErrorText.number(leg.time(from)),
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
