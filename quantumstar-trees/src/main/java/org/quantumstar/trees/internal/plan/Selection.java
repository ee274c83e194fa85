package org.quantumstar.trees.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.model.Message;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.SelectionRule;

/** Makes the first choice for each profile: the model's own, or else the rule's. */
public record Selection(
    Strategies strategies,
    Recipe recipe,
    List<List<CouplingRange>> profiles,
    Map<CouplingRange, EdgeGroup> chosen) {
  private static final String INHERITED = "its parent sends it, and no other type converts to it";

  /** Returns a choice for each profile, in their order. Parents come before their children. */
  public static List<EdgeGroup> of(
      Strategies strategies,
      SelectionRule rule,
      Recipe recipe,
      List<List<CouplingRange>> profiles) {
    List<Entry> entries = recipe.entries();
    entries.forEach(entry -> EdgeGroup.check(strategies, entry));
    Selection selection = new Selection(strategies, recipe, profiles, new HashMap<>());
    for (int id = entries.size() - 1; id > 0; id--) {
      selection.choose(entries.get(id), rule);
    }
    entries.stream().skip(1).filter(entry -> entry.message() == null).forEach(selection::inherit);
    return profiles.stream().flatMap(List::stream).map(selection.chosen::get).toList();
  }

  private void choose(Entry entry, SelectionRule rule) {
    Message asked = entry.message();
    for (CouplingRange profile : profiles.get(entry.id())) {
      Choice choice =
          asked == null ? rule.choose(profile) : Choice.of(asked, "the model asks for it");
      chosen.put(profile, EdgeGroup.of(strategies, profile, choice));
      String type = choice.message().type();
      above(entry).forEach(above -> above.addTypeBelow(type));
    }
  }

  /** Returns the profiles of the entries that one hangs from. */
  private List<CouplingRange> above(Entry entry) {
    return recipe.parents(entry).stream().flatMap(parent -> profiles.get(parent).stream()).toList();
  }

  /** Gives an entry the type of its parent, if no conversion leads to that type. */
  private void inherit(Entry entry) {
    for (CouplingRange above : above(entry)) {
      EdgeGroup parent = Objects.requireNonNull(chosen.get(above));
      if (above.entry.id() != entry.id() && !strategies.isReachable(parent.type())) {
        Choice choice = Choice.of(parent.choice().message(), INHERITED);
        profiles
            .get(entry.id())
            .forEach(range -> chosen.put(range, EdgeGroup.of(strategies, range, choice)));
        return;
      }
    }
  }
}
