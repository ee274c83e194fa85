package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.ErrorTarget;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.PhaseAmbiguity;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.RefinementProgress;
import org.quantumstar.core.internal.limit.Richardson;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;

/**
 * Solves a model by a Trotter circuit, as {@code circuit} and {@code im} both do. Without the
 * option {@code slices}, it takes the limit of narrow slices. With it, it runs just that circuit,
 * and estimates its error by comparing it with such a limit. Used once, by one thread.
 *
 * @param <V> the answer at one time
 */
public abstract class CircuitSolver<V extends Approximation<V>> {
  /**
   * The factor on a given circuit's distance from the limit. The limit's own error is added to
   * that, and this empirical margin allows for its being underestimated.
   */
  private static final double MARGIN = 1.2;

  /** A refinement costs about so many times its finest circuit. */
  private static final double CONTRACTIONS = 3;

  /** An unrolled graph has a solver for each of its roots, and is scanned once for all. */
  private static final Map<Model, Slicer> UNROLLED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** What the circuit gave, at each of the different output times. */
  private record Solution<V>(List<V> values, double seconds, List<String> warnings) {}

  protected final String method;

  /** The options that were given, with progress reported through {@link #progress}. */
  protected final Options options;

  protected final Slicer slicer;
  protected final Splitting splitting;
  protected final double target;

  /** The slices of the finest circuit that even the first extrapolation needs. */
  protected final double leastSlices;

  private final Model model;
  private final Options given;
  private final RefinementProgress progress;
  private final long started = System.nanoTime();

  /** The error in log A to which the circuit that only picks the branch of the phase is refined. */
  private static final double BRANCH_TARGET = 0.2;

  private final boolean hasPhase;

  /**
   * Scans the model.
   *
   * @param hasPhase whether the answer is log A, whose phase must be followed through time
   */
  protected CircuitSolver(
      String method, Model model, Options options, double target, boolean hasPhase) {
    this.hasPhase = hasPhase;
    this.method = method;
    this.model = model;
    given = options;
    progress = new RefinementProgress(method, target, options.progress());
    this.options = options.withProgress(progress);
    this.target = target;
    slicer = slicer(model, hasPhase);
    splitting = CircuitSettings.splitting(options);
    leastSlices = slicer.sizeOf(Richardson.FEWEST - 1);
  }

  /**
   * Returns the circuits whose limit is the answer.
   *
   * @throws UnsupportedModelException if not even the {@link #leastSlices} fit
   */
  protected abstract Refinement.Levels<V> levels();

  /** Runs the circuit on the slices that the user asked for. */
  protected abstract List<V> run(Slicing slicing);

  /** Runs a circuit that has no slicing error. The values have the error of any truncation. */
  protected abstract List<V> runExact(Slicing slicing);

  /**
   * Returns symmetric circuits to compare with the one that was run, unless they would cost too
   * much.
   */
  protected abstract Optional<Refinement.Levels<V>> levelsToJudge(Slicing slicing);

  /** Returns the same target for all times, whose estimates reach the notices of progress. */
  protected final ErrorTarget<V> within(double error) {
    return progress.watching(ErrorTarget.<V>of(error));
  }

  /** Returns whether the options leave anything to be refined towards the target. */
  protected boolean refinesAnything() {
    return options.get(CircuitSettings.SLICES).isEmpty();
  }

  /** Returns the {@link Finding#messageSize} at one of the different output times. */
  protected abstract long size(int output);

  /** Returns the {@link Finding#details} there. */
  protected abstract Map<String, ?> details(int output);

  /** Solves for amplitudes. The description says what did the work. */
  public static Result result(CircuitSolver<LogAmplitudeEstimate> solver, String description) {
    Solution<LogAmplitudeEstimate> solution = solver.solve();
    List<Row> rows = new ArrayList<>();
    for (double time : solver.model.times()) {
      int j = solver.slicer.outputAt(time);
      Row row = solution.values.get(j).toRow(time, solver.method, solver.options.epsilon());
      rows.add(row.withCost(solution.seconds, solver.size(j)).withDetails(solver.details(j)));
    }
    return Result.of(solver.model, solver.given, rows, Map.of(solver.method, description))
        .withWarnings(solution.warnings);
  }

  /** Solves for expectation values. */
  public static Observation observation(CircuitSolver<SpinEstimate> solver, String description) {
    Solution<SpinEstimate> solution = solver.solve();
    List<Reading> rows = new ArrayList<>();
    for (double time : solver.model.times()) {
      int j = solver.slicer.outputAt(time);
      Reading row = solution.values.get(j).toReading(time, solver.method, solver.options);
      rows.add(row.withCost(solution.seconds, solver.size(j)).withDetails(solver.details(j)));
    }
    return Observation.of(solver.model, solver.given, rows, Map.of(solver.method, description))
        .withWarnings(solution.warnings);
  }

  private Solution<V> solve() {
    Optional<Integer> slices = options.get(CircuitSettings.SLICES);
    if (slices.isEmpty()) {
      slicer
          .obstacle()
          .ifPresent(
              obstacle -> {
                throw SolverChecks.refusal(method, obstacle);
              });
      return solution(
          withRounding(
              slicer.isExact() ? exact() : Refinement.limit(levels(), splitting, within(target))),
          true);
    }
    Slicing slicing = slicer.exactly(slices.get(), splitting);
    List<V> values = run(slicing);
    Optional<Refinement.Levels<V>> judge =
        leastSlices > Limits.SLICES ? Optional.empty() : levelsToJudge(slicing);
    if (judge.isEmpty()) {
      return solution(
          values.stream()
              .map(v -> v.rounding() == 0 ? v : v.withError(Approximation.UNKNOWN))
              .toList(),
          false);
    }
    List<V> better =
        withRounding(
            Refinement.limit(
                judge.get(), Splitting.SYMMETRIC, progress.watching(ErrorTarget.toJudge(values))));
    return solution(
        IntStream.range(0, values.size())
            .mapToObj(j -> values.get(j).judgedBy(better.get(j), MARGIN))
            .toList(),
        true);
  }

  /**
   * Returns the slices of the finest circuit that expectation values need for a first
   * extrapolation. It scans the model.
   */
  public static double slicesToObserve(Model model) {
    return slicer(model, false).sizeOf(Richardson.FEWEST - 1);
  }

  /**
   * Guesses those slices from a few spins of each group. It does not see which slices are exact.
   */
  public static double likelySlices(Model model) {
    double slices = ModelScale.of(model).slices();
    SpinSystem system = model.system();
    if (!system.features().contains(Feature.JUMPS)) {
      return slices;
    }
    double[] below = {0};
    system.walk(
        (siblings, size, parents) ->
            siblings
                .distinct()
                .limit(4)
                .forEach(spin -> below[0] = Math.max(below[0], Dissipation.fastestRate(spin))));
    return slices
        + Math.scalb(
            model.end() * (Dissipation.fastestRate(system.root()) + below[0]),
            Richardson.FEWEST - 1);
  }

  private static Slicer slicer(Model model, boolean hasPhase) {
    if (hasPhase) {
      return new Slicer(model, Slicer.ExactStretches.FOR_PHASE);
    }
    Function<Model, Slicer> scan = key -> new Slicer(key, Slicer.ExactStretches.WHOLE);
    return UnrolledTrees.of(model.system()).isPresent()
        ? UNROLLED.computeIfAbsent(model, scan)
        : scan.apply(model);
  }

  /**
   * Solves a model whose gates commute throughout. One slice may turn the phase by many turns, so a
   * rough circuit on narrower slices picks its branch.
   */
  private List<V> exact() {
    Refinement.Levels<V> levels = levels();
    if (!hasPhase) {
      return runExact(slicer.whole());
    }
    List<V> rough = Refinement.limit(levels, splitting, within(BRANCH_TARGET));
    List<V> values = runExact(slicer.whole());
    return IntStream.range(0, values.size())
        .mapToObj(j -> values.get(j).onBranchOf(rough.get(j)))
        .toList();
  }

  private List<V> withRounding(List<V> values) {
    return IntStream.range(0, values.size())
        .mapToObj(j -> values.get(j).withError(values.get(j).error() + slicer.rounding(j)))
        .toList();
  }

  private Solution<V> solution(List<V> values, boolean judged) {
    return new Solution<>(values, Rows.secondsSince(started), warnings(values, judged));
  }

  private List<String> warnings(List<V> values, boolean judged) {
    List<String> warnings = new ArrayList<>();
    int slices = options.get(CircuitSettings.SLICES).orElse(Integer.MAX_VALUE);
    if (slices < slicer.fewest()) {
      warnings.add(
          "%s used %d slices, not %d, as one ends at each output time, kick and jump of a drive"
              .formatted(method, slicer.fewest(), slices));
    }
    List<Integer> missed =
        IntStream.range(0, values.size())
            .filter(
                j ->
                    values.get(j).total() > target && values.get(j).floor() < Approximation.UNKNOWN)
            .boxed()
            .toList();
    if (!judged) {
      String cost =
          "it would take %s slices to resolve this model"
              .formatted(ErrorText.number(slicer.sizeOf(0)));
      warnings.add(method + " has no error estimate: " + slicer.obstacle().orElse(cost));
    } else if (!missed.isEmpty()
        && (refinesAnything() || options.settings().containsKey(CircuitSettings.TARGET.name()))) {
      int worst = missed.stream().max(Comparator.comparing(j -> values.get(j).total())).get();
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s could not meet the target of %s at %d of %d times, from t = %s on; the largest estimate is %.2g, at t = %s",
              method,
              ErrorText.number(target),
              missed.size(),
              values.size(),
              ErrorText.number(slicer.time(missed.get(0))),
              values.get(worst).total(),
              ErrorText.number(slicer.time(worst))));
    }
    IntStream.range(0, values.size())
        .filter(j -> values.get(j).ambiguity() != PhaseAmbiguity.NONE && values.get(j).total() < 1)
        .findFirst()
        .ifPresent(
            j ->
                warnings.add(
                    "the phase by %s may be off by whole turns from t = %s on, as %s before then"
                        .formatted(
                            method,
                            ErrorText.number(slicer.time(j)),
                            values.get(j).ambiguity().cause())));
    return warnings;
  }

  /**
   * Returns whether a model's slices can be refined, and the cost of a first extrapolation.
   *
   * @param perSlice the cost of one slice
   * @param memory refuses a number of slices that do not fit
   */
  public static Support support(
      Model model, Options options, double perSlice, boolean hasPhase, DoubleConsumer memory) {
    Optional<Integer> given = options.get(CircuitSettings.SLICES);
    ModelScale scale = ModelScale.of(model);
    if (given.isEmpty() && 8 * scale.drivePanels() > Limits.SLICES) {
      return Support.refused(Slicer.TOO_MANY);
    }
    return Support.at(
            CONTRACTIONS * perSlice * given.map(Double::valueOf).orElse(likelySlices(model)))
        .withCheck(
            () -> {
              Slicer slicer = slicer(model, hasPhase);
              if (given.isEmpty() && slicer.obstacle().isPresent()) {
                throw new UnsupportedModelException(Slicer.TOO_MANY);
              }
              memory.accept(
                  given.map(Double::valueOf).orElse(slicer.sizeOf(Richardson.FEWEST - 1)));
            });
  }
}
