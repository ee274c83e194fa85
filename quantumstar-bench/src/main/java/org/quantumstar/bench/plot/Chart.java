package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.quantumstar.bench.plot.Axis.Tick;

/**
 * One panel of a {@link Plate}: series of points on two axes, with error bars, guides and a key.
 */
public final class Chart {
  private static final int LINE = 18;
  private static final Font BOLD = Figure.FONT.deriveFont(Font.BOLD);
  private static final Font SMALL = Figure.FONT.deriveFont(12f);
  private static final Color GRID = new Color(0xEBEBEB);
  private static final int LEFT = 68;
  private static final int RIGHT = 16;
  private static final int FOOT = 52;
  private static final int SWATCH = 24;

  private record Series(String label, Ink ink, List<Point> points) {}

  /** A labelled line that leads the eye. An end with a NaN lies on the frame. */
  private record Guide(String label, Point from, Point to) {}

  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series = new ArrayList<>();
  private final List<Guide> guides = new ArrayList<>();

  /** Starts an empty chart. */
  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Adds a series. One with an empty label is not in the key; one with no points is only there. */
  public Chart add(String label, Ink ink, List<Point> points) {
    series.add(new Series(label, ink, List.copyOf(points)));
    return this;
  }

  /** Adds a straight guide, labelled at its second end. */
  public Chart guide(String label, Point from, Point to) {
    guides.add(new Guide(label, from, to));
    return this;
  }

  /** Adds a level guide. */
  public Chart level(String label, double y) {
    return guide(label, new Point(Double.NaN, y), new Point(Double.NaN, y));
  }

  /** Adds an upright guide. */
  public Chart upright(String label, double x) {
    return guide(label, new Point(x, Double.NaN), new Point(x, Double.NaN));
  }

  /** Returns the key's entries, in as many lines as a panel of this width needs. */
  private List<List<Series>> key(int width) {
    List<List<Series>> lines = new ArrayList<>();
    int used = width;
    for (Series entry : series) {
      if (!entry.label().isEmpty()) {
        if (used + width(entry) > width - LEFT + RIGHT / 2) {
          lines.add(new ArrayList<>());
          used = 0;
        }
        lines.get(lines.size() - 1).add(entry);
        used += width(entry);
      }
    }
    return lines;
  }

  private static int width(Series entry) {
    return SWATCH + Figure.width(entry.label(), SMALL) + 19;
  }

  /** Returns the height of the title and the key. */
  int head(int width) {
    return 32 + LINE * key(width).size();
  }

  /** Draws the chart in a cell, with its frame so far below the top. */
  void paint(Graphics2D g, String letter, Rectangle cell, int head) {
    Rectangle box =
        new Rectangle(
            cell.x + LEFT, cell.y + head, cell.width - LEFT - RIGHT, cell.height - head - FOOT);
    List<Point> all = new ArrayList<>();
    series.forEach(one -> all.addAll(one.points()));
    guides.forEach(guide -> all.addAll(List.of(guide.from(), guide.to())));
    Frame frame =
        new Frame(
            box,
            across.fit(all.stream().mapToDouble(Point::x)),
            up.fit(all.stream().flatMapToDouble(p -> up.span(p.y(), p.bar()))));
    frame.paintAxes(g);
    g.setClip(box);
    series.forEach(one -> frame.paint(g, one));
    guides.forEach(guide -> frame.paint(g, guide));
    g.setClip(null);
    g.setColor(Color.DARK_GRAY);
    g.setStroke(new BasicStroke(1));
    g.draw(box);
    write(g, BOLD, letter + title, box.x, cell.y + 20, 0);
    int y = cell.y + 20;
    for (List<Series> line : key(cell.width)) {
      y += LINE;
      int x = box.x;
      for (Series entry : line) {
        entry.ink().line(g, new Line2D.Double(x + 1, y - 4, x + SWATCH - 1, y - 4));
        entry.ink().mark(g, x + SWATCH / 2.0, y - 4);
        write(g, SMALL, entry.label(), x + SWATCH + 5, y, 0);
        x += width(entry);
      }
    }
  }

  /** Writes text with the given share of its width to the left of x. */
  private static void write(
      Graphics2D g, Font font, String text, double x, double baseline, double share) {
    g.setColor(Color.BLACK);
    g.setFont(font);
    g.drawString(text, (float) (x - share * Figure.width(text, font)), (float) baseline);
  }

  static void extend(Path2D path, boolean joined, double x, double y) {
    if (joined) {
      path.lineTo(x, y);
    } else {
      path.moveTo(x, y);
    }
  }

  /** The axes, fitted to the data and placed on the page. */
  private final class Frame {
    private final Rectangle box;
    private final Scale xs;
    private final Scale ys;

    Frame(Rectangle box, Scale xs, Scale ys) {
      this.box = box;
      this.xs = xs;
      this.ys = ys;
    }

    private double x(double position) {
      return box.x + box.width * xs.fraction(position);
    }

    private double y(double position) {
      return box.getMaxY() - box.height * ys.fraction(position);
    }

    void paintAxes(Graphics2D g) {
      g.setStroke(new BasicStroke(1));
      for (Tick tick : across.ticksOn(xs, box.width / 48)) {
        double x = x(tick.position());
        g.setColor(GRID);
        g.draw(new Line2D.Double(x, box.y, x, box.getMaxY()));
        write(g, Figure.FONT, tick.label(), x, box.getMaxY() + 18, 0.5);
        g.draw(new Line2D.Double(x, box.getMaxY(), x, box.getMaxY() + 3));
      }
      for (Tick tick : up.ticksOn(ys, box.height / 28)) {
        double y = y(tick.position());
        g.setColor(GRID);
        g.draw(new Line2D.Double(box.x, y, box.getMaxX(), y));
        write(g, Figure.FONT, tick.label(), box.x - 6, y + 4.5, 1);
        g.draw(new Line2D.Double(box.x - 3, y, box.x, y));
      }
      write(g, Figure.FONT, across.label(), box.getCenterX(), box.getMaxY() + 38, 0.5);
      g.rotate(-Math.PI / 2);
      write(g, Figure.FONT, up.label(), -box.getCenterY(), box.x - LEFT + 17, 0.5);
      g.rotate(Math.PI / 2);
    }

    void paint(Graphics2D g, Series one) {
      Path2D path = new Path2D.Double();
      List<Runnable> marks = new ArrayList<>();
      boolean joined = false;
      for (Point point : one.points()) {
        double x = x(across.position(point.x()));
        double y = y(up.position(point.y()));
        boolean shown = Double.isFinite(x + y);
        if (shown) {
          extend(path, joined, x, y);
          marks.add(() -> mark(g, one.ink(), point, x, y));
        }
        joined = shown;
      }
      one.ink().line(g, path);
      marks.forEach(Runnable::run);
    }

    private void mark(Graphics2D g, Ink ink, Point point, double x, double y) {
      if (point.bar() > 0) {
        double top = y(up.position(point.y() + point.bar()));
        double low = y(up.position(point.y() - point.bar()));
        double bottom = Double.isFinite(low) ? low : box.getMaxY() + 2;
        g.setColor(ink.colour());
        g.setStroke(new BasicStroke(1));
        g.draw(new Line2D.Double(x, top, x, bottom));
        g.draw(new Line2D.Double(x - 3, top, x + 3, top));
        g.draw(new Line2D.Double(x - 3, bottom, x + 3, bottom));
      }
      ink.mark(g, x, y);
    }

    void paint(Graphics2D g, Guide guide) {
      boolean isLevel = Double.isNaN(guide.to().x());
      boolean isUpright = Double.isNaN(guide.to().y());
      Line2D line =
          new Line2D.Double(
              isLevel ? box.getMaxX() : x(across.position(guide.from().x())),
              isUpright ? box.y : y(up.position(guide.from().y())),
              isLevel ? box.x : x(across.position(guide.to().x())),
              isUpright ? box.getMaxY() : y(up.position(guide.to().y())));
      Ink.GUIDE.line(g, line);
      int width = Figure.width(guide.label(), SMALL);
      boolean isAtTop = line.getY2() < box.y + LINE;
      double baseline = line.getY2() + (isAtTop ? 14 : -6);
      boolean goesRight =
          isLevel && crowd(box.x, baseline, width) > crowd(box.getMaxX() - width, baseline, width);
      double start = (goesRight ? line.getX1() : line.getX2()) + 5;
      boolean fits = start + width < box.getMaxX() - 2;
      if (fits && !isLevel && !isUpright) {
        baseline = line.getY2() + 4;
      }
      write(g, SMALL, guide.label(), fits ? start : start - 10, baseline, fits ? 0 : 1);
    }

    /** Returns how many points a label would cover. */
    private long crowd(double left, double baseline, int width) {
      Rectangle2D label = new Rectangle2D.Double(left, baseline - 12, width, 14);
      return series.stream()
          .flatMap(one -> one.points().stream())
          .filter(point -> label.contains(x(across.position(point.x())), y(up.position(point.y()))))
          .count();
    }
  }
}
