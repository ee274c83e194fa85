package org.quantumstar.bench.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;

/** The fonts of all figures, and the measuring and drawing of text. */
public final class Fonts {
  static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Font SMALL = PLAIN.deriveFont(12f);
  static final Font BOLD = PLAIN.deriveFont(Font.BOLD);
  static final Font TITLE = PLAIN.deriveFont(Font.BOLD, 15f);

  private Fonts() {}

  /** Returns whether this JVM can draw text. A slim one may lack fonts or their libraries. */
  public static boolean areInstalled() {
    try {
      return width("A", PLAIN) > 0;
    } catch (LinkageError | InternalError | RuntimeException noFonts) {
      return false;
    }
  }

  static int width(String text, Font font) {
    return (int) font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** Draws black text that starts at x (alignment 0), is centred on it (0.5) or ends there (1). */
  static void draw(Graphics2D g, Font font, String text, double x, double y, double alignment) {
    g.setColor(Color.BLACK);
    g.setFont(font);
    g.drawString(text, (float) (x - alignment * width(text, font)), (float) y);
  }

  /** Returns a text, cut short if it is wider than some room. */
  static String shortened(String whole, Font font, int room) {
    int[] letters = whole.codePoints().limit(room).toArray();
    String text = whole;
    for (int kept = letters.length; width(text, font) > room; kept--) {
      text = new String(letters, 0, kept) + "...";
    }
    return text;
  }
}
