package org.quantumstar.oracles.internal.circuit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/** Runs a {@link Circuit} on as many slicings as are asked for and can be afforded. */
public final class StateVectorSolver<V extends Approximation<V>> extends CircuitSolver<V> {
  /** The operations that one circuit may take in refinement: some tens of seconds. */
  private static final double MOST_OPERATIONS = 1e11;

  /** A large model may exceed that limit, up to so many times the fewest slices that it needs. */
  private static final double SLICE_FACTOR = 16;

  /** The operations allowed for a finer circuit that only improves the error estimate. */
  private static final double ESTIMATE_OPERATIONS = 1e9;

  private static final double BYTES_PER_SLICE = 1120;

  private final Function<Slicing, List<V>> circuit;

  /** The operations that one slice takes. */
  private final double work;

  private final Circuit.Size size;

  /** The slices of the finest circuit that went into the values. */
  private int slices;

  /**
   * Prepares to solve a model whose circuit fits in memory.
   *
   * @param reading what is taken from the circuit on one slicing
   */
  public StateVectorSolver(
      Model model,
      Options options,
      Circuit.Size size,
      double target,
      boolean hasPhase,
      BiFunction<Circuit, Slicing, List<V>> reading) {
    super("circuit", model, options, target, hasPhase);

    Circuit gates = new Circuit(model, this.options, new TaskPool(options.threads()));
    circuit =
        slicing -> {
          options.budget().spend(slicing.size() * size.work());
          return reading.apply(gates, slicing);
        };
    this.size = size;
    work = size.work();
  }

  /** Returns the slices of the finest circuit that went into the values. */
  @Override
  protected long size(int output) {
    return size.dimension();
  }

  @Override
  protected Map<String, ?> details(int output) {
    return Map.of("slices", slices);
  }

  @Override
  protected Refinement.Levels<V> levels() {
    requireRoom(leastSlices);
    return levels(
        splitting, this::run, Math.max(MOST_OPERATIONS / work, SLICE_FACTOR * leastSlices));
  }

  private Refinement.Levels<V> levels(
      Splitting order, Function<Slicing, List<V>> run, double mostSlices) {
    Map<Slicing, List<V>> done = new HashMap<>();
    return new Refinement.Levels<>() {
      @Override
      public List<List<V>> values(int coarsest, int finest) {
        return IntStream.rangeClosed(coarsest, finest)
            .mapToObj(k -> done.computeIfAbsent(slicer.level(k, order), run))
            .toList();
      }

      @Override
      public boolean affords(int next) {
        return slicer.sizeOf(next) <= Math.min(mostSlices, options.budget().left() / work)
            && fits(slicer.sizeOf(next));
      }
    };
  }

  @Override
  protected List<V> run(Slicing slicing) {
    slices = slicing.steps();
    return circuit.apply(slicing);
  }

  @Override
  protected Optional<Refinement.Levels<V>> levelsToJudge(Slicing slicing) {
    if (!fits(leastSlices)
        || leastSlices > Math.max(MOST_OPERATIONS / work, SLICE_FACTOR * slicing.size())) {
      return Optional.empty();
    }
    return Optional.of(
        levels(Splitting.SYMMETRIC, circuit, Math.max(ESTIMATE_OPERATIONS / work, slicing.size())));
  }

  static void requireRoom(double slices) {
    if (!fits(slices)) {
      throw SolverChecks.refusal(
          "circuit",
          "it would need %s slices, and there is no room for them"
              .formatted(ErrorText.number(slices)));
    }
  }

  private static boolean fits(double slices) {
    return slices <= Limits.SLICES && Heap.timesFitting(slices * BYTES_PER_SLICE) >= 1;
  }

  @Override
  protected List<V> runExact(Slicing slicing) {
    return run(slicing);
  }
}
