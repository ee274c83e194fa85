package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.OutputSeries;
import org.quantumstar.oracles.internal.RootStates;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.Component;

/**
 * Some coupled spins that are few enough to diagonalise. The pure members of their initial state
 * are evolved in batches, whose sums do not depend on the number of threads.
 */
final class SmallSystem {
  private static final int MOST_BITS = 16;

  /**
   * A batch has at most so many members of the bath, and so many amplitudes unless one member has
   * more.
   */
  private static final int BATCH_MEMBERS = 64;

  private static final int BATCH_AMPLITUDES = 1 << 17;

  /** A forecast looks at the first so many segments. */
  private static final int SAMPLED_SEGMENTS = 32;

  private final Generators generators;
  private final LevelBasis basis;
  private final Timeline timeline;
  private final double[] times;

  /** The states in which the first spin starts. */
  private final ComplexMatrix first;

  private final boolean amplitudes;

  /** Takes the root's states if it is to be observed, and none for the amplitude. */
  SmallSystem(Component component, Model model, Timeline timeline, Optional<RootStates> root) {
    if (component.bits() > MOST_BITS + 1e-9) {
      throw new NotApplicableException(
          "its coupled spins have more than the limit of 2^" + MOST_BITS + " states");
    }
    generators = new Generators(component);
    basis = generators.basis;
    this.timeline = timeline;
    times = OutputSeries.distinctTimes(model);
    first = root.map(its -> LevelBasis.withoutResidues(its.states())).orElse(basis.firstMembers());
    amplitudes = root.isEmpty();
  }

  int size() {
    return basis.size;
  }

  /**
   * Returns about how many operations the work takes.
   *
   * @throws NotApplicableException if a block is too large
   */
  double cost() {
    int all = timeline.segments().size();
    int sampled = Math.min(all, SAMPLED_SEGMENTS);
    Forecast forecast = forecast(sampled);
    OraclePlan.requireBytes(
        "the largest block of its Hamiltonian", 112 * Math.pow(forecast.largestBlock(), 2));
    double diagonalisation = forecast.diagonalisation();
    double rest = all - sampled;
    if (rest > 0) {
      // New Hamiltonians are taken to turn up as often as in the second half of the sample.
      diagonalisation +=
          (diagonalisation - forecast(sampled / 2).diagonalisation()) * rest / (sampled / 2.0);
    }
    boolean pulsed = basis.sites.stream().anyMatch(site -> site.sequence().isPresent());
    return diagonalisation
        + forecast.steps() * (pulsed ? times.length : 1) * (1 + rest / Math.max(1, sampled));
  }

  private Forecast forecast(int segments) {
    Forecast forecast =
        new Forecast(
            basis, basis.initialSupport(first), (double) first.rows() * basis.bathMembers());
    new Schedule(generators, timeline, segments, amplitudes)
        .lead(forecast, new double[] {times[times.length - 1]});
    return forecast;
  }

  /** Returns the whole schedule, after diagonalising the blocks that the forecast has found. */
  private Schedule prepare(TaskPool pool) {
    Schedule schedule = new Schedule(generators, timeline, timeline.segments().size(), amplitudes);
    List<Block> blocks = generators.blocks();
    int largest = blocks.stream().mapToInt(block -> block.indices.length).max().orElse(1);
    boolean room =
        Heap.shortage("", Heap.log2(160.0 * largest * largest * pool.threads())).isEmpty();
    (room ? pool : new TaskPool(1)).forEach(blocks.size(), k -> blocks.get(k).solution());
    return schedule;
  }

  /** Solves each batch of initial states, and hands over the results in order. */
  private <T> void forEachBatch(
      TaskPool pool, DoubleConsumer progress, Function<ComplexMatrix, T> solve, Consumer<T> take) {
    int members = basis.bathMembers();
    int share = Math.max(1, Math.min(BATCH_MEMBERS, BATCH_AMPLITUDES / basis.size / first.rows()));
    int batches = (members + share - 1) / share;
    for (int done = 0; done < batches; done += pool.threads()) {
      int before = done;
      AtomicReferenceArray<T> results =
          new AtomicReferenceArray<>(Math.min(pool.threads(), batches - done));
      pool.forEach(
          results.length(),
          task -> {
            int from = (before + task) * share;
            results.set(
                task,
                solve.apply(basis.initialStates(first, from, Math.min(members, from + share))));
          });
      IntStream.range(0, results.length()).forEach(task -> take.accept(results.get(task)));
      progress.accept((double) (done + results.length()) / batches);
    }
  }

  /** Fills a series with what becomes of the root. */
  BlochSeries observe(RootStates root, BlochSeries series, TaskPool pool, DoubleConsumer progress) {
    Schedule schedule = prepare(pool);
    ComplexMatrix[] images = new ComplexMatrix[times.length];
    forEachBatch(
        pool,
        progress,
        initial -> {
          RootEvolution evolution = new RootEvolution(root, initial, times.length);
          schedule.lead(evolution, times);
          return evolution.images();
        },
        part ->
            Arrays.setAll(images, k -> images[k] == null ? part[k] : images[k].add(1, part[k])));
    double[] errors = StateErrors.along(schedule, basis, times);
    for (int output = 0; output < times.length; output++) {
      series.set(output, images[output], root.range() * errors[output]);
    }
    return series;
  }

  /** Fills a series with A = Tr[ρ₀U]. */
  AmplitudeSeries amplitude(AmplitudeSeries series, TaskPool pool, DoubleConsumer progress) {
    Schedule schedule = prepare(pool);
    List<Lines> lines = Stream.generate(Lines::new).limit(timeline.segments().size()).toList();
    forEachBatch(
        pool,
        progress,
        initial -> lines(schedule, initial),
        part -> IntStream.range(0, lines.size()).forEach(k -> lines.get(k).add(part.get(k))));
    PhaseFollower follower =
        new PhaseFollower(timeline, series, StateErrors.along(schedule, basis, times));
    for (int k = 0; k < lines.size(); k++) {
      follower.cross(k, lines.get(k).list());
    }
    return series;
  }

  private List<Lines> lines(Schedule schedule, ComplexMatrix initial) {
    List<Lines> all = new ArrayList<>();
    ComplexMatrix states = initial;
    for (int k = 0; k < timeline.segments().size(); k++) {
      BlockHamiltonian.Expansion kets = schedule.hamiltonian(k).expand(states);
      Lines lines = new Lines();
      lines.add(k == 0 ? kets : schedule.hamiltonian(k).expand(initial), kets);
      all.add(lines);
      if (k + 1 < timeline.segments().size()) {
        states = kets.after(timeline.segments().get(k).length());
      }
    }
    return all;
  }

  /** Returns about how many operations it takes to follow the phase, given a bound on ∫‖H‖ dt. */
  double phaseCost(double normIntegral) {
    double lines = (double) basis.size * (timeline.segments().size() + times.length);
    OraclePlan.requireBytes(
        "the terms of its amplitude on all segments",
        64.0 * basis.size * timeline.segments().size());
    return 200 * (lines + Math.min(PhaseFollower.MOST_TERMS, normIntegral * basis.size / 2));
  }
}
