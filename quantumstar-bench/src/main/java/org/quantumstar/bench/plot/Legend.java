package org.quantumstar.bench.plot;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The labels of series and shadings, each after a sample of its style, wrapped into lines. */
final class Legend {
  private static final int LINE_HEIGHT = 18;
  private static final int SAMPLE_WIDTH = 24;

  /** A label, and what draws its sample into a box. */
  record LegendEntry(String label, BiConsumer<Graphics2D, Rectangle> sample) {}

  private final Map<LegendEntry, Rectangle> boxes = new LinkedHashMap<>();

  /** Lays items out within a width. One whose label is empty or repeated is left out. */
  Legend(List<LegendEntry> items, int width) {
    Set<String> seen = new HashSet<>(Set.of(""));
    int x = 0;
    int y = 0;
    for (LegendEntry item : items) {
      if (seen.add(item.label())) {
        int needed = SAMPLE_WIDTH + Fonts.width(item.label(), Fonts.SMALL) + 19;
        if (x > 0 && x + needed > width) {
          x = 0;
          y += LINE_HEIGHT;
        }
        boxes.put(item, new Rectangle(x, y, SAMPLE_WIDTH, 12));
        x += needed;
      }
    }
  }

  int height() {
    return boxes.values().stream().mapToInt(box -> box.y + LINE_HEIGHT).max().orElse(0);
  }

  void paint(Graphics2D g, int left, int top) {
    g.translate(left, top);
    boxes.forEach(
        (item, box) -> {
          item.sample().accept(g, box);
          Fonts.draw(g, Fonts.SMALL, item.label(), box.getMaxX() + 5, box.y + 10, 0);
        });
    g.translate(-left, -top);
  }
}
