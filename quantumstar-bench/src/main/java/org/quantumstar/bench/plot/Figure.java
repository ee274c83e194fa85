package org.quantumstar.bench.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Panels stacked over one time axis, under a title and a key. */
public final class Figure implements Picture {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final Font TITLE = FONT.deriveFont(Font.BOLD, 15f);
  private static final int WIDTH = 900;
  private static final int MARGIN = 20;
  private static final int LINE = 21;
  private static final int SWATCH = 26;

  /** One entry of the key: a line in a pen, or a patch of its colour. */
  private record Entry(String label, Pen pen, boolean isPatch) {}

  private final String title;
  private final String timeLabel;
  private final List<List<Entry>> key = new ArrayList<>();
  private final List<Panel> panels = new ArrayList<>();

  /** Starts a figure with no panels. */
  public Figure(String title, String timeLabel) {
    this.title = title;
    this.timeLabel = timeLabel;
  }

  /** Returns whether this JVM can draw text. A slim one may lack fonts or their libraries. */
  public static boolean canBeDrawn() {
    try {
      return width("A", FONT) > 0;
    } catch (LinkageError | InternalError | RuntimeException noFonts) {
      return false;
    }
  }

  /** Adds a panel below the others. */
  public void add(Panel panel) {
    panels.add(panel);
  }

  /** Adds a line to the key. */
  public void explainLine(String label, Pen pen) {
    explain(new Entry(label, pen, false));
  }

  /** Adds a patch of colour to the key. */
  public void explainShade(String label, Color colour) {
    explain(new Entry(label, Pen.solid(colour), true));
  }

  private void explain(Entry entry) {
    int used =
        key.isEmpty() ? WIDTH : key.get(key.size() - 1).stream().mapToInt(Figure::width).sum();
    if (used + width(entry) > WIDTH - MARGIN) {
      key.add(new ArrayList<>());
    }
    key.get(key.size() - 1).add(entry);
  }

  @Override
  public void write(ImageFormat format, OutputStream out) throws IOException {
    int height = top() + panels.stream().mapToInt(Panel::height).sum() + LINE + 4;
    Picture.of(WIDTH, height, g -> paint(g, height)).write(format, out);
  }

  private int top() {
    return 44 + key.size() * LINE;
  }

  private void paint(Graphics2D g, int height) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, WIDTH, height);
    int y = top();
    for (Panel panel : panels) {
      panel.paint(g, y, WIDTH - MARGIN);
      y += panel.height();
    }
    g.setColor(Color.BLACK);
    g.setFont(TITLE);
    g.drawString(fitted(title), MARGIN, 26);
    g.setFont(FONT);
    g.drawString(timeLabel, (WIDTH + 80 - width(timeLabel, FONT)) / 2, y + 10);
    for (int line = 0; line < key.size(); line++) {
      paintKey(g, key.get(line), 50 + line * LINE);
    }
  }

  private static void paintKey(Graphics2D g, List<Entry> entries, int baseline) {
    int x = MARGIN;
    for (Entry entry : entries) {
      g.setColor(entry.pen().colour());
      if (entry.isPatch()) {
        g.fillRect(x, baseline - 11, SWATCH, 13);
      } else {
        g.setStroke(entry.pen().stroke());
        g.drawLine(x, baseline - 4, x + SWATCH, baseline - 4);
      }
      g.setColor(Color.BLACK);
      g.drawString(entry.label(), x + SWATCH + 6, baseline);
      x += width(entry);
    }
  }

  private static String fitted(String text) {
    int room = WIDTH - 2 * MARGIN;
    if (width(text, TITLE) <= room) {
      return text;
    }
    int[] letters = text.codePoints().limit(room).toArray();
    int kept = letters.length;
    while (width(new String(letters, 0, kept) + "...", TITLE) > room) {
      kept--;
    }
    return new String(letters, 0, kept) + "...";
  }

  private static int width(Entry entry) {
    return SWATCH + width(entry.label(), FONT) + 24;
  }

  static int width(String text, Font font) {
    return (int) font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }
}
