package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * Cuts the field on one spin into panels, and hands the evolution on each panel to a {@link
 * Receiver}. Not thread-safe.
 */
final class FieldPanels {
  private static final int MOST_PANELS = 4_000_000;

  /**
   * Evolves a spin between two offsets on a segment. Arrays have one entry per root level, and are
   * reused. {@code fitError} is the error in the state that the fit of the field causes.
   */
  interface Receiver {

    /** Takes constant fields. */
    void rotate(double[][] fields, double fitError, int segment, double from, double to);

    /** Takes propagators in a variable that runs from −1 to 1 between the offsets. */
    void rotate(PropagatorSeries[] series, double fitError, int segment, double from, double to);
  }

  private final ConservedAxis conserved;
  private final List<Segment> segments;
  private final int[] signs;
  private final Receiver receiver;
  private final double[][] fields;
  private final PropagatorSeries[] series;
  private final FieldPanel panel = new FieldPanel();

  /** The length of the last spin's first panel, which is a good guess for the next spin's. */
  private double firstPanel = Double.POSITIVE_INFINITY;

  /** Takes the levels in which the root starts, as ±1. */
  FieldPanels(ConservedAxis conserved, List<Segment> segments, int[] signs, Receiver receiver) {
    this.conserved = conserved;
    this.segments = segments;
    this.signs = signs;
    this.receiver = receiver;
    fields = new double[signs.length][3];
    series = new PropagatorSeries[signs.length];
    Arrays.setAll(series, level -> new PropagatorSeries());
  }

  /** Evolves the receiver through the whole window, in the fields of one spin. */
  void run(Site site, SiteValues values) {
    FieldPanel.Source source = conserved.source(site, values);
    boolean driven = site.isDriven();
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      if (driven && !segment.isKick()) {
        drive(site, source, index);
      } else {
        panel.hold(source, segment);
        rotateSteadily(index, 0, segment.length());
      }
    }
  }

  private void rotateSteadily(int segment, double from, double to) {
    for (int level = 0; level < signs.length; level++) {
      for (int axis = 0; axis < 3; axis++) {
        fields[level][axis] = panel.steady(axis, signs[level] * conserved.reversal(segment));
      }
    }
    receiver.rotate(fields, panel.error(), segment, from, to);
  }

  private void drive(Site site, FieldPanel.Source source, int index) {
    Segment segment = segments.get(index);
    double panelLength = index == 0 ? firstPanel : segment.length();
    double from = 0;
    for (int tried = 0; from < segment.length(); tried++) {
      double parts = Math.ceil((segment.length() - from) / panelLength);
      double to = parts <= 1 ? segment.length() : from + (segment.length() - from) / parts;
      if (tried > MOST_PANELS || !(to > from)) {
        throw new NotApplicableException(
            "the drives of {} are too fast or too strong to follow near t = "
                + ErrorText.number(segment.time(from)),
            site);
      }
      if (panel.fit(source, segment, from, to) && cross(index, from, to)) {
        panelLength = (to - from) * panel.growthFactor();
        firstPanel = index == 0 && from == 0 ? panelLength : firstPanel;
        from = to;
      } else {
        panelLength = (to - from) * 0.6;
      }
    }
  }

  /** Crosses the fitted panel, unless a series fails to converge. */
  private boolean cross(int segment, double from, double to) {
    for (int level = 0; level < signs.length && !panel.isSteady(); level++) {
      if (!panel.propagate(signs[level] * conserved.reversal(segment), series[level])) {
        return false;
      }
    }

    if (panel.isSteady()) {
      rotateSteadily(segment, from, to);
    } else {
      receiver.rotate(series, panel.error(), segment, from, to);
    }
    return true;
  }
}
