package org.quantumstar.core.internal.recipe;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Site;

/**
 * What one walk over a model's spins finds.
 *
 * @param spins their number, root included
 * @param examples for each feature that the model uses, the first site that has it
 */
public record ModelSummary(double spins, Map<Feature, Site> examples) {
  static ModelSummary of(Recipe recipe) {
    Map<Feature, Site> examples = new LinkedHashMap<>();
    double[] spins = {1};
    note(recipe.root(), () -> Stream.of(recipe.root()), examples);
    recipe.walk(
        (siblings, size, parents) -> {
          spins[0] += parents * (double) size;
          Site first = siblings.distinct().findFirst().orElseThrow();
          if (siblings.parent().parent().isPresent()) {
            examples.putIfAbsent(Feature.SUBTREES, first);
          }
          note(first, siblings::distinct, examples);
        });
    recipe.furtherBonds().findFirst().ifPresent(bond -> examples.put(Feature.LOOPS, bond.first()));
    for (BondSet set : recipe.bondSets()) {
      set.bonds(recipe)
          .limit(1)
          .filter(Bond::isDriven)
          .forEach(bond -> examples.putIfAbsent(Feature.DRIVES, bond.first()));
    }
    return new ModelSummary(spins[0], Collections.unmodifiableMap(examples));
  }

  /** Notes the features of some siblings. It looks past the first only where they may differ. */
  private static void note(Site first, Supplier<Stream<Site>> all, Map<Feature, Site> examples) {
    Template template = Entry.of(first).template();
    BiConsumer<Feature, Predicate<Site>> search =
        (feature, has) ->
            examples.computeIfAbsent(
                feature, absent -> all.get().filter(has).findFirst().orElse(null));
    if (first.isDriven()) {
      examples.putIfAbsent(Feature.DRIVES, first);
    }
    if (first.isKicked()) {
      examples.putIfAbsent(Feature.KICKS, first);
    }
    if (!template.polarization().is(1)) {
      search.accept(Feature.MIXED_STATES, site -> site.values().polarization() < 1);
    }
    if (!template.levels().qubit().isEmpty()) {
      examples.putIfAbsent(Feature.QUBIT_LEVELS, first);
    }
    if (!template.levels().spin().is(0.5)) {
      search.accept(Feature.HIGHER_SPINS, site -> site.dimension() > 2);
    }
    if (!template.levels().quadratic().isEmpty()) {
      search.accept(Feature.QUADRATIC_TERMS, Site::hasQuadraticTerm);
    }
    if (!template.levels().jumps().isEmpty()) {
      search.accept(Feature.JUMPS, Site::hasJumps);
    }
    if (template.sequence() != null) {
      examples.putIfAbsent(Feature.SEQUENCES, first);
    }
  }
}
