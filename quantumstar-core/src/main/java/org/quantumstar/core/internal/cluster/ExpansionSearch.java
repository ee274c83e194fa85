package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.method.Budget;

/**
 * Refines an expansion step by step, in whichever of order, bonds and bath states has the largest
 * share of the error, until it meets a target or a number of operations is spent. It reads no
 * clock. Not thread-safe.
 */
final class ExpansionSearch {
  /** The graph on which an order starts. It leaves out at most 1/16 of Σ importance². */
  static final int FIRST_GRAPH = 2;

  /** A part of the error is not worth refining if it is below this share of the largest part. */
  private static final double WORTHWHILE = 0.3;

  /**
   * Orders have stopped converging where the last changed more than this share of what the one
   * before did.
   */
  private static final double STALLED = 0.8;

  /**
   * An order is cheap if it takes this share of the operations left. Keeping a bond is safer than
   * estimating its effect.
   */
  private static final double CHEAP = 0.03;

  /** A search that has met its target still takes any order that costs less than this: 50 ms. */
  private static final double UNNOTICED = 0.05 * Budget.PER_SECOND;

  private record Step(Expansion next, double share) {}

  private final ClusterSums sums;
  private final BondRanking ranking;
  private final Function<Expansion, ExpansionError> evaluate;
  private final int[] outputs;
  private final double limit;

  /**
   * Prepares a search.
   *
   * @param outputs the indices of the times at which the target counts
   * @param allowance the operations that may be spent from now on
   */
  ExpansionSearch(
      ClusterSums sums,
      BondRanking ranking,
      Function<Expansion, ExpansionError> evaluate,
      int[] outputs,
      double allowance) {
    this.sums = sums;
    this.ranking = ranking;
    this.evaluate = evaluate;
    this.outputs = outputs.clone();
    limit = sums.spent() + allowance;
  }

  /** Returns whether solving the bath's components whole is within the limits. */
  boolean canBeExact() {
    return sums.allows(sums.exactOrder())
        && sums.exactCost() <= limit - sums.spent()
        && Heap.timesFitting(sums.bytes(sums.exactOrder(), 1)) >= 1;
  }

  /** Returns whether the missing terms of an expansion are within the limits. */
  boolean affords(Expansion next) {
    double kept = (4.0 * next.order() + 4) * Math.max(1, next.bathStates());
    return sums.allows(next.order())
        && next.bathStates() <= ClusterLimits.BATH_STATES
        && cost(next) <= limit - sums.spent()
        && Heap.timesFitting(sums.bytes(next.order(), kept)) >= 1;
  }

  private double cost(Expansion next) {
    return sums.cost(next.termsWithChecks(ranking.complete()), next.bathStates());
  }

  /**
   * Returns the last expansion, or nothing if the exact answer is the better next step.
   *
   * @param target the error allowed at a time
   * @param moreStates whether the number of bath states may be raised
   * @param giveUpAbove the error above which a search ends if its orders have stopped converging
   */
  Optional<ExpansionError> refine(
      Expansion start,
      ToDoubleBiFunction<ExpansionError, Integer> target,
      boolean moreStates,
      double giveUpAbove) {
    double before = sums.spent();
    ExpansionError current = evaluate.apply(start);
    while (true) {
      ExpansionError last = current;
      int[] open =
          Arrays.stream(outputs)
              .filter(time -> !(last.total(time) <= target.applyAsDouble(last, time)))
              .toArray();
      if (open.length == 0 && last.expansion().order() >= ExpansionError.TRUSTED_ORDER) {
        if (canBeExact() && sums.exactCost() <= UNNOTICED) {
          return Optional.empty();
        }
        Expansion higher = last.expansion().withNextOrder(ranking.complete());
        if (higher.order() > sums.exactOrder() || !affords(higher) || cost(higher) > UNNOTICED) {
          return Optional.of(last);
        }
        current = evaluate.apply(higher);
        continue;
      }
      Optional<Expansion> next = next(last, open, moreStates);
      // The search goes on only while it costs well below the exact answer, and leaves enough for
      // that.
      if (canBeExact()
          && next.map(this::cost)
              .map(
                  cost ->
                      3 * (sums.spent() - before + cost) > sums.exactCost()
                          || cost + sums.exactCost() > limit - sums.spent())
              .orElse(true)) {
        return Optional.empty();
      }
      if (next.isEmpty() || (!canBeExact() && hasStalled(last, open, giveUpAbove))) {
        return Optional.of(last);
      }
      current = evaluate.apply(next.get());
    }
  }

  private static boolean hasStalled(ExpansionError error, int[] open, double above) {
    int order = error.expansion().order();
    return order >= ExpansionError.TRUSTED_ORDER
        && 2
                * Arrays.stream(open)
                    .filter(
                        time ->
                            error.ofOrder(order, time) > above
                                && error.change(order, time)
                                    > STALLED * error.change(order - 1, time))
                    .count()
            > open.length;
  }

  /**
   * Returns the graph on which the next order should start: {@link #FIRST_GRAPH}, or a larger one
   * if that is cheap.
   */
  private int firstGraph(Expansion now) {
    int graph = Math.min(FIRST_GRAPH, ranking.complete());
    while (graph < ranking.complete()
        && cost(now.withNextOrder(graph + 1)) <= CHEAP * (limit - sums.spent())) {
      graph++;
    }
    return graph;
  }

  private Optional<Expansion> next(ExpansionError error, int[] open, boolean moreStates) {
    Expansion now = error.expansion();
    List<Step> steps = new ArrayList<>();
    if (now.order() < sums.exactOrder()) {
      double share = share(error, open, time -> error.ofOrder(now.order(), time));
      for (int graph = firstGraph(now); graph > 0; graph--) {
        Expansion higher = now.withNextOrder(graph);
        if (now.order() < ExpansionError.TRUSTED_ORDER
            && (now.order() < 3 || open.length == 0)
            && affords(higher)) {
          return Optional.of(higher);
        }
        steps.add(new Step(higher, share));
      }
    }
    for (Expansion.Term term : now.terms()) {
      if (term.order() > 1 && term.graph() < ranking.complete()) {
        steps.add(
            new Step(
                now.withMoreBonds(term.order()),
                share(error, open, time -> error.ofBonds(term.order(), time))));
      }
    }
    if (moreStates) {
      steps.add(
          new Step(
              now.withBathStates(2 * now.bathStates()), share(error, open, error::ofSampling)));
    }
    steps.sort(Comparator.comparingDouble(step -> -step.share));
    return steps.stream()
        .filter(step -> step.share > WORTHWHILE * steps.get(0).share)
        .map(Step::next)
        .filter(this::affords)
        .findFirst();
  }

  /**
   * Adds up a part's share of the error over the open times, so that a hopeless time counts no more
   * than any other.
   */
  private static double share(ExpansionError error, int[] open, IntToDoubleFunction part) {
    return Arrays.stream(open)
        .mapToDouble(time -> Math.min(1, part.applyAsDouble(time) / error.total(time)))
        .filter(Double::isFinite)
        .sum();
  }
}
