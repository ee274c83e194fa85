package org.quantumstar.core.internal.recipe;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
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
    note(recipe.root(), Stream.of(recipe.root()), examples);
    recipe.walk(
        (siblings, size, parents) -> {
          spins[0] += parents * (double) size;
          Site first = siblings.distinct().findFirst().orElseThrow();
          if (siblings.parent().parent().isPresent()) {
            examples.putIfAbsent(Feature.SUBTREES, first);
          }
          note(first, siblings.distinct(), examples);
        });
    return new ModelSummary(spins[0], Collections.unmodifiableMap(examples));
  }

  /** Notes the features of some siblings. The first decides all of them but a mixed state. */
  private static void note(Site first, Stream<Site> all, Map<Feature, Site> examples) {
    if (first.isDriven()) {
      examples.putIfAbsent(Feature.DRIVES, first);
    }
    if (first.isKicked()) {
      examples.putIfAbsent(Feature.KICKS, first);
    }
    if (!examples.containsKey(Feature.MIXED_STATES)
        && !Entry.of(first).template().polarization().is(1)) {
      all.filter(site -> site.values().polarization() < 1)
          .findFirst()
          .ifPresent(site -> examples.put(Feature.MIXED_STATES, site));
    }
  }
}
