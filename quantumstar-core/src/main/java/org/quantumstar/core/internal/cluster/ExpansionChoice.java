package org.quantumstar.core.internal.cluster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;

/**
 * Decides which expansions a request needs, what they will cost, and which answers each time. Not
 * thread-safe.
 */
final class ExpansionChoice {
  /**
   * The operations that an unaided run may spend: 20 s of one core, or a third of a larger budget.
   */
  static final double UNAIDED = 20 * Budget.PER_SECOND;

  /**
   * To judge an order that was asked for, higher ones get this share of its cost, or else {@link
   * #LEAST_CHECK}.
   */
  private static final double CHECK_SHARE = 0.25;

  private static final double LEAST_CHECK = 0.4 * Budget.PER_SECOND;

  /** The bath states that sampling starts with. Fewer say little about their own spread. */
  private static final int FIRST_STATES = 8;

  /** The answer at one time, and how it was made. */
  record Answer(ComplexArray channels, double error, int order, int pairs, int bathStates) {}

  private final ClusterRun.Request request;
  private final Options options;
  private final ClusterSums sums;
  private final BondRanking ranking;
  private final Channels channels;
  private final Function<Expansion, ExpansionError> evaluate;
  private final int[] outputs;

  ExpansionChoice(
      ClusterRun.Request request,
      Options options,
      ClusterSums sums,
      BondRanking ranking,
      Channels channels,
      Function<Expansion, ExpansionError> evaluate,
      int[] outputs) {
    this.request = request;
    this.options = options;
    this.sums = sums;
    this.ranking = ranking;
    this.channels = channels;
    this.evaluate = evaluate;
    this.outputs = outputs.clone();
  }

  /** Returns the expansion that is computed whatever the budget. */
  Expansion first() {
    return Expansion.uniform(
        Math.max(1, Math.min(request.order(), sums.exactOrder())),
        ranking.plain(),
        request.bathStates());
  }

  boolean isExactAtOnce() {
    return first().order() == sums.exactOrder();
  }

  private double firstCost() {
    return isExactAtOnce()
        ? sums.exactCost()
        : sums.cost(first().termsWithChecks(ranking.complete()), request.bathStates());
  }

  /**
   * Returns the operations for judging an order that was asked for. Below order 3 there is no
   * useful estimate, and jump operators make that order dear. So they get it on the first graph, if
   * that takes under half of what an unaided run may.
   */
  private double checkAllowance() {
    double usual = Math.max(LEAST_CHECK, CHECK_SHARE * firstCost());
    if (first().order() >= 3 || sums.statesWithJumps(1) == 0) {
      return usual;
    }
    Expansion third = first().order() == 1 ? first().withNextOrder(1) : first();
    double needed =
        sums.cost(third.withNextOrder(1).termsWithChecks(ranking.complete()), request.bathStates());
    return needed <= UNAIDED / 2 ? Math.max(usual, needed) : usual;
  }

  /** An unaided run usually ends near the fourth order, a graph or two beyond the first. */
  double cost() {
    double first = firstCost();
    if (isExactAtOnce()) {
      return first;
    }
    if (request.order() > 0) {
      return first + Math.min(sums.exactCost(), checkAllowance());
    }
    Expansion usual =
        Expansion.uniform(
            Math.min(ExpansionError.TRUSTED_ORDER, sums.exactOrder()),
            Math.min(ExpansionSearch.FIRST_GRAPH, ranking.complete()),
            request.bathStates());
    double search = 4 * sums.cost(usual.termsWithChecks(ranking.complete()), request.bathStates());
    return first + Math.min(UNAIDED, Math.min(search, sums.exactCost()));
  }

  /** Solves the clusters, and returns the answer at the index of any time. */
  IntFunction<Answer> answers() {
    if (isExactAtOnce()) {
      return exact();
    }
    return request.order() > 0 ? atGivenOrder() : unaided();
  }

  private IntFunction<Answer> exact() {
    Answer answer =
        new Answer(
            channels.mean(List.of(sums.exact())),
            0,
            sums.exactOrder(),
            ranking.pairs(ranking.complete()),
            0);
    return time -> answer;
  }

  private ExpansionSearch search(double allowance) {
    return new ExpansionSearch(
        sums, ranking, evaluate, outputs, Math.min(allowance, options.budget().left()));
  }

  private Answer best(ExpansionError found, int time) {
    int order = found.bestOrder(time);
    Expansion expansion = found.expansion();
    return new Answer(
        found.value(order),
        found.total(time),
        order,
        ranking.pairs(expansion.term(Math.min(2, order)).graph()),
        expansion.bathStates());
  }

  /**
   * The error of a given order is its distance from a refined expansion, plus the error of that.
   */
  private IntFunction<Answer> atGivenOrder() {
    Expansion asked = first();
    double allowance = checkAllowance();
    ComplexArray value = evaluate.apply(asked).value(asked.order());
    Map<ComplexArray, double[]> distances = new HashMap<>();
    ToDoubleBiFunction<Answer, Integer> distance =
        (other, time) ->
            distances
                .computeIfAbsent(
                    other.channels, key -> ExpansionError.envelope(channels.distance(value, key)))[
                time];
    IntFunction<Answer> refined =
        search(allowance)
            .refine(
                asked,
                (found, time) ->
                    Math.max(request.target(), distance.applyAsDouble(best(found, time), time) / 2),
                false,
                Double.POSITIVE_INFINITY)
            .<IntFunction<Answer>>map(found -> time -> best(found, time))
            .orElseGet(this::exact);
    return time -> {
      Answer better = refined.apply(time);
      return new Answer(
          value,
          distance.applyAsDouble(better, time) + better.error,
          asked.order(),
          ranking.pairs(asked.term(Math.min(2, asked.order())).graph()),
          asked.bathStates());
    };
  }

  private IntFunction<Answer> unaided() {
    double budget = options.budget().left();
    ExpansionSearch search =
        search(Math.max(UNAIDED, Double.isFinite(budget) ? budget / 3 : 0) + firstCost());
    boolean maySample = request.bathStates() == 0 && sums.maySample();
    Optional<ExpansionError> found =
        search.refine(
            first(),
            (error, time) -> request.target(),
            false,
            maySample ? options.spinEpsilon() : Double.POSITIVE_INFINITY);
    if (found.isEmpty()) {
      return exact();
    }
    ExpansionError plain = found.get();
    Expansion start =
        Expansion.uniform(
            3, Math.min(ExpansionSearch.FIRST_GRAPH, ranking.complete()), FIRST_STATES);
    boolean failed =
        Arrays.stream(outputs).anyMatch(time -> plain.total(time) > options.spinEpsilon());
    if (!maySample || !failed || !search.affords(start)) {
      return time -> best(plain, time);
    }
    Optional<ExpansionError> sampled =
        search.refine(
            start,
            (error, time) ->
                plain.total(time) <= request.target() ? Double.POSITIVE_INFINITY : request.target(),
            true,
            Double.POSITIVE_INFINITY);
    if (sampled.isEmpty()) {
      return exact();
    }
    Map<List<ComplexArray>, double[]> distances = new HashMap<>();
    return time -> {
      Answer one = best(plain, time);
      Answer other = best(sampled.get(), time);
      double apart =
          distances
              .computeIfAbsent(
                  List.of(one.channels, other.channels),
                  both -> channels.distance(both.get(0), both.get(1)))[time];
      Answer better = one.error <= other.error ? one : other;
      // If they differ by more than both errors, one of the estimates is wrong.
      return apart <= one.error + other.error
          ? better
          : new Answer(better.channels, apart, better.order, better.pairs, better.bathStates);
    };
  }
}
