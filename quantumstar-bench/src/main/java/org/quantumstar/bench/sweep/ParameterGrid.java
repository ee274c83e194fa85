package org.quantumstar.bench.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Text;

/**
 * Every combination of some axes' values, with every seed. Points are numbered in the order of the
 * results: the first axis changes most slowly, and the seed fastest. None is held in memory.
 */
public final class ParameterGrid {
  private static final int MOST_POINTS = 100_000_000;

  private final List<SweepAxis> axes;
  private final Map<String, Map<String, Integer>> places = new LinkedHashMap<>();
  private final long firstSeed;
  private final int seeds;
  private final int size;

  /** Creates the grid, with so many seeds counting up from the first. */
  public ParameterGrid(List<SweepAxis> axes, long firstSeed, int seeds) {
    if (seeds < 1) {
      throw new SweepException("--seeds must be at least 1, not " + seeds);
    }
    double points = seeds;
    for (SweepAxis axis : axes) {
      Map<String, Integer> place = new HashMap<>();
      axis.values().forEach(value -> place.put(value, place.size()));
      if (places.put(axis.name(), place) != null) {
        throw new SweepException(
            "--over names " + axis.name() + " twice; give all its values in one list");
      }
      points *= place.size();
    }
    if (points > MOST_POINTS) {
      throw new SweepException(
          "%s points are more than the limit of %d"
              .formatted(Text.rounded(points, 9), MOST_POINTS));
    }
    this.axes = List.copyOf(axes);
    this.firstSeed = firstSeed;
    this.seeds = seeds;
    size = (int) points;
  }

  /** Returns at most so many indices below a size, evenly spaced and with both ends. */
  public static IntStream spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count).map(k -> (int) (k * (size - 1L) / Math.max(1, count - 1)));
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns the point of a number. */
  public SweepPoint point(int index) {
    Map<String, String> values = new LinkedHashMap<>();
    int stride = size;
    for (SweepAxis axis : axes) {
      stride /= axis.values().size();
      values.put(axis.name(), axis.values().get(index / stride % axis.values().size()));
    }
    return new SweepPoint(values, firstSeed + index % seeds);
  }

  /** Returns the number of a point, or −1 if it is not one of this grid. */
  public int indexOf(SweepPoint point) {
    long seed = point.seed() - firstSeed;
    if (seed < 0 || seed >= seeds || point.values().size() != axes.size()) {
      return -1;
    }
    int index = 0;
    for (Map.Entry<String, Map<String, Integer>> axis : places.entrySet()) {
      Integer place = axis.getValue().get(point.values().get(axis.getKey()));
      if (place == null) {
        return -1;
      }
      index = index * axis.getValue().size() + place;
    }
    return index * seeds + (int) seed;
  }

  /** Returns the axes, in the order of the command line. */
  public List<SweepAxis> axes() {
    return axes;
  }

  /** Returns the swept names, in the order of the axes. */
  public Set<String> names() {
    return places.keySet();
  }

  /** Returns the number of seeds for each combination of values. */
  public int seeds() {
    return seeds;
  }
}
