package org.quantumstar.bench.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.List;

/** A figure for a paper: charts in a grid, lettered (a), (b), … if there are several. */
public final class Plate {
  /** The height of a chart, less its title and key. */
  private static final int BODY = 320;

  private Plate() {}

  /** Returns the figure with these charts, row by row. */
  public static Picture of(int columns, Chart... charts) {
    return of(columns, List.of(charts));
  }

  /** Returns the figure with these charts, row by row. */
  public static Picture of(int columns, List<Chart> charts) {
    int width = columns == 1 ? 640 : columns == 2 ? 470 : 400;
    int[] heads = new int[(charts.size() + columns - 1) / columns];
    for (int k = 0; k < charts.size(); k++) {
      heads[k / columns] = Math.max(heads[k / columns], charts.get(k).head(width));
    }
    int[] tops = new int[heads.length + 1];
    for (int row = 0; row < heads.length; row++) {
      tops[row + 1] = tops[row] + heads[row] + BODY;
    }
    Rectangle page = new Rectangle(columns * width, tops[heads.length]);
    return Picture.of(
        page.width,
        page.height,
        g -> {
          blank(g, page);
          for (int k = 0; k < charts.size(); k++) {
            int row = k / columns;
            Rectangle cell =
                new Rectangle(k % columns * width, tops[row], width, heads[row] + BODY);
            String letter = charts.size() == 1 ? "" : "(" + (char) ('a' + k) + ") ";
            charts.get(k).paint(g, letter, cell, heads[row]);
          }
        });
  }

  private static void blank(Graphics2D g, Rectangle page) {
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fill(page);
  }
}
