package org.quantumstar.tensornet.internal.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.Contractions.Job;

/**
 * The method {@code im} at a root, whose {@link Environment} gives the influence matrices. It
 * decides which truncation is used, and how much work is allowed.
 */
public final class RootSolver<V extends Approximation<V>> extends CircuitSolver<V> {
  public static final Setting<Integer> CHI =
      Setting.integer(
          "chi", "The largest bond dimension. Without it, it is refined.", 1, Truncation.WIDEST);
  public static final Setting<Double> CUTOFF =
      Setting.real("cutoff", "The relative weight that a truncation may discard per bond.", 0, 1);

  /** The operations that one contraction may take in refinement: up to about half a minute. */
  private static final double BUDGET = 1e12;

  /**
   * A large model may exceed the budget, up to this factor times the cost of its first contraction.
   */
  private static final double BUDGET_FACTOR = 20;

  /** The operations that a contraction may take just to sharpen the estimate of a given circuit. */
  private static final double SMALL_BUDGET = 2e9;

  /**
   * With a given χ, each output time gets its own chain if there are at most this many. If there
   * are more, only the last does.
   */
  private static final int FEW_OUTPUTS = 8;

  private final Optional<Integer> chi;
  private final Optional<Double> cutoff;
  private final Contractions<V> contractions;
  private final boolean folded;
  private final ChainLevels<V> levels;

  private RootSolver(
      String name,
      Model model,
      Environment environment,
      RootReadout<V> readout,
      Options options,
      boolean readsChi) {
    super(name, model, options, readout.target(), readout.contour() == Contour.OPEN);
    environment
        .obstacle()
        .ifPresent(
            obstacle -> {
              throw SolverChecks.refusal(name, obstacle);
            });
    chi = options.get(CHI).filter(any -> readsChi);
    cutoff = options.get(CUTOFF).filter(any -> readsChi);
    contractions = new Contractions<>(readout, environment, this.options);
    folded = readout.contour() == Contour.FOLDED;
    Truncation start =
        new Truncation(
            chi.orElse(CostModel.FIRST_CHI),
            cutoff.orElse(chi.isPresent() ? 0 : automaticCutoff()));
    double slices =
        options
            .get(CircuitSettings.SLICES)
            .map(count -> (double) slicer.exactly(count, splitting).size())
            .orElse(leastSlices);
    levels =
        new ChainLevels<>(
            contractions,
            slicer,
            splitting,
            start,
            this::widened,
            Math.max(BUDGET, BUDGET_FACTOR * slices * environment.work(start.chi())));
  }

  /**
   * Returns whether a model is supported, at the cost of a refinement that ends at a small bond.
   */
  public static Support support(
      Model model, Environment environment, Contour contour, Options options) {
    Optional<String> obstacle = environment.obstacle();
    if (obstacle.isPresent()) {
      return Support.refused(obstacle.get());
    }
    int chi = options.get(CHI).orElse(CostModel.FIRST_CHI);
    return CircuitSolver.support(
        model,
        options,
        environment.work(options.get(CHI).orElse(2 * CostModel.FIRST_CHI))
            / Contractions.OPERATIONS_PER_COST,
        contour == Contour.OPEN,
        slices -> requireMemory("im", environment, chi, slices));
  }

  /**
   * Returns the amplitudes of a model whose root has the given environment, under a name.
   *
   * @param readsChi whether {@link #CHI} and {@link #CUTOFF} are meant for this method
   */
  public static Result result(
      String name, Model model, Environment environment, Options options, boolean readsChi) {
    var solver =
        new RootSolver<>(
            name, model, environment, RootReadout.ofAmplitude(model, options), options, readsChi);
    return result(solver, "influence matrices");
  }

  /** As {@link #result}, for expectation values. The environment is on the folded contour. */
  public static Observation observation(
      String name, Model model, Environment environment, Options options, boolean readsChi) {
    return observation(name, model, model.system().root(), environment, options, readsChi);
  }

  /** The same for any of a model's roots, which all have the same slices. */
  public static Observation observation(
      String name,
      Model model,
      Site root,
      Environment environment,
      Options options,
      boolean readsChi) {
    var solver =
        new RootSolver<>(
            name, model, environment, RootReadout.ofSpin(model, root, options), options, readsChi);
    return observation(solver, "folded influence matrices");
  }

  @Override
  protected long size(int output) {
    return levels.shapes.get(output).parameters();
  }

  @Override
  protected Map<String, ?> details(int output) {
    Contraction.Shape shape = levels.shapes.get(output);
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("slices", shape.slices());
    details.put("chi", shape.chi());
    if (!folded) {
      details.put("bonds", List.copyOf(shape.bonds()));
    }
    details.put("discarded_weight", shape.discarded());
    details.put("parameter_count", shape.parameters());
    return details;
  }

  /**
   * Returns the cutoff at which the errors of all distinct spins, each about √cutoff, add up to a
   * thousandth of the target. It is only a starting value, as the error is then measured.
   */
  private double automaticCutoff() {
    return Math.pow(1e-3 * target / (double) Math.max(1, contractions.environment.distinct()), 2);
  }

  private Truncation widened(Truncation finer) {
    return new Truncation(chi.orElse(finer.chi()), cutoff.orElse(finer.cutoff()));
  }

  @Override
  protected boolean refinesAnything() {
    return chi.isEmpty() || super.refinesAnything();
  }

  @Override
  protected Refinement.Levels<V> levels() {
    requireMemory(leastSlices);
    if (!contractions.affords(leastSlices, levels.truncation().chi())) {
      throw SolverChecks.refusal(
          method, "even its narrowest bond would take more time than is left");
    }
    return levels;
  }

  @Override
  protected List<V> run(Slicing slicing) {
    requireMemory(slicing.size());
    List<Contraction<V>> parts;
    if (chi.isPresent()) {
      parts =
          contractions.run(
              byOutput(slicing).stream()
                  .map(part -> new Job(part, splitting, levels.truncation(), false))
                  .toList());
    } else {
      Refinement.widen(levels.bondsOn(slicing, slicing.size()), within(target));
      parts = contractions.run(List.of(levels.job(slicing)));
    }
    levels.shapes = parts.stream().flatMap(part -> part.shapes().stream()).toList();
    return parts.stream().flatMap(part -> part.values().stream()).toList();
  }

  @Override
  protected List<V> runExact(Slicing slicing) {
    List<V> values =
        Refinement.widen(
            levels.bondsOn(slicing, slicing.size()), within(target / Refinement.BOND_SHARE));
    levels.shapes = contractions.run(List.of(levels.job(slicing))).get(0).shapes();
    return values;
  }

  /**
   * Splits a slicing by output time, as an open chain that ends only once can spend its whole bond
   * on that end. A folded chain always ends at every node, and is not split.
   */
  private List<Slicing> byOutput(Slicing slicing) {
    int outputs = slicing.outputs();
    if (folded) {
      return List.of(slicing);
    }
    return outputs > FEW_OUTPUTS
        ? List.of(slicing.only(0, outputs - 1), slicing.only(outputs - 1, outputs))
        : IntStream.range(0, outputs).mapToObj(j -> slicing.only(j, j + 1)).toList();
  }

  @Override
  protected Optional<Refinement.Levels<V>> levelsToJudge(Slicing slicing) {
    double spent = slicing.size() * contractions.environment.work(levels.truncation().chi());
    if (!contractions.fits(leastSlices, CostModel.FIRST_CHI)
        || leastSlices * contractions.environment.work(CostModel.FIRST_CHI)
            > Math.max(BUDGET, BUDGET_FACTOR * spent)) {
      return Optional.empty();
    }
    Truncation start = new Truncation(CostModel.FIRST_CHI, automaticCutoff());
    return Optional.of(
        new ChainLevels<>(
            contractions,
            slicer,
            Splitting.SYMMETRIC,
            start,
            UnaryOperator.identity(),
            Math.max(SMALL_BUDGET, spent / 4)));
  }

  private void requireMemory(double slices) {
    requireMemory(method, contractions.environment, levels.truncation().chi(), slices);
  }

  private static void requireMemory(
      String method, Environment environment, int bond, double slices) {
    String what =
        "%s slices at a bond of %d"
            .formatted(ErrorText.number(slices), Collections.max(environment.bonds(bond)));
    Optional<String> obstacle =
        slices > Limits.SLICES
            ? Optional.of(what + " are past the limit")
            : Heap.shortage(what, Heap.log2(Heap.SMALL_ARRAYS * environment.memory(bond, slices)));
    if (obstacle.isPresent()) {
      throw SolverChecks.refusal(
          method,
          obstacle.get()
              + "; shorten the window, move to a rotating frame, or ask for fewer times or a smaller chi");
    }
  }
}
