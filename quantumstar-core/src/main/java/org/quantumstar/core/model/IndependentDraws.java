package org.quantumstar.core.model;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.HashRandom;

/**
 * Warns of entries that seem to divide one set of sites between them: they have the same parent and
 * the same count or table, and different conditions on a random variable of the same name.
 */
final class IndependentDraws {
  private record Sites(int parent, Term count, @Nullable Table table, String variable) {}

  private final Map<Sites, Spin> first = new HashMap<>();
  private final long seed;
  private final Warnings warnings;

  IndependentDraws(long seed, Warnings warnings) {
    this.seed = seed;
    this.warnings = warnings;
  }

  /** Compares an entry with the earlier ones. */
  void check(Spin spin, Entry entry) {
    spin.random.forEach(
        (variable, law) -> {
          Input draw =
              new Input.Draw(
                  entry.id(), HashRandom.key(seed, spin.drawsName(), variable), law.normal);
          if (!entry.whereTape().inputs().contains(draw)) {
            return;
          }
          Spin other =
              first.putIfAbsent(
                  new Sites(entry.parent(), entry.count().term(), spin.table, variable), spin);
          if (other != null
              && !other.drawsName().equals(spin.drawsName())
              && !condition(other).equals(condition(spin))) {
            warnings.add(
                entry.where().location(),
                ("%s and %s draw %s independently, so their 'where' may put both on a site, or neither."
                        + " To divide one set of sites, give both the same 'draws', or use one entry whose values depend on %3$s;"
                        + " if the sites differ, rename one variable")
                    .formatted(quote(other.name), quote(spin.name), quote(variable)));
          }
        });
  }

  private static String condition(Spin spin) {
    return String.valueOf(spin.where).replace(" ", "");
  }
}
