package org.quantumstar.tensornet.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/**
 * The contractions of one model that a {@link Refinement} may ask for, within a budget. It
 * remembers the truncation that has been reached. Not thread-safe.
 */
final class ChainLevels<V extends Approximation<V>> implements Refinement.Levels<V> {
  /** A contraction that only sharpens an error estimate may take the budget divided by this. */
  private static final double ESTIMATE_BUDGET_DIVISOR = 20;

  private final Contractions<V> contractions;
  private final Slicer slicer;
  private final Splitting splitting;
  private final UnaryOperator<Truncation> widening;
  private final double budget;
  private final Map<Integer, Slicing> slicings = new HashMap<>();
  private Truncation truncation;

  /** The shapes of the chains in the finest contraction that {@link #values} has given. */
  List<Contraction.Shape> shapes = List.of();

  /**
   * Starts from a truncation.
   *
   * @param widening gives a finer truncation back whatever the user has fixed
   * @param budget the floating-point operations that one contraction may take
   */
  ChainLevels(
      Contractions<V> contractions,
      Slicer slicer,
      Splitting splitting,
      Truncation start,
      UnaryOperator<Truncation> widening,
      double budget) {
    this.contractions = contractions;
    this.slicer = slicer;
    this.splitting = splitting;
    this.widening = widening;
    this.budget = budget;
    truncation = start;
  }

  Truncation truncation() {
    return truncation;
  }

  @Override
  public List<List<V>> values(int coarsest, int finest) {
    List<Contraction<V>> done =
        contractions.run(
            IntStream.rangeClosed(coarsest, finest).mapToObj(k -> job(level(k))).toList());
    shapes = done.get(done.size() - 1).shapes();
    return done.stream().map(Contraction::values).toList();
  }

  @Override
  public boolean affords(int level) {
    return affords(slicer.sizeOf(level), truncation);
  }

  private boolean affords(double slices, Truncation with) {
    return with.chi() <= Truncation.WIDEST
        && slices * contractions.environment.work(with.chi()) <= budget
        && contractions.affords(slices, with.chi())
        && contractions.fits(slices, with.chi());
  }

  /**
   * Measures the truncation on the second finest level, which is cheaper. The error of the paper's
   * plain truncation has no limit as Δt falls, so that is measured on the finest.
   */
  @Override
  public Optional<Refinement.Bonds<V>> bonds(int finest) {
    return Optional.of(
        bondsOn(level(splitting == Splitting.PAPER ? finest : finest - 1), slicer.sizeOf(finest)));
  }

  /**
   * Returns the refinement of the truncation, whose {@link TruncationError} is measured on one
   * slicing.
   *
   * @param mostSlices the most slices that the truncation will be used with
   */
  Refinement.Bonds<V> bondsOn(Slicing slicing, double mostSlices) {
    return new Refinement.Bonds<>() {
      private boolean full;
      private Truncation finer = truncation.finer();

      @Override
      public List<V> measure() {
        TruncationError<V> error =
            new TruncationError<>(
                contractions,
                job(slicing),
                extra -> affords(ESTIMATE_BUDGET_DIVISOR * slicing.size(), extra));
        full = error.isBondFull();
        finer = error.finer.truncation();
        return error.values();
      }

      @Override
      public boolean widen() {
        Truncation next = widening.apply(finer);
        boolean gains =
            next.cutoff() < truncation.cutoff() || (next.chi() > truncation.chi() && full);
        boolean widens =
            gains && affords(mostSlices, next) && affords(slicing.size(), next.finer());
        truncation = widens ? next : truncation;
        return widens;
      }
    };
  }

  Contractions.Job job(Slicing slicing) {
    return new Contractions.Job(slicing, splitting, truncation, true);
  }

  private Slicing level(int level) {
    return slicings.computeIfAbsent(level, k -> slicer.level(k, splitting));
  }
}
