package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.quantumstar.trees.internal.belief.Cones.Cone;

/**
 * The loops that one spin can feel, each with a path to that spin, by rising number of bonds.
 * Belief propagation errs where the light cone reaches a spin by two ways. So the <em>weight</em>
 * of a loop is the product of the two {@link Spreading reaches} from one of its spins to where the
 * path leaves it, summed over those spins, and passed along the path. It is zero if the light cone
 * cannot close the loop.
 */
final class LoopList {
  /**
   * The listing ends before it has this many loops, or has tried this many paths. Either takes some
   * hundredths of a second.
   */
  private static final int MOST_LOOPS = 2000;

  private static final int MOST_PATHS = 200_000;

  /** The most numbers that the weights may take. */
  private static final int MOST_NUMBERS = 4_000_000;

  /** The spins of a loop and of its path, the observed one first. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Loop(List<Integer> spins, double[] weight) {}

  final List<Loop> loops = new ArrayList<>();

  /** The estimated weight of the loops that are too long to be listed. */
  private final double[] unlisted;

  private final LoopedPart graph;
  private final Spreading spreading;
  private final List<Integer> path = new ArrayList<>();
  private final int mostLoops;
  private int tried;

  /** The paths of the present length, and how many of them end on themselves. */
  private double ends;

  private double closed;

  /** Lists loops until the longer ones have a negligible weight, or there are too many. */
  LoopList(LoopedPart graph, Spreading spreading, Cone cone, double negligible) {
    this.graph = graph;
    this.spreading = spreading;
    mostLoops = Math.min(MOST_LOOPS, MOST_NUMBERS / spreading.whole().length);
    path.add(cone.root);
    double[] longer = pairsOfPaths(cone, 3);
    // On a lattice, only every other length may have loops.
    double[] shares = {0, 0};
    for (int length = 3; Spreading.atEnd(longer) > negligible; length++) {
      int before = loops.size();
      ends = 0;
      closed = 0;
      if (!extend(length)) {
        loops.subList(before, loops.size()).clear();
        double share = Math.max(shares[0], shares[1]);
        double[] all = longer;
        longer =
            Arrays.stream(all)
                .map(weight -> weight * (share > 0 ? Math.min(1, share) : 1))
                .toArray();
        break;
      }
      double[] next = ends == 0 ? spreading.none() : pairsOfPaths(cone, length + 1);
      double weight =
          loops.subList(before, loops.size()).stream()
              .mapToDouble(loop -> Spreading.atEnd(loop.weight))
              .sum();
      double bound = Spreading.atEnd(longer) - Spreading.atEnd(next);
      shares[length % 2] =
          closed == 0 ? 0 : Math.max(closed / ends, bound > 0 ? weight / bound : 0);
      longer = next;
    }
    unlisted = longer;
  }

  /** Returns the weight of all loops, listed or not. */
  double[] total() {
    double[] total = unlisted.clone();
    loops.forEach(loop -> Spreading.add(total, 1, loop.weight));
    return total;
  }

  /**
   * Returns the weight that the loops of at least some length would have if any two paths in the
   * cone ended on the same spin.
   */
  private double[] pairsOfPaths(Cone cone, int length) {
    double[] sum = spreading.none();
    for (int one = 0; one <= cone.deepest(); one++) {
      for (int other = Math.max(one, length - one); other <= cone.deepest(); other++) {
        addProduct(sum, cone.paths(one), cone.paths(other));
      }
    }
    return sum;
  }

  private static void addProduct(double[] sum, double[] one, double[] other) {
    Arrays.setAll(sum, k -> sum[k] + one[k] * other[k]);
  }

  /**
   * Lists the loops of a length that begin with the present path. Returns false if there are too
   * many.
   */
  private boolean extend(int length) {
    int last = path.size() - 1;
    for (int next : graph.onward(path.get(last))) {
      int place = path.indexOf(next);
      if (++tried > MOST_PATHS || loops.size() > mostLoops) {
        return false;
      }
      if (path.size() < length && place < 0) {
        path.add(next);
        boolean complete = extend(length);
        path.remove(last + 1);
        if (!complete) {
          return false;
        }
      } else if (path.size() == length && place < last - 1) {
        ends++;
        closed += place < 0 ? 0 : 1;
        // Each loop is found in both directions.
        if (place >= 0 && path.get(place + 1) < path.get(last)) {
          note(place);
        }
      }
    }
    return true;
  }

  /** Notes the loop that leads from the end of the path back to a place on it. */
  private void note(int junction) {
    List<Integer> round = new ArrayList<>(path.subList(junction, path.size()));
    round.add(path.get(junction));
    List<Integer> back = new ArrayList<>(round);
    Collections.reverse(back);
    double[] weight = spreading.none();
    for (int bonds = 0; bonds < round.size(); bonds++) {
      addProduct(
          weight,
          along(round.subList(0, bonds + 1), spreading.whole()),
          along(back.subList(0, round.size() - bonds), spreading.whole()));
    }
    double[] atRoot =
        junction == 0
            ? Arrays.stream(weight).map(sum -> Math.min(1, sum)).toArray()
            : along(path.subList(0, junction + 1), spreading.through(path.get(junction), weight));
    if (Spreading.atEnd(atRoot) > 0) {
      loops.add(new Loop(List.copyOf(path), atRoot));
    }
  }

  /** Returns what the first of some spins feels of the reach that the last passes on. */
  private double[] along(List<Integer> spins, double[] passed) {
    double[] reach = passed;
    for (int k = spins.size() - 1; k > 0 && Spreading.atEnd(reach) > 0; k--) {
      reach =
          spreading.across(
              spins.get(k - 1),
              spins.get(k),
              k == spins.size() - 1 ? reach : spreading.through(spins.get(k), reach));
    }
    return reach;
  }
}
