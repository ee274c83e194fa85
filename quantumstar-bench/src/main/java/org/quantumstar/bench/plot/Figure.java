package org.quantumstar.bench.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Panels stacked over one time axis, under a title and a key. */
public final class Figure {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final Font TITLE = FONT.deriveFont(Font.BOLD, 15f);
  private static final int WIDTH = 900;
  private static final int MARGIN = 20;
  private static final int LINE = 21;
  private static final int SWATCH = 26;
  private static final int PIXELS_PER_POINT = 2;

  /** One entry of the key: a line in a pen, or a patch of its colour. */
  private record Entry(String label, Pen pen, boolean isPatch) {}

  private final String title;
  private final String timeLabel;
  private final List<List<Entry>> key = new ArrayList<>();
  private final List<Panel> panels = new ArrayList<>();

  Figure(String title, String timeLabel) {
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

  void add(Panel panel) {
    panels.add(panel);
  }

  void explainLine(String label, Pen pen) {
    explain(new Entry(label, pen, false));
  }

  void explainShade(String label, Color colour) {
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

  /** Writes the figure, and leaves the stream open. */
  public void write(ImageFormat format, OutputStream out) throws IOException {
    int height = top() + panels.stream().mapToInt(Panel::height).sum() + LINE + 4;
    if (format == ImageFormat.SVG) {
      VectorGraphics2D page = new VectorGraphics2D();
      paint(page, height);
      new SVGProcessor().getDocument(page.getCommands(), new PageSize(WIDTH, height)).writeTo(out);
      return;
    }
    BufferedImage image =
        new BufferedImage(
            WIDTH * PIXELS_PER_POINT, height * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D pixels = image.createGraphics();
    pixels.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    pixels.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    paint(pixels, height);
    pixels.dispose();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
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
