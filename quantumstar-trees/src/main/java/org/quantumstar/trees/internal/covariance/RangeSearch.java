package org.quantumstar.trees.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/**
 * Solves a component at the range that the user gave, or else at growing ranges until a longer one
 * would not help. The choice looks at all spins and times, so it does not depend on which spins are
 * read.
 */
final class RangeSearch {
  /** Up to so many spins, every pair costs less than a search would. */
  private static final int SMALL = 32;

  /** The share of ε below which the range's error is not worth another pass. */
  private static final double NEGLIGIBLE = 0.05;

  /** An error in ⟨S⟩ past which a row is not worth improving, if it cannot become ok. */
  private static final double HOPELESS = 0.1;

  /**
   * With jump operators, the most by which a longer range may multiply the kept pairs. At a hub the
   * range 2 keeps all of them, and a star would no longer be linear in its leaves.
   */
  private static final double MOST_GROWTH = 32;

  /**
   * What a pass found.
   *
   * @param range the range, or {@link LoopRange#ALL} if no pair was dropped
   * @param numbers how many numbers held the covariance
   * @param values for each output time in the model's order, the values of the spins that are read
   */
  record Solution(int range, long numbers, List<List<SpinValue>> values) {}

  private final Model model;
  private final Options options;
  private final ConnectedSpins component;
  private boolean longerHelps;
  private long evaluations;

  RangeSearch(Model model, Options options, ConnectedSpins component) {
    this.model = model;
    this.options = options;
    this.component = component;
  }

  /** Returns the range of the first pass on a graph. */
  static int firstRange(BondGraph<?> graph, Options options) {
    return LoopRange.of(options).orElse(graph.spins() <= SMALL ? LoopRange.ALL : 1);
  }

  /**
   * Returns the values of some spins.
   *
   * @param means the initial ⟨S⟩ of every spin
   * @throws UnsupportedModelException if the first pass does not fit in memory
   */
  Solution solve(double[] means, int[] read) {
    double tolerance = CovariancePass.tolerance(model, options);
    int range = firstRange(component.bonds(), options);
    PassCost cost = PassCost.of(component.bonds(), range);
    cost.shortage(range, tolerance)
        .ifPresent(
            reason -> {
              throw new UnsupportedModelException(reason);
            });
    Solution solution = pass(range, cost, means, read);
    while (longerHelps && LoopRange.of(options).isEmpty()) {
      range += 1 + range / 3;
      double slots = cost.slots();
      cost = PassCost.of(component.bonds(), range);
      if ((component.damping().acts() && cost.slots() > MOST_GROWTH * slots)
          || cost.shortage(range, tolerance).isPresent()
          || (double) evaluations * cost.perEvaluation() > options.budget().left()) {
        break;
      }
      solution = pass(range, cost, means, read);
    }
    return solution;
  }

  private Solution pass(int range, PassCost cost, double[] means, int[] read) {
    KeptPairs pairs = new KeptPairs(component.bonds(), range);
    List<List<SpinValue>> values =
        new ArrayList<>(Collections.nCopies(model.times().length, List.of()));
    longerHelps = false;
    evaluations =
        new CovariancePass(model, options, component, pairs, means, cost.isDense())
            .run(
                (time, all) -> {
                  values.set(time, Arrays.stream(read).mapToObj(all).toList());
                  longerHelps =
                      longerHelps
                          || IntStream.range(0, component.spins())
                              .mapToObj(all)
                              .anyMatch(this::needsLongerRange);
                });
    options.budget().spend((double) evaluations * cost.perEvaluation());
    return new Solution(pairs.isComplete() ? LoopRange.ALL : range, 9L * pairs.blocks(), values);
  }

  /** Returns whether a longer range could make a value ok, or else much better. */
  private boolean needsLongerRange(SpinValue value) {
    double epsilon = options.spinEpsilon();
    return value.otherError() <= epsilon
        ? value.error(1) > epsilon && value.rangeError() > NEGLIGIBLE * epsilon
        : value.otherError() < HOPELESS && value.rangeError() > value.otherError();
  }
}
