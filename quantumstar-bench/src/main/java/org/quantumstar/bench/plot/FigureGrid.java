package org.quantumstar.bench.plot;

import com.google.common.collect.Lists;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A figure for a paper: charts in a grid, lettered (a), (b), … if there are several. */
public final class FigureGrid {
  private static final int CHART_HEIGHT = 268;
  private static final int TITLE_HEIGHT = 32;
  private static final int LEFT = 68;
  private static final int RIGHT = 16;
  private static final int BOTTOM = 52;

  private FigureGrid() {}

  /** Returns the figure with these charts, row by row. */
  public static Picture of(int columns, Chart... charts) {
    return of(columns, List.of(charts));
  }

  /** Returns the figure with these charts, row by row. */
  public static Picture of(int columns, List<Chart> charts) {
    int width = columns == 1 ? 640 : columns == 2 ? 470 : 400;
    List<Consumer<Graphics2D>> cells = new ArrayList<>();
    int height = 0;
    for (List<Chart> row : Lists.partition(charts, columns)) {
      List<Legend> legends =
          row.stream().map(chart -> new Legend(chart.legend(), width - LEFT + RIGHT / 2)).toList();
      int top = height;
      int boxTop = top + TITLE_HEIGHT + legends.stream().mapToInt(Legend::height).max().orElse(0);
      for (int column = 0; column < row.size(); column++) {
        Chart chart = row.get(column);
        Legend legend = legends.get(column);
        String letter = charts.size() == 1 ? "" : "(" + (char) ('a' + cells.size()) + ") ";
        Rectangle box =
            new Rectangle(column * width + LEFT, boxTop, width - LEFT - RIGHT, CHART_HEIGHT);
        cells.add(
            g -> {
              Fonts.draw(g, Fonts.BOLD, letter + chart.title(), box.x, top + 20, 0);
              legend.paint(g, box.x, top + 28);
              chart.paint(g, box, LEFT, true);
            });
      }
      height = boxTop + CHART_HEIGHT + BOTTOM;
    }
    return Picture.of(columns * width, height, g -> cells.forEach(cell -> cell.accept(g)));
  }
}
