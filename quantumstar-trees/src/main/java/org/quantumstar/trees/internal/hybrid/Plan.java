package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.trees.internal.hybrid.Strategies.Route;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.MessageType;

/** The type of message on each edge, checked against the types on offer. Immutable. */
final class Plan {
  private final Strategies strategies;
  private final List<Entry> entries;
  private final Grid grid;

  /** One for each profile: by entry, and the strongest first. */
  private final List<Edges> chosen;

  /** The same by the entry's id, with neighbours that send the same joined. */
  private final List<List<Edges>> joined = new ArrayList<>();

  private final Set<MessageType.Refinement> refinements = new HashSet<>();

  /**
   * Takes the choices for all profiles on a grid.
   *
   * @throws ModelException if a conversion is not on offer
   */
  Plan(Strategies strategies, List<Entry> entries, Grid grid, List<Edges> chosen) {
    this.strategies = strategies;
    this.entries = entries;
    this.grid = grid;
    this.chosen = chosen;
    List<Set<MessageType<?>>> below = new ArrayList<>();
    for (int id = 0; id < entries.size(); id++) {
      below.add(new LinkedHashSet<>());
      joined.add(new ArrayList<>());
    }
    for (Edges edges : chosen) {
      Entry entry = edges.entry();
      join(joined.get(entry.id()), edges);
      below.get(entry.parent()).add(edges.type());
      if (Recipe.isNested(entry)) {
        below.get(entry.id()).add(edges.type());
      }
      refinements.addAll(edges.type().refinements());
    }
    need(route(entries.get(0), below.get(0), null));
    for (Edges edges : chosen) {
      Entry entry = edges.entry();
      need(route(entry, below.get(entry.id()), edges.type()));
    }
  }

  private static void join(List<Edges> stronger, Edges edges) {
    int last = stronger.size() - 1;
    if (last >= 0 && stronger.get(last).choice().message().equals(edges.choice().message())) {
      stronger.set(last, stronger.get(last).and(edges));
    } else {
      stronger.add(edges);
    }
  }

  private void need(Route route) {
    refinements.addAll(route.host().refinements());
    route.below().forEach(step -> refinements.addAll(strategies.of(step.to()).refinements()));
  }

  /** Returns the edges that a copy's own is one of. */
  Edges of(Copy copy) {
    List<Edges> all = joined.get(copy.entry().id());
    double reach = all.size() == 1 ? 0 : Profile.reach(copy, grid);
    return all.stream().filter(edges -> reach >= edges.leastReach()).findFirst().orElseThrow();
  }

  /** Sorts a brood by what its copies send. No part is empty. */
  Map<Edges, Brood> parts(Brood brood) {
    if (brood.isIdentical() || joined.get(brood.entry().id()).size() == 1) {
      return brood.distinct().findFirst().map(copy -> Map.of(of(copy), brood)).orElse(Map.of());
    }
    Map<Edges, BitSet> indices = new LinkedHashMap<>();
    brood
        .distinct()
        .forEach(
            copy ->
                indices
                    .computeIfAbsent(of(copy), unused -> new BitSet())
                    .set(Math.toIntExact(copy.index())));
    Map<Edges, Brood> parts = new LinkedHashMap<>();
    indices.forEach((edges, some) -> parts.put(edges, brood.only(some)));
    return parts;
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

  /** Returns the limits that the types on the edges, and those on the way between them, need. */
  Set<MessageType.Refinement> refinements() {
    return Collections.unmodifiableSet(refinements);
  }

  boolean needs(MessageType.Refinement refinement) {
    return refinements.contains(refinement);
  }

  /** Returns the names of the types on the edges. */
  List<String> typeNames() {
    return chosen.stream().map(one -> one.type().name()).distinct().sorted().toList();
  }

  /** Returns the type of every edge, if there is only one, and it is given no options. */
  Optional<MessageType<?>> onlyType() {
    boolean plain = chosen.stream().allMatch(one -> one.options().settings().isEmpty());
    return plain && typeNames().size() == 1 ? Optional.of(chosen.get(0).type()) : Optional.empty();
  }

  /** Returns what was chosen, and why. */
  List<EdgeChoice> choices() {
    return joined.stream()
        .flatMap(List::stream)
        .map(
            edges ->
                new EdgeChoice(
                    edges.strongest().name(),
                    entries.get(edges.entry().parent()).name(),
                    edges.count(),
                    edges.type().name(),
                    edges.reason()))
        .toList();
  }

  boolean isRevisable() {
    return chosen.stream().anyMatch(one -> one.choice().fallback().isPresent());
  }

  private double highestRisk() {
    return chosen.stream().mapToDouble(one -> one.choice().predictedError()).max().orElse(0);
  }

  /**
   * Returns the plan in which the riskiest choices have fallen back, after a walk that erred so.
   */
  Plan revised(double error) {
    double most = highestRisk();
    List<Edges> next = new ArrayList<>();
    for (Edges one : chosen) {
      String reason =
          String.format(
              Locale.ROOT,
              "%s was tried, and the estimate of %.1e was over the target",
              one.type().name(),
              error);
      Choice choice = one.choice();
      next.add(
          choice.fallback().isPresent() && choice.predictedError() >= most / 4
              ? Edges.of(
                  strategies, one.strongest(), Choice.of(choice.fallback().orElseThrow(), reason))
              : one);
    }
    return new Plan(strategies, entries, grid, next);
  }
}
