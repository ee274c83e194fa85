package org.quantumstar.core.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

  private final Map<List<Long>, Site> taken = new HashMap<>();

  /** Returns the positions of some listed copies, in the order of their indices. */
  static List<Vector3D> of(EntryCopies copies, List<Term> position) {
    PlainEvaluator evaluator = new PlainEvaluator(new Tape(position));
    return copies
        .indices()
        .mapToObj(
            index -> {
              evaluator.bind(copies.site(index));
              return new Vector3D(
                  evaluator.value(position.get(0)),
                  evaluator.value(position.get(1)),
                  evaluator.value(position.get(2)));
            })
        .toList();
  }

  /**
   * Takes an entry's copies, after its parent's. A spin may be at the place of its parent, as a
   * nucleus is at that of its electron. Too many copies to list, or copies under several parents,
   * are not checked.
   */
  void add(Recipe recipe, Entry entry, List<Term> position) {
    if (!recipe.hasOneParent(entry) || recipe.candidates(entry) > Limits.BONDED_SPINS) {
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
