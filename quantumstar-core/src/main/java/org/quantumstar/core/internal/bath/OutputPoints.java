package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.List;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.WindowPosition;

/** The final times that one pass over the leaves serves, placed on its grid. Immutable. */
public final class OutputPoints {
  private final Grid grid;
  private final List<WindowPosition> positions;
  private final List<GridPoint> points;
  private final int[] first;
  private final double[][] weights;
  private final int mostInPanel;

  /** Places rising positions, of which there is at least one. */
  public OutputPoints(Grid grid, List<WindowPosition> positions) {
    this.grid = grid;
    this.positions = List.copyOf(positions);
    points = positions.stream().map(grid::locate).toList();
    int panels = points.get(points.size() - 1).panel() + 1;
    first = new int[panels + 1];
    points.forEach(point -> first[point.panel() + 1]++);
    weights = new double[panels][];
    int most = 0;
    for (int p = 0; p < panels; p++) {
      int count = first[p + 1];
      most = Math.max(most, count);
      first[p + 1] += first[p];
      weights[p] = new double[count * NODES];
      for (int k = 0; k < count; k++) {
        double[] row = Gauss.integralTo(points.get(first[p] + k).fraction());
        System.arraycopy(row, 0, weights[p], k * NODES, NODES);
      }
    }
    mostInPanel = most;
  }

  public Grid grid() {
    return grid;
  }

  public int size() {
    return points.size();
  }

  public GridPoint get(int index) {
    return points.get(index);
  }

  WindowPosition position(int index) {
    return positions.get(index);
  }

  /** Returns the number of panels up to the last output point. */
  public int panels() {
    return weights.length;
  }

  /** Returns the first output point that is not before a panel. */
  int first(int panel) {
    return first[panel];
  }

  /** Returns the rows of {@link Gauss#integralTo} for the output points in a panel. */
  double[] weights(int panel) {
    return weights[panel];
  }

  int mostInPanel() {
    return mostInPanel;
  }
}
