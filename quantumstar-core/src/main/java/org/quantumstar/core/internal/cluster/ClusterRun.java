package org.quantumstar.core.internal.cluster;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.RootReadings;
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

  private final double[] times;
  private final RootReadings readings;
  private final RootPulses pulses;
  private final double spinLength;
  private final ClusterSolver solver;
  private final ClusterSums sums;
  private final ExpansionChoice choice;
  private final double rounding;

  /**
   * Prepares a run, and solves no cluster.
   *
   * @throws UnsupportedModelException with a reason that reads on from "cannot do this model: "
   */
  public ClusterRun(Model model, Request request, Options options) {
    times = withTimesBetween(model.times());
    int[] outputs = Arrays.stream(model.times()).mapToInt(this::index).distinct().toArray();
    pulses = new RootPulses(model, times);
    SpinBath bath = bath(model);
    if (request.bathStates > 0 && bath.hasFlippingNeighbour()) {
      throw new UnsupportedModelException(
          "a sampled bath state holds the spins outside a cluster still, but jump operators flip some of them; leave out 'bath-states'");
    }
    double energies = energies(bath);
    if (bath.hasJumps()) {
      ClusterLimits.require(
          energies * model.end(),
          ClusterLimits.JUMP_ANGLE,
          "radians and lifetimes in the window if there are jump operators");
    }
    Site root = model.system().root();
    readings = new RootReadings(root, options);
    spinLength = root.qubitLevels().isEmpty() ? (root.dimension() - 1) / 2.0 : 0.5;
    List<ComplexMatrix> inputs = turned(pulses.before(), readings.inputs());
    solver =
        bath.isSecular()
            ? new SecularRoot(bath, pulses, inputs, spinLength)
            : new EmbeddedRoot(bath, pulses, inputs, spinLength);
    BondRanking ranking = new BondRanking(bath, model.end(), solver.pulseLeak());
    Channels channels = new Channels(solver, times.length);
    sums = new ClusterSums(bath, ranking, solver, times.length, model.seed(), options);
    UnseenSpins unseen = new UnseenSpins(bath, ranking, times, spinLength);
    // A root that leaves its eigenstates takes several paths, and one product cannot hold them all.
    double mediated =
        bath.isSecular()
            ? 0
            : spinLength
                * (solver.pulseLeak() + (1 + pulses.largestSum(pulse -> 1)) * ranking.rootMixing());

    rounding =
        1e-15 * (10 + bath.size() + energies * model.end())
            + (bath.isSecular() ? solver.pulseLeak() : 0);
    choice =
        new ExpansionChoice(
            request,
            options,
            sums,
            ranking,
            channels,
            expansion -> new ExpansionError(expansion, sums, ranking, channels, unseen, mediated),
            outputs);
    requireLimits();
  }

  /** Returns the sum of the frequencies and rates whose rounding adds up over the clusters. */
  private static double energies(SpinBath bath) {
    return (bath.rootHamiltonian().largestRowSum() + SpinBath.jumpRate(bath.rootJumps()))
            * (bath.isSecular() ? 1 : 1 + bath.size())
        + bath.spins().stream()
            .mapToDouble(
                spin ->
                    spin.hamiltonian().largestRowSum()
                        + SpinBath.norm(spin.hyperfine())
                        + SpinBath.jumpRate(spin.jumps()))
            .sum();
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

  private void requireLimits() {
    Expansion first = choice.first();
    int states = choice.isExactAtOnce() ? 1 : Math.max(1, first.bathStates());
    ClusterLimits.require(
        sums.states(first.order()) * solver.rootStates(),
        ClusterLimits.STATES,
        "states in a cluster");
    double withJumps = sums.statesWithJumps(first.order());
    ClusterLimits.require(
        withJumps * solver.rootStates(),
        ClusterLimits.JUMP_STATES,
        "states in a cluster with jump operators");
    if (withJumps > 0) {
      ClusterLimits.require(
          solver.cost(withJumps, true),
          ClusterLimits.JUMP_COST,
          "operations for one cluster with jump operators");
    }
    if (!choice.isExactAtOnce()) {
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

  /**
   * Returns the predicted operations of a run.
   *
   * @throws UnsupportedModelException as the constructor does
   */
  public static double cost(Model model, Request request, Options options) {
    if (request.order == 0 && bath(model).size() > MANY_MEDIATED && !bath(model).isSecular()) {
      RootPulses.check(model);
      return ExpansionChoice.UNAIDED;
    }
    return new ClusterRun(model, request, options).choice.cost();
  }

  /** Solves the model, and returns the reading at any of its output times. */
  public DoubleFunction<Reading> solve(String method) {
    IntFunction<ExpansionChoice.Answer> answers = choice.answers();
    return time -> {
      int index = index(time);
      ExpansionChoice.Answer answer = answers.apply(index);
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("order", answer.order());
      details.put("bonds", answer.pairs());
      details.put("clusters", sums.solved());
      details.put("bath_states", answer.bathStates());
      List<ComplexMatrix> images =
          turned(pulses.after(index), solver.images(answer.channels(), index));
      return readings
          .reading(time, method, images, Math.min(2 * spinLength, answer.error() + rounding))
          .withDetails(details);
    };
  }
}
