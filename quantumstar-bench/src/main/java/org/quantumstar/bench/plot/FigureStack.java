package org.quantumstar.bench.plot;

import java.awt.Rectangle;
import java.util.List;

/** A figure of charts that share their x axis, one above another, under one title and legend. */
public final class FigureStack {
  private static final int WIDTH = 900;
  private static final int MARGIN = 20;
  private static final int LEFT = 104;
  private static final int GAP = 28;

  private FigureStack() {}

  /** Returns the figure with these charts, from top to bottom. Their own titles are not shown. */
  public static Picture of(String title, List<Chart> charts) {
    List<Legend.LegendEntry> items =
        charts.stream().flatMap(chart -> chart.legend().stream()).toList();
    Legend legend = new Legend(items, WIDTH - MARGIN);
    int top = 44 + legend.height();
    int step = Math.max(190, Math.min(460, 720 / charts.size()));
    return Picture.of(
        WIDTH,
        top + charts.size() * step + 25,
        g -> {
          Fonts.draw(g, Fonts.TITLE, shortened(title), MARGIN, 26, 0);
          legend.paint(g, MARGIN, 39);
          for (int k = 0; k < charts.size(); k++) {
            Rectangle box = new Rectangle(LEFT, top + k * step, WIDTH - LEFT - MARGIN, step - GAP);
            charts.get(k).paint(g, box, LEFT - 9, k == charts.size() - 1);
          }
        });
  }

  private static String shortened(String title) {
    int room = WIDTH - 2 * MARGIN;
    int[] letters = title.codePoints().limit(room).toArray();
    String text = title;
    for (int kept = letters.length; Fonts.width(text, Fonts.TITLE) > room; kept--) {
      text = new String(letters, 0, kept) + "...";
    }
    return text;
  }
}
