package org.quantumstar.trees.internal.hybrid;

import static org.quantumstar.trees.message.MessageType.Refinement.SLICES;
import static org.quantumstar.trees.message.MessageType.Refinement.WIDTH;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.ErrorTarget;
import org.quantumstar.core.internal.limit.Refinement;
import org.quantumstar.core.internal.limit.RefinementProgress;
import org.quantumstar.core.internal.limit.Richardson;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.trees.internal.hybrid.HybridWindow.Probe;
import org.quantumstar.trees.internal.plan.EdgePlan;
import org.quantumstar.trees.message.LogAmplitude;

/**
 * Walks a hybrid tree on one window again and again, to meet a target. It raises the types' own
 * levels, widens the bonds and halves the slices. Not thread-safe.
 *
 * @param <V> the answer at one time
 */
final class HybridRefinement<V extends Approximation<V>> {
  /** The widths that are tried. A folded chain costs much more than an open one of its width. */
  private static final List<Integer> OPEN_WIDTHS = List.of(12, 24, 48);

  private static final List<Integer> FOLDED_WIDTHS = List.of(8, 16, 24, 32);

  private static final int HIGHEST_OWN_LEVEL = 10;

  /**
   * A discarded weight below this changes ⟨S⟩ by about its root, which is less than any target's
   * share.
   */
  private static final double NOTHING_DISCARDED = 1e-11;

  /** Above this, a factor of A magnifies errors by no more than their estimates allow for. */
  private static final double SMALL_FACTOR = 0.25;

  /** An empirical factor on the distance from a walk with wider bonds, which errs too. */
  private static final double MARGIN = 2;

  /**
   * What a walk gives at the output times.
   *
   * @param errors the messages' own estimates, which no refinement lessens
   * @param scalar log A with its least factors; on a closed window, that of A = 1
   */
  record Values<V>(List<V> values, RealVector errors, LogAmplitude scalar) {}

  /**
   * What the walks converge to.
   *
   * @param values the limits, with the errors of the refinements
   * @param errors the messages' own estimates
   * @param details the bond, the slices and the levels that were reached
   */
  record Limit<V>(
      List<V> values, RealVector errors, LogAmplitude scalar, Map<String, Integer> details) {}

  /** A walk that has ended, with bonds of a width. */
  private record Outcome<V extends Approximation<V>>(
      HybridWindow walk, int width, Values<V> found) {
    RealVector distances(Outcome<V> other) {
      return new ArrayRealVector(
          IntStream.range(0, found.values.size())
              .mapToDouble(j -> found.values.get(j).distanceTo(other.found.values.get(j)))
              .toArray());
    }

    List<V> withErrors(RealVector errors) {
      return IntStream.range(0, found.values.size())
          .mapToObj(j -> found.values.get(j).withError(errors.getEntry(j)))
          .toList();
    }
  }

  private final HybridWindow.Settings settings;
  private final EdgePlan plan;
  private final Contour contour;
  private final double field;
  private final double target;
  private final RefinementProgress progress;
  private final Function<HybridWindow, Values<V>> walker;
  private final List<Integer> widths;
  private final Map<String, Integer> levels = new LinkedHashMap<>();

  /**
   * Prepares the walks.
   *
   * @param field about the largest field that a spin feels from its children
   */
  HybridRefinement(
      HybridWindow.Settings settings,
      EdgePlan plan,
      Contour contour,
      double field,
      double target,
      RefinementProgress progress,
      Function<HybridWindow, Values<V>> walker) {
    this.settings = settings;
    this.plan = plan;
    this.contour = contour;
    this.field = field;
    this.target = target;
    this.progress = progress;
    this.walker = walker;
    widths = contour == Contour.OPEN ? OPEN_WIDTHS : FOLDED_WIDTHS;
    plan.ownRefinements().forEach(name -> levels.put(name, 0));
  }

  /**
   * Returns the limit.
   *
   * @param giveUp an error of the messages at which the first walk is all that is wanted
   */
  Limit<V> refine(double giveUp) {
    if (plan.needs(SLICES)) {
      Grid.allow(
          (double) settings.shared().size()
              * (SlicedPanels.FEWEST << 2)
              * Limits.PANELS
              / Limits.SLICES);
    }
    Outcome<V> coarse = walk(0, widths.get(0), Probe.NONE);
    RealVector others = new ArrayRealVector(coarse.found.values.size());
    for (String name : plan.ownRefinements()) {
      RealVector before = others.mapAdd(Double.POSITIVE_INFINITY);
      RealVector last = before;
      // Two levels may agree by a symmetry, so the change must be small twice in a row.
      while (levels.getOrDefault(name, 0) < HIGHEST_OWN_LEVEL
          && Math.max(before.getMaxValue() / 2, last.getMaxValue()) > target / 3 / levels.size()) {
        levels.merge(name, 1, Integer::sum);
        Outcome<V> finer = walk(0, coarse.width, Probe.NONE);
        before = last;
        last = finer.distances(coarse);
        coarse = finer;
      }
      others = others.add(larger(last, before.mapDivide(2)));
    }
    double own = coarse.found.errors.getMaxValue();
    double ofConversions = own <= giveUp ? magnified(coarse) : 0;
    if (own + ofConversions > giveUp) {
      return limit(coarse, coarse.withErrors(others.mapAdd(Approximation.UNKNOWN)), ofConversions);
    }
    if (plan.needs(WIDTH)) {
      Widths bonds = new Widths(coarse);
      Refinement.widen(
          bonds, progress.watching(ErrorTarget.<V>of(target / 3 / Refinement.BOND_SHARE)));
      coarse = bonds.coarse;
      others = others.add(bonds.errors).add(shift(coarse, Probe.UNCAPPED).mapMultiply(MARGIN));
    }
    return plan.needs(SLICES)
        ? extrapolated(coarse, others, ofConversions)
        : limit(coarse, coarse.withErrors(others), ofConversions);
  }

  /** Takes the limit of narrow slices, which need be no better than the other errors. */
  private Limit<V> extrapolated(Outcome<V> coarse, RealVector others, double ofConversions) {
    List<Outcome<V>> walks = new ArrayList<>(List.of(coarse));
    Refinement.Levels<V> slicings =
        new Refinement.Levels<>() {
          @Override
          public List<List<V>> values(int coarsest, int finest) {
            while (walks.size() <= finest) {
              walks.add(walk(walks.size(), coarse.width, Probe.NONE));
            }
            return walks.stream().map(walk -> walk.found.values).toList();
          }

          @Override
          public boolean affords(int level) {
            return level < Richardson.MOST;
          }
        };
    List<V> limits =
        Refinement.limit(
            slicings,
            Splitting.SYMMETRIC,
            progress.<V>watching(
                (j, value) ->
                    Math.max(
                            target,
                            others.getEntry(j)
                                + ofConversions
                                + walks.get(walks.size() - 1).found.errors.getEntry(j))
                        / 3));
    List<V> values =
        IntStream.range(0, limits.size())
            .mapToObj(j -> limits.get(j).withError(limits.get(j).error() + others.getEntry(j)))
            .toList();
    boolean capped = walks.stream().anyMatch(one -> one.walk.feels(Probe.CAPPED));
    return limit(
        walks.get(walks.size() - 1),
        capped ? capped(values, walks.size(), coarse.width) : values,
        ofConversions);
  }

  /**
   * Returns the limit under the edges' own caps, judged by the limit without them. What a cap drops
   * from a folded chain changes with the slices, so one slicing cannot tell its error.
   */
  private List<V> capped(List<V> uncapped, int slicings, int width) {
    List<V> limits =
        Richardson.limits(
            IntStream.range(0, slicings)
                .mapToObj(k -> walk(k, width, Probe.CAPPED).found.values)
                .toList(),
            Splitting.SYMMETRIC);
    return IntStream.range(0, limits.size())
        .mapToObj(j -> limits.get(j).judgedBy(uncapped.get(j), MARGIN))
        .toList();
  }

  private Limit<V> limit(Outcome<V> finest, List<V> values, double ofConversions) {
    Map<String, Integer> details = new LinkedHashMap<>();
    details.put("chi", plan.needs(WIDTH) ? finest.width : 0);
    details.put("slices", plan.needs(SLICES) ? finest.walk.sliced.slicing.steps() : 0);
    levels.forEach(details::putIfAbsent);
    return new Limit<>(
        values, finest.found.errors.mapAdd(ofConversions), finest.found.scalar, details);
  }

  /** Raises the width on the coarsest slices, for as long as that changes its error. */
  private final class Widths implements Refinement.Bonds<V> {
    private Outcome<V> coarse;
    private RealVector errors = new ArrayRealVector();
    private boolean changed;

    Widths(Outcome<V> coarse) {
      this.coarse = coarse;
    }

    @Override
    public List<V> measure() {
      RealVector before = errors;
      errors = truncationErrors(coarse);
      changed = !errors.equals(before);
      return coarse.withErrors(errors);
    }

    @Override
    public boolean widen() {
      int next = widths.indexOf(coarse.width) + 1;
      if (!changed || next == widths.size()) {
        return false;
      }
      coarse = walk(0, widths.get(next), Probe.NONE);
      return true;
    }
  }

  /** Near a zero of A, log A magnifies what conversions lose. Only a walk can tell by how much. */
  private double magnified(Outcome<V> coarse) {
    // An influence matrix does not tell how small its factors are.
    boolean small =
        coarse.found.scalar.leastAtEnd() < SMALL_FACTOR || coarse.walk.feels(Probe.KERNEL);
    double cumulants = small ? shift(coarse, Probe.CUMULANTS).getMaxValue() : 0;
    return shift(coarse, Probe.KERNEL).getMaxValue()
        + Math.max(0, cumulants - coarse.found.errors.getMaxValue());
  }

  /**
   * Compares with half the width. Under a symmetry the two may agree though both are wrong, so if
   * they do, a wider bond is asked as well.
   */
  private RealVector truncationErrors(Outcome<V> coarse) {
    if (contour == Contour.FOLDED && coarse.walk.discarded() < NOTHING_DISCARDED) {
      return new ArrayRealVector(coarse.found.values.size(), Math.sqrt(coarse.walk.discarded()));
    }
    RealVector narrow = coarse.distances(walk(0, coarse.width, Probe.NARROW));
    if (narrow.getMaxValue() > target / 3 || coarse.width == widths.get(widths.size() - 1)) {
      return narrow;
    }
    return larger(
        narrow, coarse.distances(walk(0, coarse.width * 3 / 2, Probe.NONE)).mapMultiply(MARGIN));
  }

  private static RealVector larger(RealVector one, RealVector other) {
    return new ArrayRealVector(
        IntStream.range(0, one.getDimension())
            .mapToDouble(j -> Math.max(one.getEntry(j), other.getEntry(j)))
            .toArray());
  }

  /** Returns how far a probe moves the values of a walk on the coarsest slices. */
  private RealVector shift(Outcome<V> coarse, Probe probe) {
    return coarse.walk.feels(probe)
        ? coarse.distances(walk(0, coarse.width, probe))
        : new ArrayRealVector(coarse.found.values.size());
  }

  private Outcome<V> walk(int halvings, int width, Probe probe) {
    SlicedPanels sliced = new SlicedPanels(contour, settings.shared().grid(), halvings, field);
    HybridWindow window = new HybridWindow(settings, sliced, width, levels, probe);
    return new Outcome<>(window, width, walker.apply(window));
  }
}
