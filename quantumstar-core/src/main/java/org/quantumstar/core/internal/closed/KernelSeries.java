package org.quantumstar.core.internal.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * A Gaussian influence, order by order in its kernel. There is a root vector y(n, m) for each set n
 * of excited modes and each number m of excitations that were absorbed before:
 *
 * <pre>
 *   y(n, m)' = Σ_r n_r emit_r y(n − r, m) + Σ_r absorb_r y(n + r, m − 1)
 * </pre>
 *
 * <p>The term of order m is y(∅, m). The second holds all three pairings. Not thread-safe.
 */
public final class KernelSeries {
  /**
   * A way to take one excitation from a set: its mode, how many that has, and the set that is left.
   */
  private record Link(int mode, int excitations, int rest) {}

  /** By the number of excitations, and then by set. */
  private final List<List<Link[]>> links = new ArrayList<>();

  /** By m, then by the number of excitations, and then by set. */
  private final BlochOperator[][][] vectors;

  private final int order;

  public KernelSeries(Lanes lanes, int width, int modes, int order, BlochOperator initial) {
    this.order = order;
    Map<List<Integer>, Integer> sets = Map.of(List.of(), 0);
    links.add(List.<Link[]>of(new Link[0]));
    for (int level = 1; level <= order; level++) {
      sets = addLevel(sets, modes);
    }
    // The fullest sets are the most, and nothing reads them once they have been absorbed from.
    BlochOperator sharedTables = new BlochOperator(lanes, width);
    vectors = new BlochOperator[order + 1][][];
    for (int m = 0; m <= order; m++) {
      vectors[m] = new BlochOperator[order + 1 - m][];
      for (int level = 0; level + m <= order; level++) {
        boolean fullest = level == order;
        vectors[m][level] = new BlochOperator[links.get(level).size()];
        Arrays.setAll(
            vectors[m][level],
            n -> fullest ? sharedTables.sharing() : new BlochOperator(lanes, width));
      }
    }
    vectors[0][0][0] = initial;
  }

  /** Returns the number of vectors. */
  public static double count(int modes, int order) {
    double sets = 1;
    double vectors = 0;
    for (int level = 0; level <= order; level++) {
      vectors += sets * (order + 1 - level);
      sets *= (modes + level) / (level + 1.0);
    }
    return vectors;
  }

  /** Links the sets with one more excitation, each a rising list of modes, and numbers them. */
  private Map<List<Integer>, Integer> addLevel(Map<List<Integer>, Integer> smaller, int modes) {
    Map<List<Integer>, Integer> sets = new LinkedHashMap<>();
    List<Link[]> level = new ArrayList<>();
    for (List<Integer> rest : smaller.keySet()) {
      for (int mode = rest.isEmpty() ? 0 : rest.get(rest.size() - 1); mode < modes; mode++) {
        List<Integer> set = new ArrayList<>(rest);
        set.add(mode);
        sets.put(set, sets.size());
        level.add(set.stream().distinct().map(r -> link(set, r, smaller)).toArray(Link[]::new));
      }
    }
    links.add(level);
    return sets;
  }

  private static Link link(List<Integer> set, Integer mode, Map<List<Integer>, Integer> smaller) {
    List<Integer> rest = new ArrayList<>(set);
    rest.remove(mode);
    return new Link(
        mode, Collections.frequency(set, mode), Objects.requireNonNull(smaller.get(rest)));
  }

  /** Crosses the next panel. */
  public void cross(ModeFields[] modes) {
    for (int m = 0; m <= order; m++) {
      for (int level = m == 0 ? 1 : 0; level + m <= order; level++) {
        for (int n = 0; n < vectors[m][level].length; n++) {
          BlochOperator vector = vectors[m][level][n];
          Link[] ways = links.get(level).get(n);
          for (Link way : ways) {
            modes[way.mode].emit(way.excitations, vectors[m][level - 1][way.rest], vector);
          }
          vector.integrate();
          for (Link way : ways) {
            modes[way.mode].absorb(vector, vectors[m + 1][level - 1][way.rest]);
          }
        }
      }
    }
  }

  /** Returns the term of an order on the latest panel. */
  public double[][] term(int m) {
    return vectors[m][0][0].value;
  }

  /** Goes back to t = 0. */
  public void reset() {
    Arrays.stream(vectors)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .forEach(BlochOperator::reset);
  }
}
