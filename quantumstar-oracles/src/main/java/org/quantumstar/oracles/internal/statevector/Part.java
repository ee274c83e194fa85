package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Quantity;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Trace;

/**
 * Spins that are coupled to one another and to no other spin.
 *
 * @param groups parents first
 * @param repeats how many identical parts this one stands for
 */
record Part(List<Group> groups, double repeats) {
  private static final int MOST_PARTS = 100_000;

  /** No state vector holds so many groups. */
  private static final int MOST_GROUPS = 64;

  /**
   * Cuts a tree wherever a coupling is steady and zero. If a part {@link #overflows}, the search
   * ends, and the list holds only what was found so far.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws Misfit if there are too many different parts
   */
  static List<Part> list(Recipe recipe, boolean merged) {
    List<Part> parts = new ArrayList<>(List.of(under(recipe.root(), 1)));
    for (int next = 0; next < parts.size(); next++) {
      Part part = parts.get(next);
      part.grow(
          recipe,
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
  static Part ofRoot(Recipe recipe, boolean merged) {
    Part part = under(recipe.root(), 1);
    part.grow(recipe, merged, (top, alike) -> {});
    return part;
  }

  private static Part under(Copy top, double repeats) {
    return new Part(new ArrayList<>(List.of(Group.of(top, Node.ROOT, 1))), repeats);
  }

  /** Adds the descendants that are coupled, and hands over those that start other parts. */
  private void grow(Recipe recipe, boolean merged, ObjLongConsumer<Copy> others) {
    for (int place = 0; place < groups.size() && !overflows(); place++) {
      for (Brood brood : recipe.broods(groups.get(place).copy())) {
        adopt(brood, place, merged, others);
      }
    }
  }

  private void adopt(Brood brood, int parent, boolean merged, ObjLongConsumer<Copy> others) {
    long alike = brood.isIdentical() ? brood.size() : 1;
    brood
        .distinct()
        .takeWhile(copy -> !overflows())
        .forEach(
            copy -> {
              if (isUncoupled(copy)) {
                others.accept(copy, alike);
              } else if (merged) {
                groups.add(Group.of(copy, parent, alike));
              } else {
                for (long k = 0; k < alike && !overflows(); k++) {
                  groups.add(Group.of(copy, parent, 1));
                }
              }
            });
  }

  private static void requireFew(List<Part> parts) {
    if (parts.size() > MOST_PARTS) {
      throw new Misfit(
          "it has more than the limit of "
              + Words.number(MOST_PARTS)
              + " different uncoupled parts");
    }
  }

  private static boolean isUncoupled(Copy copy) {
    List<Quantity> entries = copy.entry().template().coupling();
    if (entries.stream().anyMatch(entry -> entry.term().isTimed())) {
      return false;
    }
    double[] coupling = new double[9];
    new Site(copy).coupling(0, coupling);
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

  private double bits(ToDoubleFunction<Group> levels) {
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
    return Trace.ROUNDING / 2 / groups.size();
  }
}
