package org.quantumstar.bench.plot;

import java.awt.Rectangle;
import java.util.List;

/** A figure of charts that share their x axis, one above another, under one title and legend. */
public final class FigureStack {
  private static final int WIDTH = 900;
  private static final int MARGIN = 20;
  private static final int LEFT = 104;
  private static final int GAP = 28;
  private static final int HEIGHT = 720;
  private static final int LEAST_STEP = 190;

  private FigureStack() {}

  /** Returns the figure with these charts, from top to bottom. Their own titles are not shown. */
  public static Picture of(String title, List<Chart> charts) {
    int step = step(HEIGHT, charts.size());
    return of(title, charts, step, step);
  }

  /** Returns such a figure whose last chart is a low one, so that the others have the space. */
  static Picture withLowLast(String title, List<Chart> charts) {
    return of(title, charts, step(HEIGHT - LEAST_STEP, charts.size() - 1), LEAST_STEP);
  }

  private static int step(int height, int charts) {
    return Math.max(LEAST_STEP, Math.min(460, height / charts));
  }

  private static Picture of(String title, List<Chart> charts, int step, int lastStep) {
    List<Legend.LegendEntry> items =
        charts.stream().flatMap(chart -> chart.legend().stream()).toList();
    Legend legend = new Legend(items, WIDTH - MARGIN);
    int top = 44 + legend.height();
    int last = charts.size() - 1;
    return Picture.of(
        WIDTH,
        top + last * step + lastStep + 25,
        g -> {
          Fonts.draw(
              g,
              Fonts.TITLE,
              Fonts.shortened(title, Fonts.TITLE, WIDTH - 2 * MARGIN),
              MARGIN,
              26,
              0);
          legend.paint(g, MARGIN, 39);
          for (int k = 0; k <= last; k++) {
            int height = (k == last ? lastStep : step) - GAP;
            Rectangle box = new Rectangle(LEFT, top + k * step, WIDTH - LEFT - MARGIN, height);
            charts.get(k).paint(g, box, LEFT - 9, k == last);
          }
        });
  }
}
