package org.quantumstar.oracles.internal.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Edge;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Goal;
import org.quantumstar.core.internal.circuit.Guide;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.circuit.Verdict;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;

/** Runs the Trotter circuit of a pure tree, on given slices or on ever finer ones. Used once. */
public final class Circuit {
  /** The values at the output times, and the slices of the finest circuit that gave them. */
  public record Answer(Verdict<Estimate> verdict, int slices) {}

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
  private final Crew crew;
  private final List<Edge> edges;

  /** The gates of each spin, by its number. */
  private final List<Gates> spins;

  private int finest;

  public Circuit(Model model, Slicer slicer, Options options, Crew crew) {
    this.slicer = slicer;
    this.options = options;
    this.crew = crew;
    Recipe recipe = Recipe.of(model);
    edges = Edge.inGateOrder(recipe);
    spins = new ArrayList<>(Collections.nCopies(edges.size() + 1, new Gates(recipe.root())));
    edges.forEach(edge -> spins.set(edge.child(), new Gates(edge.spin())));
  }

  /** Returns about how many floating-point operations one slice takes. */
  public static double work(double spins) {
    return spins * (32 * Math.pow(2, spins) + 1e4);
  }

  /** Does the work. */
  public Answer solve() {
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
      Goal<Estimate> goal = Goal.of(CircuitSettings.target(options));
      List<Estimate> limits = limits(splitting, goal, allowed(BUDGET, GROWTH * least));
      return new Answer(Verdict.refined(limits), finest);
    }
    Slicing slicing = slicer.exactly(slices.get(), splitting);
    List<Estimate> values = run(slicing);
    if (!fits(least) || least > allowed(BUDGET, GROWTH * slicing.size())) {
      return new Answer(Verdict.unjudged(values), slicing.steps());
    }
    List<Estimate> better =
        limits(Splitting.SYMMETRIC, Goal.toJudge(values), allowed(SMALL_BUDGET, slicing.size()));
    return new Answer(Verdict.judged(values, better), slicing.steps());
  }

  /** Returns the slices that a budget pays for, or so many if that is more. */
  private double allowed(double budget, double slices) {
    return Math.max(budget / work(spins.size()), slices);
  }

  private static boolean fits(double slices) {
    return slices <= Limits.SLICES
        && slices * BYTES_PER_SLICE <= 0.25 * (double) Runtime.getRuntime().maxMemory();
  }

  private List<Estimate> limits(Splitting splitting, Goal<Estimate> goal, double mostSlices) {
    List<List<Estimate>> levels = new ArrayList<>();
    for (int level = 0; ; level++) {
      Slicing slicing = slicer.level(level, splitting);
      finest = slicing.steps();
      levels.add(run(slicing));
      if (levels.size() >= Richardson.FEWEST) {
        int coarsest = Math.max(0, levels.size() - Richardson.MOST);
        List<Estimate> limits =
            Richardson.limits(levels.subList(coarsest, levels.size()), splitting);
        double next = slicer.sizeOf(level + 1);
        boolean met = goal.isMetBy(limits, 1) && !Richardson.phaseNeedsMore(limits, level);
        if (met || next > mostSlices || !fits(next)) {
          return limits;
        }
      }
    }
  }

  private List<Estimate> run(Slicing slicing) {
    Register register = new Register(spins.stream().map(Gates::state).toList(), crew);
    String stage = "circuit, " + slicing.steps() + " slices";
    Complex[] logs = new Complex[slicing.size() + 1];
    logs[0] = Complex.ZERO;
    for (int k = 0; k < slicing.size(); k++) {
      Slice slice = slicing.slices().get(k);
      register.apply(spins.get(0).opening(slice), 0);
      for (int e = 0; e < edges.size(); e++) {
        Edge edge = edges.get(slice.reversed() ? edges.size() - 1 - e : e);
        register.apply(spins.get(edge.child()).pair(slice), edge.parent(), edge.child());
      }
      register.apply(spins.get(0).closing(slice), 0);
      logs[k + 1] = register.returnAmplitude().log();
      options.progress().report(stage, k + 1L, slicing.size());
    }
    Guide guide = Guide.empty(slicing);
    for (int spin = 0; spin < spins.size(); spin++) {
      guide = guide.plus(Guide.of(spins.get(spin), slicing, 1, spin == 0));
    }
    return guide.withUnitScale().follow(logs, slicing);
  }
}
