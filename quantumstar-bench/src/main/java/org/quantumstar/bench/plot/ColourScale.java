package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.bench.report.Text;

/** Colours for values from −limit to limit: blue, through a light grey at zero, to red. */
record ColourScale(double limit) {
  private static final List<Color> STOPS =
      Stream.of(0x2146A0, 0x74A9D8, 0xF4F2F0, 0xF0956E, 0xA81428).map(Color::new).toList();

  private static final int BAR_WIDTH = 14;

  Color colour(double value) {
    double place = (Math.max(-1, Math.min(1, value / limit)) + 1) / 2 * (STOPS.size() - 1);
    int below = Math.min(STOPS.size() - 2, (int) place);
    float[] mixed = STOPS.get(below).getRGBColorComponents(null);
    float[] above = STOPS.get(below + 1).getRGBColorComponents(null);
    for (int k = 0; k < mixed.length; k++) {
      mixed[k] += (float) (place - below) * (above[k] - mixed[k]);
    }
    return new Color(mixed[0], mixed[1], mixed[2]);
  }

  /** Draws the colour bar, with its name above it and its ticks to the right. */
  void paintBar(Graphics2D g, String name, int left, int top, int height) {
    for (int y = 0; y < height; y++) {
      PlotArea.fill(
          g,
          colour(limit * (1 - 2 * (y + 0.5) / height)),
          new Rectangle(left, top + y, BAR_WIDTH, Math.min(2, height - y)));
    }
    g.setColor(Color.DARK_GRAY);
    g.setStroke(new BasicStroke(1));
    g.drawRect(left, top, BAR_WIDTH, height);
    Fonts.draw(g, Fonts.BOLD, name, left, top - 11, 0);
    for (int tick = -2; tick <= 2; tick++) {
      double y = top + height * (2 - tick) / 4.0;
      g.draw(new Line2D.Double(left + BAR_WIDTH, y, left + BAR_WIDTH + 3, y));
      Fonts.draw(
          g,
          Fonts.SMALL,
          Text.rounded(limit * tick / 2, 3).replace('-', '−'),
          left + BAR_WIDTH + 6,
          y + 4,
          0);
    }
  }
}
