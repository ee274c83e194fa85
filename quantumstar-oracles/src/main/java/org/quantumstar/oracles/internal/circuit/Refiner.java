package org.quantumstar.oracles.internal.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.circuit.Approximation;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Goal;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.circuit.Verdict;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;

/** Runs a circuit on given slices, or on ever finer ones, and judges its values. Used once. */
final class Refiner<V extends Approximation<V>> {
  /** The values at the output times, and the slices of the finest circuit that gave them. */
  record Answer<V extends Approximation<V>>(
      Verdict<V> verdict, int slices, List<String> warnings) {}

  /** The operations that one circuit may take in refinement: some tens of seconds. */
  private static final double BUDGET = 1e11;

  /** A large model may take more: so many times the least that it needs. */
  private static final double GROWTH = 16;

  /** The operations that a circuit may take just to sharpen the estimate of a fixed one. */
  private static final double SMALL_BUDGET = 1e9;

  /** What a slice takes in memory besides the state vector. */
  private static final double BYTES_PER_SLICE = 400;

  private final Slicer slicer;
  private final Options options;
  private final double target;
  private final double work;
  private final Function<Slicing, List<V>> circuit;
  private int finest;

  /**
   * Prepares a refinement.
   *
   * @param work the operations that one slice takes
   * @param circuit gives the values at a slicing's output times
   */
  Refiner(
      Slicer slicer,
      Options options,
      double target,
      double work,
      Function<Slicing, List<V>> circuit) {
    this.slicer = slicer;
    this.options = options;
    this.target = target;
    this.work = work;
    this.circuit = circuit;
  }

  /** Does the work. */
  Answer<V> solve() {
    Splitting splitting = CircuitSettings.splitting(options);
    Optional<Integer> slices = options.get(CircuitSettings.SLICES);
    double least = slicer.sizeOf(Richardson.FEWEST - 1);
    if (slices.isEmpty()) {
      Optional<String> obstacle = slicer.obstacle();
      if (obstacle.isPresent()) {
        throw new UnsupportedModelException("circuit cannot do this model: " + obstacle.get());
      }
      if (!fits(least)) {
        throw new UnsupportedModelException(
            "circuit cannot do this model: it would need %s slices, and there is no room for them"
                .formatted(Words.number(least)));
      }
      Goal<V> goal = Goal.of(target);
      List<V> limits = limits(splitting, goal, allowed(BUDGET, GROWTH * least));
      return answer(Verdict.refined(limits), finest);
    }
    Slicing slicing = slicer.exactly(slices.get(), splitting);
    List<V> values = circuit.apply(slicing);
    if (!fits(least) || least > allowed(BUDGET, GROWTH * slicing.size())) {
      return answer(Verdict.unjudged(values), slicing.steps());
    }
    List<V> better =
        limits(Splitting.SYMMETRIC, Goal.toJudge(values), allowed(SMALL_BUDGET, slicing.size()));
    return answer(Verdict.judged(values, better), slicing.steps());
  }

  private Answer<V> answer(Verdict<V> verdict, int slices) {
    boolean refines = options.get(CircuitSettings.SLICES).isEmpty();
    return new Answer<>(
        verdict, slices, verdict.warnings("circuit", slicer, options, target, refines));
  }

  /** Returns the slices that a budget pays for, or so many if that is more. */
  private double allowed(double budget, double slices) {
    return Math.max(budget / work, slices);
  }

  private static boolean fits(double slices) {
    return slices <= Limits.SLICES
        && slices * BYTES_PER_SLICE <= 0.25 * (double) Runtime.getRuntime().maxMemory();
  }

  private List<V> limits(Splitting splitting, Goal<V> goal, double mostSlices) {
    List<List<V>> levels = new ArrayList<>();
    for (int level = 0; ; level++) {
      Slicing slicing = slicer.level(level, splitting);
      finest = slicing.steps();
      levels.add(circuit.apply(slicing));
      if (levels.size() >= Richardson.FEWEST) {
        int coarsest = Math.max(0, levels.size() - Richardson.MOST);
        List<V> limits = Richardson.limits(levels.subList(coarsest, levels.size()), splitting);
        double next = slicer.sizeOf(level + 1);
        boolean met = goal.isMetBy(limits, 1) && !Richardson.phaseNeedsMore(limits, level);
        if (met || next > mostSlices || !fits(next)) {
          return limits;
        }
      }
    }
  }
}
