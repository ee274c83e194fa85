package org.quantumstar.core.internal.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Halves the slices and widens the bonds of an approximation until its error meets a target, or no
 * more can be afforded. The methods {@code circuit}, {@code im} and {@code hybrid} all use this
 * loop.
 *
 * <p>The error of the slices is that of {@link Richardson}'s extrapolation. The error of the bonds
 * is measured by the method itself. The two are added.
 */
public final class Refinement {
  /**
   * The share of the target that the bonds may take. They get more than half, as they cost more to
   * refine.
   */
  public static final double BOND_SHARE = 0.6;

  /**
   * A circuit that can be cut ever more finely. Level 0 is the coarsest, and each level halves the
   * slices.
   */
  public interface Levels<V extends Approximation<V>> {
    /** Returns, for each level in a closed range, the values at the output times. */
    List<List<V>> values(int coarsest, int finest);

    /** Returns whether there is time and memory for a level. */
    boolean affords(int level);

    /** Returns the bonds, if there are any, for an extrapolation that ends at a level. */
    default Optional<Bonds<V>> bonds(int finest) {
      return Optional.empty();
    }
  }

  /** A truncation that can be made less severe. */
  public interface Bonds<V extends Approximation<V>> {
    /** Returns the values at the output times, each with the error of the present truncation. */
    List<V> measure();

    /**
     * Goes on to the next truncation. Returns false if that would gain nothing, or cost too much.
     */
    boolean widen();
  }

  private Refinement() {}

  /** Widens the bonds until they meet their share of a target, and returns the last measurement. */
  public static <V extends Approximation<V>> List<V> widen(Bonds<V> bonds, ErrorTarget<V> target) {
    while (true) {
      List<V> values = bonds.measure();
      target.reached(values);
      if (target.isMetBy(values, BOND_SHARE) || !bonds.widen()) {
        return values;
      }
    }
  }

  /** Returns the values in the limit of narrow slices, with their errors. */
  public static <V extends Approximation<V>> List<V> limit(
      Levels<V> levels, Splitting splitting, ErrorTarget<V> target) {
    for (int finest = Richardson.FEWEST - 1; ; finest++) {
      List<V> truncated = levels.bonds(finest).map(bonds -> widen(bonds, target)).orElse(List.of());
      List<V> limits =
          Richardson.limits(
              levels.values(Math.max(0, finest + 1 - Richardson.MOST), finest), splitting);
      boolean tooWide = Richardson.phaseNeedsMore(limits, finest);
      List<V> values = new ArrayList<>();
      for (int j = 0; j < limits.size(); j++) {
        V limit = limits.get(j);
        double ofBonds = truncated.isEmpty() ? 0 : truncated.get(j).error();
        V value =
            truncated.isEmpty()
                ? limit
                : limit.withError(limit.error() + ofBonds).checkedAgainst(truncated.get(j));
        values.add(value);
        // If the bonds alone miss the target, the slices need only keep up with them. // The error
        // of a truncation varies from level to level, so later levels ask for less.
        double allowed = target.at(j, value);
        double tolerated = finest < Richardson.MOST - 1 ? ofBonds / 2 : 4 * ofBonds;
        tooWide |=
            !value.isSettled(allowed)
                && limit.error() > 0
                && (ofBonds < allowed || limit.error() > tolerated);
      }
      target.reached(values);
      if (!tooWide || !levels.affords(finest + 1)) {
        return values;
      }
    }
  }
}
