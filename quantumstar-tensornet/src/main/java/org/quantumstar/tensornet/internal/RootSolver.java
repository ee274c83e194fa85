package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.circuit.Approximation;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Goal;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.SpinEstimate;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.circuit.Verdict;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.Passes.Job;

/**
 * Solves a root in its surroundings: decides what is refined and what is fixed, and how much work
 * is allowed.
 */
public final class RootSolver<V extends Approximation<V>> {
  /** The values at the output times, and the shapes of the chains that gave them. */
  private record Answer<V extends Approximation<V>>(Verdict<V> verdict, List<Pass.Shape> shapes) {}

  private static final int FIRST_CHI = 4;

  /** The operations that one contraction may take in refinement: up to about half a minute. */
  private static final double BUDGET = 1e12;

  /** A large model may take more: so many times its first contraction. */
  private static final double GROWTH = 20;

  /** The operations that a contraction may take just to sharpen the estimate of a fixed circuit. */
  private static final double SMALL_BUDGET = 2e9;

  /**
   * So few output times each get an open chain, and so the whole of a given bond. Of more, the last
   * does.
   */
  private static final int FEW_OUTPUTS = 8;

  private final long began = System.nanoTime();
  private final Slicer slicer;
  private final Options options;
  private final Optional<Integer> chi;
  private final Optional<Double> cutoff;
  private final Passes<V> passes;
  private final Splitting splitting;
  private final double target;
  private final boolean folded;

  /** Returns a method's yes, with about what it will cost. */
  public static Support support(Surroundings below, Optional<Integer> chi, Options options) {
    return Support.at(below.work(chi.orElse(16)) * options.get(CircuitSettings.SLICES).orElse(200));
  }

  /** Returns the amplitudes of a model whose root has the given surroundings, under a name. */
  public static Result result(
      String name,
      Model model,
      Surroundings below,
      Options options,
      Optional<Integer> chi,
      Optional<Double> cutoff) {
    RootSolver<Estimate> solver =
        new RootSolver<>(model, below, new Amplitudes(model, options), options, chi, cutoff);
    Answer<Estimate> answer = solver.solve();
    double seconds = solver.seconds();
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      Pass.Shape shape = answer.shapes().get(solver.slicer.outputAt(time));
      rows.add(
          answer
              .verdict()
              .at(time, solver.slicer)
              .toRow(time, name, options.epsilon())
              .withCost(seconds, shape.parameters())
              .withDetail("slices", shape.slices())
              .withDetail("chi", shape.chi())
              .withDetail("bonds", shape.bonds())
              .withDetail("discarded_weight", shape.discarded())
              .withDetail("parameter_count", shape.parameters()));
    }
    return Result.of(model, options, rows, Map.of(name, "influence matrices"))
        .withWarnings(solver.warnings(name, answer.verdict()));
  }

  /** As {@link #result}, for expectation values. The surroundings are on the folded contour. */
  public static Observation observation(
      String name,
      Model model,
      Surroundings below,
      Options options,
      Optional<Integer> chi,
      Optional<Double> cutoff) {
    RootSolver<SpinEstimate> solver =
        new RootSolver<>(model, below, new Expectations(model, options), options, chi, cutoff);
    Answer<SpinEstimate> answer = solver.solve();
    double seconds = solver.seconds();
    List<Reading> rows = new ArrayList<>();
    for (double time : model.times()) {
      Pass.Shape shape = answer.shapes().get(solver.slicer.outputAt(time));
      rows.add(
          answer
              .verdict()
              .at(time, solver.slicer)
              .toReading(time, name, options)
              .withCost(seconds, shape.parameters())
              .withDetail("slices", shape.slices())
              .withDetail("chi", shape.chi())
              .withDetail("discarded_weight", shape.discarded())
              .withDetail("parameter_count", shape.parameters()));
    }
    return Observation.of(model, options, rows, Map.of(name, "folded influence matrices"))
        .withWarnings(solver.warnings(name, answer.verdict()));
  }

  private RootSolver(
      Model model,
      Surroundings below,
      Closure<V> closure,
      Options options,
      Optional<Integer> chi,
      Optional<Double> cutoff) {
    this.options = options;
    this.chi = chi;
    this.cutoff = cutoff;
    slicer = new Slicer(model);
    passes = new Passes<>(closure, below, options);
    splitting = CircuitSettings.splitting(options);
    target = closure.target();
    folded = closure.contour() == Contour.FOLDED;
  }

  private double seconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  private List<String> warnings(String name, Verdict<V> verdict) {
    boolean refines = chi.isEmpty() || options.get(CircuitSettings.SLICES).isEmpty();
    return verdict.warnings(name, slicer, options, target, refines);
  }

  /**
   * Does the work.
   *
   * @throws UnsupportedModelException if the least that is needed does not fit in memory
   */
  private Answer<V> solve() {
    Optional<Integer> slices = options.get(CircuitSettings.SLICES);
    if (slices.isPresent()) {
      return fixed(slicer.exactly(slices.get(), splitting));
    }
    Optional<String> obstacle = slicer.obstacle();
    if (obstacle.isPresent()) {
      throw new UnsupportedModelException("im cannot do this model: " + obstacle.get());
    }
    double least = slicer.sizeOf(Richardson.FEWEST - 1);
    Pass<V> limit = refinement(least).limit(Goal.of(target));
    return new Answer<>(Verdict.refined(limit.values()), limit.shapes());
  }

  private Refinement<V> refinement(double slices) {
    Truncation start = start();
    require(slices, start.chi());
    double budget = Math.max(BUDGET, GROWTH * slices * passes.leaves().work(start.chi()));
    return new Refinement<>(passes, slicer, splitting, start, this::widened, budget);
  }

  private Truncation start() {
    return new Truncation(
        chi.orElse(FIRST_CHI), cutoff.orElse(chi.isPresent() ? 0 : automaticCutoff()));
  }

  /** Each leaf's truncations add their own error, which is about the root of the cutoff. */
  private double automaticCutoff() {
    return Math.pow(1e-3 * target / (double) Math.max(1, passes.leaves().distinct()), 2);
  }

  private Truncation widened(Truncation truncation) {
    Truncation finer = truncation.finer();
    return new Truncation(chi.orElse(finer.chi()), cutoff.orElse(finer.cutoff()));
  }

  /** Contracts the circuit that was asked for, and judges it by a refinement of its own. */
  private Answer<V> fixed(Slicing slicing) {
    Refinement<V> ladder = refinement(slicing.size());
    Pass<V> pass;
    if (chi.isPresent()) {
      pass = contract(slicing, ladder.truncation());
    } else {
      ladder.widen(slicing, slicing.size(), Goal.of(target));
      pass = passes.run(new Job(slicing, splitting, ladder.truncation(), true));
    }
    double least = slicer.sizeOf(Richardson.FEWEST - 1);
    double spent = slicing.size() * passes.leaves().work(ladder.truncation().chi());
    if (least > Limits.SLICES
        || !passes.fits(least, FIRST_CHI)
        || least * passes.leaves().work(FIRST_CHI) > Math.max(BUDGET, GROWTH * spent)) {
      return new Answer<>(Verdict.unjudged(pass.values()), pass.shapes());
    }
    Refinement<V> judge =
        new Refinement<>(
            passes,
            slicer,
            Splitting.SYMMETRIC,
            new Truncation(FIRST_CHI, automaticCutoff()),
            Truncation::finer,
            Math.max(SMALL_BUDGET, spent / 4));
    Pass<V> better = judge.limit(Goal.toJudge(pass.values()));
    return new Answer<>(Verdict.judged(pass.values(), better.values()), pass.shapes());
  }

  private Pass<V> contract(Slicing slicing, Truncation truncation) {
    if (folded) {
      return passes.run(new Job(slicing, splitting, truncation, false));
    }
    int outputs = slicing.outputs();
    List<Slicing> parts =
        outputs > FEW_OUTPUTS
            ? List.of(slicing.only(0, outputs - 1), slicing.only(outputs - 1, outputs))
            : IntStream.range(0, outputs).mapToObj(j -> slicing.only(j, j + 1)).toList();
    List<Pass<V>> each =
        passes.run(
            parts.stream().map(part -> new Job(part, splitting, truncation, false)).toList());
    return new Pass<>(
        each.stream().flatMap(pass -> pass.values().stream()).toList(),
        each.stream().flatMap(pass -> pass.shapes().stream()).toList());
  }

  private void require(double slices, int bond) {
    if (slices > Limits.SLICES || !passes.fits(slices, bond)) {
      throw new UnsupportedModelException(
          "im cannot do this model: %s slices at a bond of %d need about %s GiB of heap; shorten the window, move to a rotating frame, or ask for fewer times or a smaller chi"
              .formatted(
                  Words.number(slices),
                  Collections.max(passes.leaves().bonds(bond)),
                  Words.number(Math.ceil(passes.leaves().memory(bond, slices) / 0.6 / (1 << 30)))));
    }
  }
}
