package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.method.EdgeChoice;

/** A model's entries as an outline, with each edge in the colour of its message type. */
public final class TreePlot {
  private static final int MOST_ROWS = 120;
  private static final int MARGIN = 24;
  private static final int INDENT = 44;
  private static final int LINE = 34;
  private static final Color GAUSSIAN = new Color(0x0072B2);
  private static final Color OTHER = new Color(0xD55E00);

  /** A row of the outline; {@code above} is the row of its parent, or −1 for the root. */
  private record OutlineRow(EdgeChoice choice, int depth, int above) {}

  private final List<OutlineRow> rows = new ArrayList<>();
  private final int hidden;

  private TreePlot(List<EdgeChoice> choices) {
    Map<String, List<EdgeChoice>> children =
        choices.stream().collect(Collectors.groupingBy(EdgeChoice::parent));
    String root = choices.isEmpty() ? "a single spin" : choices.get(0).parent();
    Deque<OutlineRow> open =
        new ArrayDeque<>(List.of(new OutlineRow(new EdgeChoice(root, "", 1, "", ""), 0, -1)));
    while (!open.isEmpty() && rows.size() < MOST_ROWS) {
      OutlineRow node = open.pop();
      // An entry has a row for each type that its edges send, and its children follow the last.
      boolean last = open.isEmpty() || !open.getFirst().choice.spin().equals(node.choice.spin());
      List<EdgeChoice> below =
          last ? children.getOrDefault(node.choice.spin(), List.of()) : List.of();
      for (int k = below.size() - 1; k >= 0; k--) {
        open.push(new OutlineRow(below.get(k), node.depth + 1, rows.size()));
      }
      rows.add(node);
    }
    hidden = choices.size() + 1 - rows.size();
  }

  /** Returns the picture of choices that are listed with parents before their children. */
  public static Picture of(List<EdgeChoice> choices) {
    TreePlot plot = new TreePlot(choices);
    int widest =
        plot.rows.stream()
            .mapToInt(row -> x(row) + Fonts.width(label(row), Fonts.PLAIN))
            .max()
            .orElse(0);
    int width = Math.max(440, widest + 2 * MARGIN);
    int height = y(plot.rows.size() + (plot.hidden > 0 ? 1 : 0));
    return Picture.of(width, height, plot::paint);
  }

  private static int x(OutlineRow row) {
    return MARGIN + 6 + row.depth * INDENT;
  }

  private static int y(int row) {
    return 64 + row * LINE;
  }

  private static String label(OutlineRow row) {
    String name = Text.printable(row.choice.spin());
    name = name.length() > 60 ? name.substring(0, 60) + "..." : name;
    return row.above < 0
        ? name
        : "%s × %s, by %s".formatted(name, Text.rounded(row.choice.edges(), 8), row.choice.type());
  }

  private void paint(Graphics2D g) {

    for (int k = rows.size() - 1; k > 0; k--) {
      OutlineRow row = rows.get(k);
      boolean gaussian = row.choice.type().equals("gaussian");
      int from = x(rows.get(row.above));
      g.setColor(Color.LIGHT_GRAY);
      g.setStroke(new BasicStroke(1.5f));
      g.drawLine(from, y(row.above), from, y(k));
      g.setColor(gaussian ? GAUSSIAN : OTHER);
      g.setStroke(new BasicStroke(gaussian ? 2 : 5));
      g.drawLine(from + 2, y(k), x(row), y(k));
    }
    Fonts.draw(g, Fonts.TITLE, "The message that each spin sends to its parent", MARGIN, 28, 0);
    g.setFont(Fonts.PLAIN);
    for (int k = 0; k < rows.size(); k++) {
      g.fillOval(x(rows.get(k)) - 6, y(k) - 6, 12, 12);
      g.drawString(label(rows.get(k)), x(rows.get(k)) + 14, y(k) + 5);
    }
    if (hidden > 0) {
      g.drawString("and " + hidden + " more entries", MARGIN, y(rows.size()) + 5);
    }
  }
}
