package org.quantumstar.trees.internal.hybrid;

import static org.quantumstar.trees.message.MessageType.Refinement.SLICES;
import static org.quantumstar.trees.message.MessageType.Refinement.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.limit.ErrorTarget;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.PhaseAmbiguity;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.Richardson;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.method.Options;
import org.quantumstar.trees.internal.TreeWalk;
import org.quantumstar.trees.internal.hybrid.HybridWindow.Probe;
import org.quantumstar.trees.internal.plan.EdgePlan;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.LogAmplitude;

/** Walks a hybrid tree at one final time, widening bonds and halving slices to meet a target. */
final class HybridRefinement {
  private static final int FIRST_WIDTH = 12;
  private static final int WIDEST = 48;

  /** Above this, a factor of A magnifies errors by no more than their estimates allow for. */
  private static final double SMALL_FACTOR = 0.25;

  /** An empirical factor on the distance from a walk with wider bonds, which errs too. */
  private static final double MARGIN = 2;

  /**
   * What the walks converge to.
   *
   * @param finest the finest walk's value, whose error is what no refinement removes
   * @param log log A in the limit of small slices
   * @param limitError the error of the bonds and the slices
   */
  record Limit(LogAmplitude finest, Complex log, double limitError, int width, int slices) {}

  /** A walk that has ended, with bonds of a width. */
  private record Outcome(HybridWindow walk, int width, LogAmplitude value) {
    LogAmplitudeEstimate estimate() {
      return new LogAmplitudeEstimate(
          value.value(), 0, 0, value.value().getReal(), PhaseAmbiguity.NONE);
    }

    double distanceTo(Outcome other) {
      return estimate().distanceTo(other.estimate());
    }
  }

  private final Strategies strategies;
  private final EdgePlan plan;
  private final Recipe recipe;
  private final Options options;
  private final double target;
  private final double field;

  /** Prepares for a model whose root feels about the given field from its children. */
  HybridRefinement(
      Strategies strategies, EdgePlan plan, Recipe recipe, Options options, double field) {
    this.strategies = strategies;
    this.plan = plan;
    this.recipe = recipe;
    this.options = options;
    this.field = field;
    target = CircuitSettings.target(options);
  }

  /**
   * Returns the limit, on a grid that is refined as needed.
   *
   * @param giveUp an error of the messages at which the first walk is all that is wanted
   */
  Limit refine(Grid first, Lanes lanes, double giveUp) {
    double error = Math.min(1e-6, target / recipe.summary().spins() / 20);
    return new SharedGrid(first, lanes, error).refinedFor(shared -> refine(shared, giveUp));
  }

  private Limit refine(SharedGrid shared, double giveUp) {
    if (plan.needs(SLICES)) {
      Grid.allow(
          (double) shared.size() * (SlicedPanels.FEWEST << 2) * Limits.PANELS / Limits.SLICES);
    }
    Outcome coarse = walk(shared, 0, FIRST_WIDTH, Probe.NONE);
    double conversionError = coarse.value.error() <= giveUp ? magnified(coarse) : 0;
    if (coarse.value.error() + conversionError > giveUp) {
      return new Limit(
          withMore(coarse.value, conversionError),
          coarse.value.value(),
          Double.POSITIVE_INFINITY,
          0,
          0);
    }
    Widths widths = new Widths(coarse);
    double ofBonds = 0;
    if (plan.needs(WIDTH)) {
      ofBonds =
          Refinement.widen(widths, ErrorTarget.of(target / 3 / Refinement.BOND_SHARE))
              .get(0)
              .error();
      ofBonds += MARGIN * shift(widths.coarse, Probe.UNCAPPED);
    }
    List<Outcome> walks = new ArrayList<>(List.of(widths.coarse));
    int width = plan.needs(WIDTH) ? widths.coarse.width : 0;
    if (!plan.needs(SLICES)) {
      return new Limit(
          withMore(widths.coarse.value, conversionError),
          widths.coarse.value.value(),
          ofBonds,
          width,
          0);
    }
    Refinement.Levels<LogAmplitudeEstimate> levels =
        new Refinement.Levels<>() {
          @Override
          public List<List<LogAmplitudeEstimate>> values(int coarsest, int finest) {
            while (walks.size() <= finest) {
              walks.add(walk(shared, walks.size(), widths.coarse.width, Probe.NONE));
            }
            return walks.stream().map(walk -> List.of(walk.estimate())).toList();
          }

          @Override
          public boolean affords(int level) {
            return level < Richardson.MOST;
          }
        };
    double others = ofBonds + conversionError;
    LogAmplitudeEstimate limit =
        Refinement.limit(
                levels,
                Splitting.SYMMETRIC,
                (output, value) ->
                    Math.max(target, others + walks.get(walks.size() - 1).value.error()) / 3)
            .get(0);
    Outcome finest = walks.get(walks.size() - 1);
    return new Limit(
        withMore(finest.value, conversionError),
        limit.log(),
        limit.error() + ofBonds,
        width,
        finest.walk.sliced.slicing.steps());
  }

  /** Doubles the width on the coarsest slices, for as long as that changes its error. */
  private final class Widths implements Refinement.Bonds<LogAmplitudeEstimate> {
    private Outcome coarse;
    private double error = Double.POSITIVE_INFINITY;
    private double before;

    Widths(Outcome coarse) {
      this.coarse = coarse;
    }

    @Override
    public List<LogAmplitudeEstimate> measure() {
      before = error;
      error = truncationError(coarse);
      return List.of(coarse.estimate().withError(error));
    }

    @Override
    public boolean widen() {
      if (error == before || coarse.width >= WIDEST) {
        return false;
      }
      coarse = walk(coarse.walk.shared, 0, 2 * coarse.width, Probe.NONE);
      return true;
    }
  }

  /** Near a zero of A, log A magnifies what conversions lose. Only a walk can tell by how much. */
  private double magnified(Outcome coarse) {
    // An influence matrix does not tell how small its factors are.
    boolean small = coarse.value.leastAtEnd() < SMALL_FACTOR || coarse.walk.feels(Probe.KERNEL);
    double cumulants = small ? shift(coarse, Probe.CUMULANTS) : 0;
    return shift(coarse, Probe.KERNEL) + Math.max(0, cumulants - coarse.value.error());
  }

  /**
   * Compares with half the width. Under a symmetry the two may agree though both are wrong, so if
   * they do, a wider bond is asked as well.
   */
  private double truncationError(Outcome coarse) {
    SharedGrid shared = coarse.walk.shared;
    double narrow = coarse.distanceTo(walk(shared, 0, coarse.width(), Probe.NARROW));
    if (narrow > target / 3 || coarse.width() == WIDEST) {
      return narrow;
    }
    Outcome wide = walk(shared, 0, coarse.width() * 3 / 2, Probe.NONE);
    return Math.max(narrow, MARGIN * coarse.distanceTo(wide));
  }

  /** Returns how far a probe moves the value of a walk on the coarsest slices. */
  private double shift(Outcome coarse, Probe probe) {
    return coarse.walk.feels(probe)
        ? coarse.distanceTo(walk(coarse.walk.shared, 0, coarse.width(), probe))
        : 0;
  }

  private Outcome walk(SharedGrid shared, int level, int width, Probe probe) {
    SlicedPanels sliced = new SlicedPanels(shared.grid(), level, field);
    HybridWindow walk =
        new HybridWindow(shared, sliced, plan.refinements(), width, probe, options.threads());
    String stage =
        "hybrid messages" + (plan.needs(SLICES) ? ", " + sliced.slicing.steps() + " slices" : "");
    options.progress().report(stage, 0, 1);
    HybridMessages messages = new HybridMessages(strategies, plan, walk);
    LogAmplitude value =
        messages.close(recipe.root(), TreeWalk.toRoot(recipe, messages, options.threads()));
    options.progress().report(stage, 1, 1);
    return new Outcome(walk, width, value);
  }

  private static LogAmplitude withMore(LogAmplitude value, double error) {
    return Scalars.ofSeries(Scalars.toSeries(value).withMore(error));
  }
}
