package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.EntryCopies;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.SpinInstance;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;

/** Reads the positions of a model's spins, and refuses two at one place. Not thread-safe. */
final class Positions {
  /**
   * Positions that agree to so small a length are one. It is far below any distance between atoms,
   * in either unit.
   */
  private static final double SAME = 1e-6;

  /**
   * An entry's crystal, before its isotopes are drawn.
   *
   * @param without the rows that are left out
   * @param where the entry's own condition
   * @param isDipolar whether the coupling to the parent is
   */
  record Lattice(int entry, CrystalSites sites, BitSet without, Term where, boolean isDipolar) {}

  private record Placed(Site site, Vector3D place) {}

  private final Map<List<Long>, Site> taken = new HashMap<>();
  private final List<Placed> outsideCrystals = new ArrayList<>();

  static boolean canList(Recipe recipe, Entry entry) {
    return recipe.hasOneParent(entry) && recipe.candidates(entry) <= Limits.BONDED_SPINS;
  }

  /** Returns the positions of some listed copies, in the order of their indices. */
  static List<Vector3D> of(EntryCopies copies, List<Term> position) {
    return copies.indices().mapToObj(byIndex(copies, position)).toList();
  }

  /** Returns what gives the position of a copy. It is thread-safe. */
  static LongFunction<Vector3D> byIndex(EntryCopies copies, List<Term> position) {
    PlainEvaluator evaluator = new PlainEvaluator(new Tape(position));
    return index -> {
      synchronized (evaluator) {
        evaluator.bind(copies.site(index));
        return new Vector3D(position.stream().mapToDouble(evaluator::value).toArray());
      }
    };
  }

  /**
   * Takes an entry's copies, after its parent's. A spin may be at the place of its parent, as a
   * nucleus is at that of its electron. Too many copies to list, or copies under several parents,
   * are not checked.
   */
  void add(Recipe recipe, Entry entry, List<Term> position) {
    if (!canList(recipe, entry)) {
      return;
    }
    EntryCopies copies = recipe.copies(entry);
    Iterator<Vector3D> places = of(copies, position).iterator();
    copies
        .indices()
        .forEach(
            index -> {
              SpinInstance site = recipe.copy(entry.id(), index);
              Vector3D place = places.next();
              if (!(entry.table() instanceof CrystalSites)) {
                outsideCrystals.add(new Placed(site, place));
              }
              Site other =
                  taken.put(
                      Arrays.stream(place.toArray()).mapToObj(x -> Math.round(x / SAME)).toList(),
                      site);
              if (place.isNaN()
                  || place.isInfinite()
                  || (other != null && !entry.isParentless() && other.equals(copies.parent()))) {
                // This throws for a position that is not finite, or a dipolar coupling across no
                // distance.
                var unused = site.values();
              } else if (other != null) {
                throw clash(entry, site, other, place);
              }
            });
  }

  /**
   * Refuses a crystal with a site at another spin's place, even if the isotope drawn there has no
   * spin, and warns of one that holds no spins. All entries must have been added.
   */
  void check(Recipe recipe, Lattice lattice, Warnings warnings) {
    Entry entry = recipe.entries().get(lattice.entry);
    if (!canList(recipe, entry)) {
      return;
    }
    EntryCopies copies = recipe.copies(entry);
    PlainEvaluator evaluator = new PlainEvaluator(new Tape(List.of(lattice.where)));
    for (Placed other : outsideCrystals) {
      int row = lattice.sites.rowAt(other.place, SAME).orElse(-1);
      boolean mayShare =
          !lattice.isDipolar && !entry.isParentless() && other.site.equals(copies.parent());
      if (row >= 0
          && !mayShare
          && !lattice.without.get(row)
          && Math.abs(evaluator.bind(copies.site(row)).value(lattice.where)) > 0) {
        throw clash(entry, copies.site(row), other.site, other.place);
      }
    }
    if (copies.size() == 0) {
      warnings.add(
          entry.location(),
          "the crystal of "
              + ErrorText.quote(entry.name())
              + " holds no spins with this seed; check its radius and the length unit");
    }
  }

  private static ModelException clash(Entry entry, Site site, Site other, Vector3D place) {
    Table table = entry.table();
    return new ModelException(
        table == null
            ? entry.location()
            : table.locate((int) site.index()).orElse(entry.location()),
        "two spins are at one position, %s: %s (index %d) and %s (index %d)%s"
            .formatted(
                Arrays.stream(place.toArray())
                    .mapToObj(x -> ErrorText.number(Math.round(x / SAME) * SAME))
                    .toList(),
                ErrorText.quote(other.name()),
                other.index(),
                ErrorText.quote(site.name()),
                site.index(),
                table instanceof CrystalSites
                    ? "; leave that site out of the crystal, with 'without'"
                    : ""));
  }
}
