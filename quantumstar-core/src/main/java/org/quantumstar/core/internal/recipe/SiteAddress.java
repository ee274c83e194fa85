package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Site;

/**
 * The way from the root down to a spin. It finds the spin again once its model has been compiled
 * anew.
 */
public record SiteAddress(List<SiteAddress.Step> steps) {
  /** A child, by the id and name of its entry and by its index. */
  public record Step(int entry, String name, long index) {}

  public static SiteAddress of(Site site) {
    Deque<Step> steps = new ArrayDeque<>();
    for (Site at = site; at.parent().isPresent(); at = at.parent().orElseThrow()) {
      steps.push(new Step(Entry.of(at).id(), at.name(), at.index()));
    }
    return new SiteAddress(List.copyOf(steps));
  }

  /**
   * Returns the spins on the way, from the root down.
   *
   * @throws ModelException if the recipe lacks one
   */
  List<SpinInstance> lineIn(Recipe recipe) {
    List<SpinInstance> line = new ArrayList<>(List.of(recipe.root()));
    for (Step step : steps) {
      SpinInstance parent = line.get(line.size() - 1);
      line.add(
          (SpinInstance)
              parent.children().stream()
                  .filter(
                      group -> Entry.of(group).id() == step.entry && group.name().equals(step.name))
                  .filter(group -> ((EntryCopies) group).has(step.index))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new ModelException(
                              parent.entry.location(),
                              "the model was given another root, but no longer has the spin "
                                  + ErrorText.quote(step.name + ":" + step.index)))
                  .site(step.index));
    }
    return line;
  }
}
