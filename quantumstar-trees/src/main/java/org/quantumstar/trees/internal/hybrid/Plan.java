package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.trees.internal.hybrid.Strategies.Route;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/**
 * The type of message on the edges of each entry, checked against the types on offer. Immutable.
 */
final class Plan {
  /** One entry's choice, with its type found and its options read. */
  record Edges(Choice choice, MessageType<?> type, Options options) {}

  private final Strategies strategies;
  private final List<Entry> entries;

  /** By the entry's id less one, as the root has no edge. */
  private final List<Edges> edges = new ArrayList<>();

  private final Set<MessageType.Refinement> refinements = new HashSet<>();

  /**
   * Takes a choice for each entry but the root.
   *
   * @throws ModelException if a type, an option or a conversion is not on offer
   */
  private Plan(Strategies strategies, List<Entry> entries, List<Choice> choices) {
    this.strategies = strategies;
    this.entries = entries;
    List<Set<MessageType<?>>> below = new ArrayList<>();
    entries.forEach(entry -> below.add(new LinkedHashSet<>()));
    for (Entry entry : entries.subList(1, entries.size())) {
      Choice choice = choices.get(entry.id() - 1);
      MessageType<?> type = typeOf(strategies, entry, choice.message());
      edges.add(new Edges(choice, type, optionsOf(entry, type, choice.message())));
      below.get(entry.parent()).add(type);
      refinements.addAll(type.refinements());
    }
    for (Entry entry : entries) {
      Route route = route(entry, below.get(entry.id()), entry.id() == 0 ? null : of(entry).type);
      refinements.addAll(route.host().refinements());
      route.below().forEach(step -> refinements.addAll(strategies.of(step.to()).refinements()));
    }
  }

  /** Returns the model's own choices, and the rule's wherever that leaves one open. */
  static Plan of(
      Strategies strategies, SelectionRule rule, Recipe recipe, Grid grid, double target) {
    List<Entry> entries = recipe.entries();
    List<Profile> profiles = Profile.of(recipe, grid, target / Math.max(1, entries.size() - 1));
    Choice[] choices = new Choice[entries.size() - 1];
    for (int id = entries.size() - 1; id > 0; id--) {
      Message asked = entries.get(id).message();
      Choice choice =
          asked == null ? rule.choose(profiles.get(id)) : Choice.of(asked, "the model asks for it");
      profiles.get(entries.get(id).parent()).addTypeBelow(choice.message().type());
      choices[id - 1] = choice;
    }
    for (Entry entry : entries) {
      if (entry.parent() > 0 && entry.message() == null) {
        Message above = choices[entry.parent() - 1].message();
        if (!strategies.isReachable(typeOf(strategies, entries.get(entry.parent()), above))) {
          choices[entry.id() - 1] =
              Choice.of(above, "its parent sends it, and no other type converts to it");
        }
      }
    }
    return new Plan(strategies, entries, List.of(choices));
  }

  private static MessageType<?> typeOf(Strategies strategies, Entry entry, Message message) {
    List<String> names = strategies.types().stream().map(MessageType::name).toList();
    return strategies
        .named(message.type())
        .orElseThrow(
            () ->
                new ModelException(
                    entry.location(),
                    "unknown message type %s (the types are %s; --plugin adds others)%s"
                        .formatted(
                            Words.quote(message.type()),
                            String.join(", ", names),
                            Words.suggest(message.type(), names))));
  }

  private static Options optionsOf(Entry entry, MessageType<?> type, Message message) {
    List<String> names = type.settings().stream().map(Setting::name).toList();
    Options options = Options.defaults();
    for (Map.Entry<String, String> option : message.options().entrySet()) {
      if (!names.contains(option.getKey())) {
        throw new ModelException(
            entry.location(),
            "the message type %s has no option %s%s"
                .formatted(
                    type.name(),
                    Words.quote(option.getKey()),
                    names.isEmpty() ? "" : " (it has " + String.join(", ", names) + ")"));
      }
      options = options.with(option.getKey(), option.getValue());
    }
    try {
      type.settings().forEach(options::get);
    } catch (IllegalArgumentException invalid) {
      throw new ModelException(entry.location(), String.valueOf(invalid.getMessage()));
    }
    return options;
  }

  Edges of(Entry entry) {
    return edges.get(entry.id() - 1);
  }

  /** Returns how a copy of an entry is solved, given the types that it gets and sends. */
  Route route(Entry entry, Set<MessageType<?>> children, @Nullable MessageType<?> sent) {
    return strategies
        .route(children, sent)
        .orElseThrow(
            () ->
                new ModelException(
                    entry.location(),
                    "the children of %s send %s, and no conversions lead from there to %s"
                        .formatted(
                            Words.quote(entry.name()),
                            children.stream()
                                .map(MessageType::name)
                                .sorted()
                                .collect(Collectors.joining(" and ")),
                            sent == null ? "one type" : sent.name())));
  }

  boolean needs(MessageType.Refinement refinement) {
    return refinements.contains(refinement);
  }

  /** Returns the names of the types on the edges. */
  List<String> typeNames() {
    return edges.stream().map(one -> one.type.name()).distinct().sorted().toList();
  }

  /** Returns the type of every edge, if there is only one, and it is given no options. */
  Optional<MessageType<?>> onlyType() {
    boolean plain = edges.stream().allMatch(one -> one.options.settings().isEmpty());
    return plain && typeNames().size() == 1 ? Optional.of(edges.get(0).type) : Optional.empty();
  }

  boolean isRevisable() {
    return highestRisk() > 0;
  }

  private double highestRisk() {
    return edges.stream().mapToDouble(one -> one.choice.predictedError()).max().orElse(0);
  }

  /**
   * Returns the plan in which the riskiest choices have fallen back, after a walk that erred so.
   */
  Plan revised(double error) {
    double most = highestRisk();
    List<Choice> choices = new ArrayList<>();
    for (Edges one : edges) {
      String reason =
          String.format(
              Locale.ROOT,
              "%s was tried, and the estimate of %.1e was over the target",
              one.type.name(),
              error);
      choices.add(
          one.choice.predictedError() >= most / 4
              ? Choice.of(one.choice.fallback().orElseThrow(), reason)
              : one.choice);
    }
    return new Plan(strategies, entries, choices);
  }
}
