package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.GridShape;

/**
 * The spins of a grid as maps: a row of them for each component of ⟨S⟩ that is not zero, and a
 * column for each of a few output times. A chain has one map, of its spins against time. The layers
 * of a grid of three or more axes lie one below another.
 */
final class GridMaps {
  private static final int MOST_TIMES = 8;
  private static final int MOST_TIMES_OF_CHAIN = 400;
  private static final int LEFT = 64;
  private static final int TOP = 88;
  private static final int GAP = 16;
  private static final int ROW_GAP = 52;
  private static final int BAR_ROOM = 84;

  /** A cell smaller than this has no room for a cross, so that several share one. */
  private static final double LEAST_CELL = 7;

  /** A map of more cells is drawn as an image, which keeps an SVG file small. */
  private static final int MOST_SHAPES = 2500;

  private static final Color NOT_OK = new Color(0x202020);

  /** One map. A cell without a spin is null. */
  private record Panel(String title, List<@Nullable Reading> cells) {}

  private final List<Panel> panels = new ArrayList<>();
  private final Map<Integer, ColourScale> scales = new LinkedHashMap<>();
  private final Observation observation;
  private final List<Integer> sizes;
  private final List<Double> times;
  private final int rows;
  private final int columns;
  private final int width;
  private final int height;

  private GridMaps(Observation observation, GridShape grid, int levels) {
    this.observation = observation;
    sizes = grid.sizes();
    List<Double> all =
        Arrays.stream(observation.model().times()).distinct().sorted().boxed().toList();
    times = SpinCurves.spread(all, isChain() ? MOST_TIMES_OF_CHAIN : MOST_TIMES);
    int sites = sizes.stream().reduce(1, (a, b) -> a * b);
    columns = sizes.get(sizes.size() - 1);
    rows = isChain() ? times.size() : sites / columns;
    Map<Double, List<@Nullable Reading>> byTime = new LinkedHashMap<>();
    times.forEach(time -> byTime.put(time, new ArrayList<>(Collections.nCopies(sites, null))));
    String method = SpinCurves.mainMethod(observation);
    for (int index = 0; index < sites; index++) {
      for (Reading row : observation.rows(method, grid.entry() + ":" + index)) {
        List<@Nullable Reading> cells = byTime.get(row.time());
        if (cells != null) {
          cells.set(index, row);
        }
      }
    }
    if (isChain()) {
      List<@Nullable Reading> cells = new ArrayList<>();
      byTime.values().forEach(cells::addAll);
      panels.add(new Panel("", cells));
    } else {
      byTime.forEach((time, cells) -> panels.add(new Panel("t = " + Text.rounded(time, 6), cells)));
    }
    width = isChain() ? 720 : Math.max(150, Math.min(380, 760 / panels.size()));
    height = isChain() ? 200 : (int) Math.max(80, Math.min(380, (double) width * rows / columns));
    fitScales((levels - 1) / 2.0);
  }

  private boolean isChain() {
    return sizes.size() == 1;
  }

  /** Each scale spans its component's values, as far as they are possible. */
  private void fitScales(double spin) {
    List<Reading> shown =
        panels.stream().flatMap(panel -> panel.cells.stream()).filter(Objects::nonNull).toList();
    double[] largest = new double[3];
    Arrays.setAll(
        largest,
        axis ->
            Math.min(
                spin,
                shown.stream()
                    .mapToDouble(row -> Math.abs(row.spin().toArray()[axis]))
                    .max()
                    .orElse(0)));
    double zero =
        Math.min(
            Math.min(0.01, observation.epsilon()) / 10,
            Arrays.stream(largest).max().orElseThrow() / 100);
    for (int axis = 0; axis < largest.length; axis++) {
      if (largest[axis] >= zero) {
        double step = Math.pow(10, Math.floor(Math.log10(largest[axis]))) / 5;
        scales.put(
            axis,
            new ColourScale(
                largest[axis] > 1e-12 ? Math.ceil(largest[axis] / step - 1e-6) * step : spin));
      }
    }
  }

  /** Returns the maps of the method that {@link SpinCurves#mainMethod} names. */
  static Picture of(Observation observation, GridShape grid, int levels, Provenance provenance) {
    GridMaps maps = new GridMaps(observation, grid, levels);
    int width = Math.max(700, LEFT + maps.panels.size() * (maps.width + GAP) + BAR_ROOM);
    return Picture.of(
        width,
        TOP + maps.scales.size() * (maps.height + ROW_GAP),
        g -> {
          Fonts.draw(
              g,
              Fonts.TITLE,
              Fonts.shortened(provenance.title(observation.model()), Fonts.TITLE, width - 40),
              20,
              26,
              0);
          Fonts.draw(
              g,
              Fonts.PLAIN,
              Fonts.shortened(maps.caption(grid), Fonts.PLAIN, width - 40),
              20,
              48,
              0);
          maps.paint(g);
        });
  }

  private boolean hasRoomForCrosses() {
    return Math.min((double) width / columns, (double) height / rows) >= LEAST_CELL;
  }

  private static long notOk(Panel panel) {
    return panel.cells.stream().filter(row -> row != null && row.status() != Status.OK).count();
  }

  private String caption(GridShape grid) {
    long allTimes = Arrays.stream(observation.model().times()).distinct().count();
    return "%s on a grid of %s, by %s%s%s; %s"
        .formatted(
            Text.printable(grid.entry()),
            sizes.stream().map(String::valueOf).collect(Collectors.joining(" × ")),
            SpinCurves.mainMethod(observation),
            allTimes > times.size() ? ", at " + times.size() + " of " + allTimes + " times" : "",
            scales.size() < 3 ? "; the other components are zero" : "",
            panels.stream().allMatch(panel -> notOk(panel) == 0)
                ? "all are ok"
                : hasRoomForCrosses() ? "× is not ok" : "× covers a spin that is not ok");
  }

  private void paint(Graphics2D g) {
    int top = TOP;
    for (Map.Entry<Integer, ColourScale> scale : scales.entrySet()) {
      int left = LEFT;
      for (Panel panel : panels) {
        Rectangle box = new Rectangle(left, top, width, height);
        paintCells(
            g, panel, box, row -> scale.getValue().colour(row.spin().toArray()[scale.getKey()]));
        paintFrame(g, box, left == LEFT);
        String doubts = notOk(panel) == 0 ? "" : notOk(panel) + " not ok";
        Fonts.draw(
            g,
            Fonts.SMALL,
            Stream.of(panel.title, doubts)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ")),
            box.getCenterX(),
            top - 7,
            0.5);
        left += width + GAP;
      }
      scale.getValue().paintBar(g, SignalPanels.SPIN.get(scale.getKey()), left, top, height);
      top += height + ROW_GAP;
    }
  }

  private void paintCells(
      Graphics2D g, Panel panel, Rectangle box, Function<Reading, Color> colour) {
    double across = box.getWidth() / columns;
    double down = box.getHeight() / rows;
    boolean asImage = panel.cells.size() > MOST_SHAPES;
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    int blocksAcross = (int) Math.min(columns, box.width / LEAST_CELL);
    int blocksDown = (int) Math.min(rows, box.height / LEAST_CELL);
    Set<Point2D> crosses = new LinkedHashSet<>();
    for (int k = 0; k < panel.cells.size(); k++) {
      Reading row = panel.cells.get(k);
      if (row == null) {
        continue;
      }
      int line = k / columns;
      int column = k % columns;
      if (asImage) {
        image.setRGB(column, line, colour.apply(row).getRGB());
      } else {
        // Cells overlap a little, so that no seam shows between them.
        PlotArea.fill(
            g,
            colour.apply(row),
            new Rectangle2D.Double(
                box.x + column * across, box.y + line * down, across + 0.4, down + 0.4));
      }
      if (row.status() != Status.OK) {
        crosses.add(
            new Point2D.Double(
                box.x + box.width * blockCentre(column, columns, blocksAcross),
                box.y + box.height * blockCentre(line, rows, blocksDown)));
      }
    }
    if (asImage) {
      g.drawImage(image, box.x, box.y, box.width, box.height, null);
    }
    double arm = Math.min(7, 0.3 * Math.max(LEAST_CELL, Math.min(across, down)));
    crosses.forEach(at -> paintCross(g, at.getX(), at.getY(), arm));
  }

  /** Returns the centre of the block that holds a cell, as a fraction of the side. */
  private static double blockCentre(int cell, int cells, int blocks) {
    return (Math.floor((cell + 0.5) * blocks / cells) + 0.5) / blocks;
  }

  private static void paintCross(Graphics2D g, double x, double y, double arm) {
    g.setColor(NOT_OK);
    g.setStroke(new BasicStroke((float) Math.max(0.7, arm / 4)));
    g.draw(new Line2D.Double(x - arm, y - arm, x + arm, y + arm));
    g.draw(new Line2D.Double(x - arm, y + arm, x + arm, y - arm));
  }

  /** Draws the frame, the lines between layers, and the first and last place along each side. */
  private void paintFrame(Graphics2D g, Rectangle box, boolean isFirst) {
    g.setColor(Color.DARK_GRAY);
    g.setStroke(new BasicStroke(1));
    g.draw(box);
    int layer = isChain() ? rows : sizes.get(sizes.size() - 2);
    double down = box.getHeight() / rows;
    for (int line = layer; line < rows && layer * down >= LEAST_CELL; line += layer) {
      g.draw(new Line2D.Double(box.x, box.y + line * down, box.getMaxX(), box.y + line * down));
    }
    Fonts.draw(g, Fonts.SMALL, "0", box.x, box.getMaxY() + 15, 0);
    Fonts.draw(
        g,
        Fonts.SMALL,
        isChain() ? "index" : "axis " + (sizes.size() - 1),
        box.getCenterX(),
        box.getMaxY() + 15,
        0.5);
    Fonts.draw(g, Fonts.SMALL, String.valueOf(columns - 1), box.getMaxX(), box.getMaxY() + 15, 1);
    if (isFirst) {
      Fonts.draw(
          g,
          Fonts.SMALL,
          isChain() ? Text.rounded(times.get(0), 4) : "0",
          box.x - 5,
          box.y + 10,
          1);
      Fonts.draw(
          g,
          Fonts.SMALL,
          isChain() ? Text.rounded(times.get(rows - 1), 4) : String.valueOf(rows - 1),
          box.x - 5,
          box.getMaxY(),
          1);
      g.rotate(-Math.PI / 2);
      Fonts.draw(
          g,
          Fonts.SMALL,
          isChain()
              ? Provenance.timeLabel(observation.model())
              : sizes.size() == 2 ? "axis 0" : "axes 0 to " + (sizes.size() - 2),
          -box.getCenterY(),
          box.x - 28,
          0.5);
      g.rotate(Math.PI / 2);
    }
  }
}
