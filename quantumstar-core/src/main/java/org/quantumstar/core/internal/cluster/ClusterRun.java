package org.quantumstar.core.internal.cluster;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * One run of {@code cce} on a model without drives: its limits, its predicted cost and its
 * readings. Not thread-safe.
 */
public final class ClusterRun {
  /**
   * The operations that an unaided run may spend: 20 s of one core, or a third of a larger budget.
   */
  private static final double UNAIDED = 20 * Budget.PER_SECOND;

  /**
   * To judge an order that was asked for, higher ones get this share of its cost, or else {@link
   * #LEAST_CHECK}.
   */
  private static final double CHECK_SHARE = 0.25;

  private static final double LEAST_CHECK = 0.4 * Budget.PER_SECOND;

  /** The bath states that sampling starts with. Fewer say little about their own spread. */
  private static final int FIRST_STATES = 8;

  /**
   * Times are added until no gap is wider than the window over this number, so that the estimate
   * sees what came before.
   */
  private static final int LEAST_TIMES = 24;

  /**
   * With more spins around a root that is not secular, ranking their pairs is slow, and a run tends
   * to spend all that it may.
   */
  private static final int MANY_MEDIATED = 200;

  /** Every solver is asked for its support before it runs, so each model is read once. */
  private static final Map<Model, SpinBath> BATHS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * What a user asked for.
   *
   * @param order the order, or 0 to choose it
   * @param bathStates the number of sampled states, or 0 to sample only if that is needed
   * @param target the error in ⟨S⟩ to aim for
   */
  public record Request(int order, int bathStates, double target) {}

  /** The answer at one time, and how it was made. */
  private record Answer(
      ComplexArray channels, double error, int order, int pairs, int bathStates) {}

  private final Model model;
  private final Request request;
  private final Options options;
  private final double[] times;
  private final int[] outputs;
  private final RootReadings readings;
  private final RootPulses pulses;
  private final double spinLength;
  private final BondRanking ranking;
  private final ClusterSolver solver;
  private final Channels channels;
  private final ClusterSums sums;
  private final UnseenSpins unseen;
  private final double mediated;
  private final double rounding;

  /**
   * Prepares a run, and solves no cluster.
   *
   * @throws UnsupportedModelException with a reason that reads on from "cannot do this model: "
   */
  public ClusterRun(Model model, Request request, Options options) {
    this.model = model;
    this.request = request;
    this.options = options;
    times = withTimesBetween(model.times());
    outputs = Arrays.stream(model.times()).mapToInt(this::index).distinct().toArray();
    pulses = new RootPulses(model, times);
    SpinBath bath = bath(model);
    Site root = model.system().root();
    readings = new RootReadings(root, options);
    spinLength = root.qubitLevels().isEmpty() ? (root.dimension() - 1) / 2.0 : 0.5;
    List<ComplexMatrix> inputs = turned(pulses.before(), readings.inputs());
    solver =
        bath.isSecular()
            ? new SecularRoot(bath, pulses, inputs, spinLength)
            : new EmbeddedRoot(bath, pulses, inputs, spinLength);
    ranking = new BondRanking(bath, model.end(), solver.pulseLeak());
    channels = new Channels(solver, times.length);
    sums = new ClusterSums(bath, ranking, solver, times.length, model.seed(), options);
    unseen = new UnseenSpins(bath, ranking, times, spinLength);
    // A root that leaves its eigenstates takes several paths, and one product cannot hold them all.
    mediated =
        bath.isSecular()
            ? 0
            : spinLength
                * (solver.pulseLeak() + (1 + pulses.largestSum(pulse -> 1)) * ranking.rootMixing());
    double energies =
        bath.rootHamiltonian().largestRowSum() * (bath.isSecular() ? 1 : 1 + bath.size())
            + bath.spins().stream()
                .mapToDouble(
                    spin -> spin.hamiltonian().largestRowSum() + SpinBath.norm(spin.hyperfine()))
                .sum();
    rounding =
        1e-15 * (10 + bath.size() + energies * model.end())
            + (bath.isSecular() ? solver.pulseLeak() : 0);
    requireLimits();
  }

  private static SpinBath bath(Model model) {
    SpinBath bath = BATHS.get(model);
    if (bath == null) {
      bath = SpinBath.of(model);
      BATHS.put(model, bath);
    }
    return bath;
  }

  private static double[] withTimesBetween(double[] asked) {
    double[] rising = Arrays.stream(asked).map(time -> time + 0.0).sorted().distinct().toArray();
    double widest = rising[rising.length - 1] / LEAST_TIMES;
    DoubleStream.Builder all = DoubleStream.builder();
    double last = 0;
    for (double time : rising) {
      int steps = time > last ? (int) Math.ceil((time - last) / widest - 1e-9) : 1;
      for (int step = 1; step < steps; step++) {
        all.add(last + (time - last) * step / steps);
      }
      all.add(time);
      last = time;
    }
    return all.build().toArray();
  }

  private int index(double time) {
    return Arrays.binarySearch(times, time + 0.0);
  }

  private static List<ComplexMatrix> turned(ComplexMatrix unitary, List<ComplexMatrix> matrices) {
    return matrices.stream().map(matrix -> unitary.times(matrix).times(unitary.adjoint())).toList();
  }

  /** Returns the expansion that is computed whatever the budget. */
  private Expansion first() {
    return Expansion.uniform(
        Math.max(1, Math.min(request.order, sums.exactOrder())),
        ranking.plain(),
        request.bathStates);
  }

  private boolean isExactAtOnce() {
    return first().order() == sums.exactOrder();
  }

  private void requireLimits() {
    Expansion first = first();
    int states = isExactAtOnce() ? 1 : Math.max(1, first.bathStates());
    ClusterLimits.require(
        sums.states(first.order()) * solver.rootStates(),
        ClusterLimits.STATES,
        "states in a cluster");
    if (!isExactAtOnce()) {
      ClusterLimits.require(
          states * first.terms().stream().mapToDouble(sums::count).sum(),
          ClusterLimits.CLUSTERS,
          "clusters");
    }
    Heap.shortage(
            "its clusters",
            Heap.log2(sums.bytes(first.order(), (2.0 * first.order() + 4) * states)))
        .ifPresent(
            reason -> {
              throw new UnsupportedModelException(reason);
            });
  }

  private double firstCost() {
    return isExactAtOnce()
        ? sums.exactCost()
        : sums.cost(first().termsWithChecks(ranking.complete()), request.bathStates);
  }

  /**
   * Returns the predicted operations of a run.
   *
   * @throws UnsupportedModelException as the constructor does
   */
  public static double cost(Model model, Request request, Options options) {
    if (request.order == 0 && bath(model).size() > MANY_MEDIATED && !bath(model).isSecular()) {
      RootPulses.check(model);
      return UNAIDED;
    }
    return new ClusterRun(model, request, options).cost();
  }

  /** An unaided run usually ends near the fourth order, a graph or two beyond the first. */
  private double cost() {
    double first = firstCost();
    if (isExactAtOnce()) {
      return first;
    }
    if (request.order > 0) {
      return first + Math.min(sums.exactCost(), Math.max(LEAST_CHECK, CHECK_SHARE * first));
    }
    Expansion usual =
        Expansion.uniform(
            Math.min(ExpansionError.TRUSTED_ORDER, sums.exactOrder()),
            Math.min(ExpansionSearch.FIRST_GRAPH, ranking.complete()),
            request.bathStates);
    double search = 4 * sums.cost(usual.termsWithChecks(ranking.complete()), request.bathStates);
    return first + Math.min(UNAIDED, Math.min(search, sums.exactCost()));
  }

  /** Solves the model, and returns the reading at any of its output times. */
  public DoubleFunction<Reading> solve(String method) {
    IntFunction<Answer> answers;
    if (isExactAtOnce()) {
      answers = exact();
    } else {
      answers = request.order > 0 ? atGivenOrder() : unaided();
    }
    return time -> {
      int index = index(time);
      Answer answer = answers.apply(index);
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("order", answer.order);
      details.put("bonds", answer.pairs);
      details.put("clusters", sums.solved());
      details.put("bath_states", answer.bathStates);
      List<ComplexMatrix> images =
          turned(pulses.after(index), solver.images(answer.channels, index));
      return readings
          .reading(time, method, images, Math.min(2 * spinLength, answer.error + rounding))
          .withDetails(details);
    };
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

  private ExpansionError evaluate(Expansion expansion) {
    return new ExpansionError(expansion, sums, ranking, channels, unseen, mediated);
  }

  private ExpansionSearch search(double allowance) {
    return new ExpansionSearch(
        sums, ranking, this::evaluate, outputs, Math.min(allowance, options.budget().left()));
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
    double allowance = Math.max(LEAST_CHECK, CHECK_SHARE * firstCost());
    ComplexArray value = evaluate(asked).value(asked.order());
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
                    Math.max(request.target, distance.applyAsDouble(best(found, time), time) / 2),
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
    boolean maySample = request.bathStates == 0 && !bath(model).pairs().isEmpty();
    Optional<ExpansionError> found =
        search.refine(
            first(),
            (error, time) -> request.target,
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
                plain.total(time) <= request.target ? Double.POSITIVE_INFINITY : request.target,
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
