package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Goal;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.circuit.Verdict;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.Passes.Job;

/**
 * Solves a root in its surroundings: decides what is refined and what is fixed, and how much work
 * is allowed.
 */
public final class RootSolver {
  /** The values at the output times, and the shapes of the chains that gave them. */
  private record Answer(Verdict<Estimate> verdict, List<Pass.Shape> shapes) {}

  private static final int FIRST_CHI = 4;

  /** The operations that one contraction may take in refinement: up to about half a minute. */
  private static final double BUDGET = 1e12;

  /** A large model may take more: so many times its first contraction. */
  private static final double GROWTH = 20;

  /** The operations that a contraction may take just to sharpen the estimate of a fixed circuit. */
  private static final double SMALL_BUDGET = 2e9;

  /**
   * So few output times each get a chain, and so the whole of a given bond. Of more, the last does.
   */
  private static final int FEW_OUTPUTS = 8;

  private final Slicer slicer;
  private final Options options;
  private final Optional<Integer> chi;
  private final Optional<Double> cutoff;
  private final Passes passes;
  private final Splitting splitting;
  private final double target;

  /** Solves a model whose root has the given surroundings, under a method's name. */
  public static Result result(
      String name,
      Model model,
      Surroundings below,
      Options options,
      Optional<Integer> chi,
      Optional<Double> cutoff) {
    long start = System.nanoTime();
    Slicer slicer = new Slicer(model);
    Answer answer = new RootSolver(model, below, slicer, options, chi, cutoff).solve();
    double seconds = (System.nanoTime() - start) * 1e-9;
    Verdict<Estimate> verdict = answer.verdict();
    boolean refines = chi.isEmpty() || options.get(CircuitSettings.SLICES).isEmpty();
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      Pass.Shape shape = answer.shapes().get(slicer.outputAt(time));
      rows.add(
          verdict
              .at(time, slicer)
              .toRow(time, name, options.epsilon())
              .withCost(seconds, shape.parameters())
              .withDetail("slices", shape.slices())
              .withDetail("chi", shape.chi())
              .withDetail("bonds", shape.bonds())
              .withDetail("discarded_weight", shape.discarded())
              .withDetail("parameter_count", shape.parameters()));
    }
    return Result.of(model, options, rows, Map.of(name, "influence matrices"))
        .withWarnings(
            verdict.warnings(name, slicer, options, CircuitSettings.target(options), refines));
  }

  private RootSolver(
      Model model,
      Surroundings below,
      Slicer slicer,
      Options options,
      Optional<Integer> chi,
      Optional<Double> cutoff) {
    this.slicer = slicer;
    this.options = options;
    this.chi = chi;
    this.cutoff = cutoff;
    passes = new Passes(model, below, options);
    splitting = CircuitSettings.splitting(options);
    target = CircuitSettings.target(options);
  }

  /**
   * Does the work.
   *
   * @throws UnsupportedModelException if the least that is needed does not fit in memory
   */
  private Answer solve() {
    Optional<Integer> slices = options.get(CircuitSettings.SLICES);
    if (slices.isPresent()) {
      return fixed(slicer.exactly(slices.get(), splitting));
    }
    Optional<String> obstacle = slicer.obstacle();
    if (obstacle.isPresent()) {
      throw new UnsupportedModelException("im cannot do this model: " + obstacle.get());
    }
    double least = slicer.sizeOf(Richardson.FEWEST - 1);
    Pass limit = refinement(least).limit(Goal.of(target));
    return new Answer(Verdict.refined(limit.values()), limit.shapes());
  }

  private Refinement refinement(double slices) {
    Truncation start = start();
    require(slices, start.chi());
    double budget = Math.max(BUDGET, GROWTH * slices * passes.leaves().work(start.chi()));
    return new Refinement(passes, slicer, splitting, start, this::widened, budget);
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
  private Answer fixed(Slicing slicing) {
    Refinement ladder = refinement(slicing.size());
    Pass pass;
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
      return new Answer(Verdict.unjudged(pass.values()), pass.shapes());
    }
    Refinement judge =
        new Refinement(
            passes,
            slicer,
            Splitting.SYMMETRIC,
            new Truncation(FIRST_CHI, automaticCutoff()),
            Truncation::finer,
            Math.max(SMALL_BUDGET, spent / 4));
    Pass better = judge.limit(Goal.toJudge(pass.values()));
    return new Answer(Verdict.judged(pass.values(), better.values()), pass.shapes());
  }

  private Pass contract(Slicing slicing, Truncation truncation) {
    int outputs = slicing.outputs();
    List<Slicing> parts =
        outputs > FEW_OUTPUTS
            ? List.of(slicing.only(0, outputs - 1), slicing.only(outputs - 1, outputs))
            : IntStream.range(0, outputs).mapToObj(j -> slicing.only(j, j + 1)).toList();
    List<Pass> each =
        passes.run(
            parts.stream().map(part -> new Job(part, splitting, truncation, false)).toList());
    return new Pass(
        each.stream().flatMap(pass -> pass.values().stream()).toList(),
        each.stream().flatMap(pass -> pass.shapes().stream()).toList());
  }

  private void require(double slices, int bond) {
    if (slices > Limits.SLICES || !passes.fits(slices, bond)) {
      throw new UnsupportedModelException(
          "im cannot do this model: %s slices at a bond of %d need about %s GiB of heap; shorten the window, move to a rotating frame, or ask for fewer times or a smaller chi"
              .formatted(
                  Words.number(slices),
                  passes.leaves().bond(bond),
                  Words.number(
                      Math.ceil(slices * passes.leaves().memory(bond) / 0.6 / (1 << 30)))));
    }
  }
}
