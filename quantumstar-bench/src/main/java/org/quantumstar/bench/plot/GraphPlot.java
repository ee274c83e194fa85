package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/** A model's spins and bonds: a colour for each entry, and a broader line for a stronger bond. */
public final class GraphPlot {
  private static final int WIDTH = 900;
  private static final int MARGIN = 50;
  private static final int MOST_HEIGHT = 800;

  /** The indices of more spins than this would run together. */
  private static final int MOST_LABELS = 150;

  private static final int MOST_NAMES = 9;

  private final DrawnGraph graph;
  private final List<String> names;
  private final List<Point2D> places;
  private final Legend legend;
  private final int height;
  private final double radius;

  private GraphPlot(Model model, List<EdgeChoice> choices) {
    graph = new DrawnGraph(model);
    names = graph.spins.stream().map(Site::name).distinct().toList();
    legend = new Legend(legendEntries(choices), WIDTH - 40);
    Rectangle2D bounds =
        new Rectangle2D.Double(graph.places.get(0).getX(), graph.places.get(0).getY(), 0, 0);
    graph.places.forEach(bounds::add);
    double scale =
        Math.min(
            (WIDTH - 2 * MARGIN) / Math.max(1e-9, bounds.getWidth()),
            (MOST_HEIGHT - 2 * MARGIN) / Math.max(1e-9, bounds.getHeight()));
    double top = 62.0 + legend.height() + MARGIN;
    places =
        graph.places.stream()
            .<Point2D>map(
                at ->
                    new Point2D.Double(
                        WIDTH / 2.0 + scale * (at.getX() - bounds.getCenterX()),
                        top + scale * (at.getY() - bounds.getY())))
            .toList();
    height = (int) (top + scale * bounds.getHeight() + MARGIN);
    radius = Math.max(2, Math.min(12, 125 / Math.sqrt(places.size())));
  }

  /** Returns the picture of a model, which names the message types if a method chose some. */
  public static Picture of(Model model, List<EdgeChoice> choices, Provenance provenance) {
    GraphPlot plot = new GraphPlot(model, choices);
    return Picture.of(
        WIDTH,
        plot.height,
        g -> {
          Fonts.draw(
              g,
              Fonts.TITLE,
              Fonts.shortened(provenance.title(model), Fonts.TITLE, WIDTH - 40),
              20,
              26,
              0);
          Fonts.draw(
              g,
              Fonts.PLAIN,
              plot.graph.caption + ". A broader line is a stronger bond; the root has a ring.",
              20,
              48,
              0);
          plot.legend.paint(g, 20, 60);
          plot.paintEdges(g);
          plot.paintSpins(g);
        });
  }

  private Color colour(String name) {
    int place = names.indexOf(name);
    return (place < MOST_NAMES ? SeriesStyle.of(place) : SeriesStyle.FAINT).colour();
  }

  private List<Legend.LegendEntry> legendEntries(List<EdgeChoice> choices) {
    List<Legend.LegendEntry> entries = new ArrayList<>();
    for (String name : names.subList(0, Math.min(MOST_NAMES, names.size()))) {
      String types =
          choices.stream()
              .filter(choice -> choice.spin().equals(name))
              .map(EdgeChoice::type)
              .distinct()
              .collect(Collectors.joining(" and "));
      entries.add(
          new Legend.LegendEntry(
              Text.printable(name + (types.isEmpty() ? "" : ", by " + types)),
              (g, box) ->
                  PlotArea.fill(
                      g, colour(name), new Ellipse2D.Double(box.getMaxX() - 12, box.y, 12, 12))));
    }
    if (graph.edges.stream().anyMatch(DrawnGraph.Edge::wraps)) {
      entries.add(
          new Legend.LegendEntry("to the other side", SeriesStyle.NEUTRAL.dotted()::drawSample));
    }
    return entries;
  }

  private void paintEdges(Graphics2D g) {
    double strongest = graph.edges.stream().mapToDouble(DrawnGraph.Edge::strength).max().orElse(0);
    double degree = 2.0 * graph.edges.size() / places.size();
    double broadest = Math.max(0.6, Math.min(radius / 3, 14 / degree));
    for (DrawnGraph.Edge edge : graph.edges) {
      double share = strongest > 0 ? edge.strength() / strongest : 1;
      int grey = (int) (205 - Math.min(135, 1500 / degree) * Math.sqrt(share));
      SeriesStyle style =
          new SeriesStyle(
              new Color(grey, grey, grey),
              (float) Math.max(0.4, broadest * share),
              0,
              Marker.CIRCLE,
              null);
      Point2D from = places.get(edge.first());
      Point2D to = places.get(edge.second());
      if (edge.wraps()) {
        style.dotted().drawLine(g, awayFrom(from, to));
        style.dotted().drawLine(g, awayFrom(to, from));
      } else {
        style.drawLine(g, new Line2D.Double(from, to));
      }
    }
  }

  /** Returns a short line that starts at one point, and leads away from another. */
  private static Line2D awayFrom(Point2D other, Point2D start) {
    double share = 0.7 * MARGIN / other.distance(start);
    return new Line2D.Double(
        start.getX(),
        start.getY(),
        start.getX() + share * (start.getX() - other.getX()),
        start.getY() + share * (start.getY() - other.getY()));
  }

  private void paintSpins(Graphics2D g) {
    for (int k = places.size() - 1; k >= 0; k--) {
      Site spin = graph.spins.get(k);
      Point2D at = places.get(k);
      PlotArea.fill(g, colour(spin.name()), disc(at, radius));
      if (places.size() <= MOST_LABELS) {
        String index = String.valueOf(spin.index());
        g.setFont(
            Fonts.SMALL.deriveFont((float) Math.min(12, 3 * radius / Math.max(2, index.length()))));
        g.setColor(names.indexOf(spin.name()) == 0 ? Color.BLACK : Color.WHITE);
        g.drawString(
            index,
            (float) (at.getX() - Fonts.width(index, g.getFont()) / 2.0),
            (float) (at.getY() + 0.36 * g.getFont().getSize2D()));
      }
    }
    g.setColor(Color.BLACK);
    g.setStroke(new BasicStroke(1.5f));
    g.draw(disc(places.get(0), radius + 3));
  }

  private static Shape disc(Point2D centre, double radius) {
    return new Ellipse2D.Double(
        centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }
}
