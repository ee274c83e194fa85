package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * Spins that are coupled to one another and to no other spin.
 *
 * @param groups parents first
 * @param repeats how many identical parts this one stands for
 */
record Component(List<CollectiveSpin> groups, double repeats) {
  private static final int MOST_PARTS = 100_000;

  /** No state vector holds so many groups. */
  private static final int MOST_GROUPS = 64;

  /**
   * Cuts a tree wherever a coupling is steady and zero. If a part {@link #overflows}, the search
   * ends, and the list holds only what was found so far.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws NotApplicableException if there are too many different parts
   */
  static List<Component> list(SpinSystem system, boolean merged) {
    List<Component> parts = new ArrayList<>(List.of(under(system.root(), 1)));
    for (int next = 0; next < parts.size(); next++) {
      Component part = parts.get(next);
      part.grow(
          merged,
          (top, alike) -> {
            parts.add(under(top, part.repeats * (double) alike));
            requireFew(parts);
          });
      if (part.overflows()) {
        break;
      }
    }
    return parts;
  }

  /** Returns the first part of that list, however many others there are. */
  static Component ofRoot(SpinSystem system, boolean merged) {
    Component part = under(system.root(), 1);
    part.grow(merged, (top, alike) -> {});
    return part;
  }

  private static Component under(Site top, double repeats) {
    return new Component(new ArrayList<>(List.of(CollectiveSpin.of(top, Node.ROOT, 1))), repeats);
  }

  /** Adds the descendants that are coupled, and hands over those that start other parts. */
  private void grow(boolean merged, ObjLongConsumer<Site> others) {
    for (int place = 0; place < groups.size() && !overflows(); place++) {
      for (Siblings siblings : groups.get(place).copy().children()) {
        adopt(siblings, place, merged, others);
      }
    }
  }

  private void adopt(Siblings siblings, int parent, boolean merged, ObjLongConsumer<Site> others) {
    long alike = siblings.multiplicity();
    siblings
        .distinct()
        .takeWhile(copy -> !overflows())
        .forEach(
            copy -> {
              if (isUncoupled(copy)) {
                others.accept(copy, alike);
              } else if (merged) {
                groups.add(CollectiveSpin.of(copy, parent, alike));
              } else {
                for (long k = 0; k < alike && !overflows(); k++) {
                  groups.add(CollectiveSpin.of(copy, parent, 1));
                }
              }
            });
  }

  private static void requireFew(List<Component> parts) {
    if (parts.size() > MOST_PARTS) {
      throw new NotApplicableException(
          "it has more than the limit of "
              + ErrorText.number(MOST_PARTS)
              + " different uncoupled parts");
    }
  }

  private static boolean isUncoupled(Site copy) {
    if (copy.hasDrivenCoupling()) {
      return false;
    }
    double[] coupling = new double[9];
    copy.values().coupling(0, coupling);
    return Arrays.stream(coupling).allMatch(entry -> entry == 0);
  }

  /** Returns whether the part has more groups than it lists. */
  boolean overflows() {
    return groups.size() > MOST_GROUPS;
  }

  double spins() {
    return groups.stream().mapToDouble(group -> (double) group.spins()).sum();
  }

  /** Returns log₂ of the number of amplitudes in a pure state. */
  double bits() {
    return bits(group -> group.spins() + 1.0);
  }

  /** Returns log₂ of the number of amplitudes in {@link #purified}. */
  double purifiedBits() {
    return bits(group -> group.purifiedSize(negligible()));
  }

  private double bits(ToDoubleFunction<CollectiveSpin> levels) {
    return groups.stream().mapToDouble(levels).map(Math::log).sum() / Math.log(2);
  }

  /** Returns the space that purifies the part's state, but for a weight below rounding. */
  Space purified() {
    return Space.of(
        groups.stream()
            .map(group -> group.node(new Levels(group.sectors(negligible()).multiplets())))
            .toList());
  }

  private double negligible() {
    return AmplitudeSeries.ROUNDING / 2 / groups.size();
  }
}
