package org.quantumstar.core.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Breakpoint;

/** The panels of a window, in order. Immutable. */
public final class Grid {
  private final List<Panel> panels;

  /** Says that a grid would pass {@link Limits#PANELS}, or resolve less than t's rounding. */
  public static final class TooFine extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooFine(String message) {
      super(message);
    }
  }

  private Grid(List<Panel> panels) {
    this.panels = List.copyOf(panels);
  }

  /** Returns one panel for each kick and each smooth stretch. */
  public static Grid of(List<Breakpoint> breakpoints) {
    List<Panel> panels = new ArrayList<>();
    double before = 0;
    for (Breakpoint instant : breakpoints) {
      double now = instant.time();
      if (now > before) {
        panels.add(new Panel(panels.size(), before, now, Panel.NO_KICK, 0, 1));
      }
      for (int kick : instant.kicks()) {
        panels.add(new Panel(panels.size(), now, now, kick, 0, 1));
      }
      before = now;
    }
    return new Grid(panels);
  }

  public int size() {
    return panels.size();
  }

  public Panel panel(int index) {
    return panels.get(index);
  }

  /** Returns the position of an output time, which comes after the kicks at that time. */
  public WindowPosition position(double time) {
    int index = firstWhere(panel -> panel.start() > time * (1 + Breakpoint.SAME_INSTANT)) - 1;
    while (index >= 0 && !panel(index).isKick() && panel(index).start() >= time) {
      index--;
    }
    if (index < 0) {
      return WindowPosition.START;
    }
    Panel last = panel(index);
    double fraction = time < last.end() ? (time - last.start()) / (last.end() - last.start()) : 1;
    return new WindowPosition(last.stretch(), last.isKick() ? 1 : fraction);
  }

  /** Returns the place of a position, in the earlier panel if it lies between two. */
  public GridPoint locate(WindowPosition position) {
    int index = firstWhere(panel -> panel.position(1).compareTo(position) >= 0);
    Panel panel = panel(index);
    return new GridPoint(index, (position.fraction() - panel.from()) / (panel.to() - panel.from()));
  }

  /** Returns the position that lies a share of the panels' way from one position to another. */
  public WindowPosition between(WindowPosition from, WindowPosition to, double share) {
    GridPoint first = locate(from);
    GridPoint last = locate(to);
    double position =
        (1 - share) * (first.panel() + first.fraction()) + share * (last.panel() + last.fraction());
    int index = Math.max(0, Math.min(size(), (int) Math.ceil(position)) - 1);
    return panel(index).position(Math.min(1, position - index));
  }

  private int firstWhere(Predicate<Panel> holdsFromThereOn) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holdsFromThereOn.test(panel(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns one panel for each stretch before a position after the start, ending just there. */
  public Grid upTo(WindowPosition end) {
    List<Panel> whole = new ArrayList<>();
    for (Panel panel : panels) {
      if (panel.from() == 0 && panel.stretch() < end.stretch()) {
        whole.add(panel.between(0, 1));
      } else if (panel.from() == 0 && panel.stretch() == end.stretch()) {
        double last = panel.between(0, 1).time(end.fraction());
        whole.add(new Panel(panel.stretch(), panel.start(), last, panel.kick(), 0, 1));
      }
    }
    return new Grid(whole);
  }

  /** Cuts each of the first {@code parts.length} panels into so many, and drops the others. */
  public Grid split(int[] parts) {
    List<Panel> finer = new ArrayList<>();
    for (int p = 0; p < parts.length; p++) {
      cut(panel(p), parts[p], finer);
    }
    return new Grid(finer);
  }

  /**
   * Shortens each panel by at least its factor. A stretch that needs much the same throughout is
   * cut afresh into equal panels, so that a factor of 1.1 does not cost a factor of 2.
   */
  public Grid refine(double[] factors) {
    List<Panel> finer = new ArrayList<>();
    for (int p = 0; p < size(); ) {
      int first = p;
      double evenly = 0;
      double singly = 0;
      for (; p < size() && panel(p).stretch() == panel(first).stretch(); p++) {
        double factor = Math.max(1, factors[p]);
        evenly = Math.max(evenly, Math.ceil(factor / (panel(p).to() - panel(p).from()) - 1e-6));
        singly += Math.ceil(factor);
      }
      if (evenly <= singly) {
        cut(panel(first).between(0, 1), evenly, finer);
      } else {
        for (int q = first; q < p; q++) {
          cut(panel(q), Math.ceil(Math.max(1, factors[q])), finer);
        }
      }
    }
    return new Grid(finer);
  }

  /** Throws {@link TooFine} if a window cannot have so many panels. */
  public static void allow(double count) {
    if (!(count <= Limits.PANELS)) {
      throw new TooFine(
          "the spins turn, or their drives vary, so fast that the window needs more than the limit of "
              + Limits.PANELS
              + " panels; shorten the window, check the units, or go to a rotating frame");
    }
  }

  private static void cut(Panel panel, double parts, List<Panel> into) {
    allow(into.size() + parts);
    double width = (panel.to() - panel.from()) / parts;
    if (parts > 1 && width < 1e-15 * panel.to() + 1e-100) {
      throw new TooFine("a drive is singular near t = " + (float) panel.time(0.5));
    }
    for (int k = 0; k < parts; k++) {
      double to = k + 1 == parts ? panel.to() : panel.from() + (k + 1) * width;
      into.add(panel.between(panel.from() + k * width, to));
    }
  }
}
