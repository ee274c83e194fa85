package org.quantumstar.trees.internal.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.EntryCopies;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.plan.Strategies.Route;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.EdgeProfile;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/** The type of message on each edge, checked against the types on offer. Immutable. */
public final class EdgePlan {
  private final Strategies strategies;
  private final Recipe recipe;
  private final Grid grid;

  /** One for each profile: by entry, and the strongest first. */
  private final List<EdgeGroup> chosen;

  /** The same by the entry's id, with neighbours that send the same joined. */
  private final List<List<EdgeGroup>> joined = new ArrayList<>();

  /** The types on the edges, and those on the way between them. */
  private final Set<MessageType<?>> used = new LinkedHashSet<>();

  /**
   * Takes the choices for all profiles on a grid.
   *
   * @throws ModelException if a conversion is not on offer
   */
  public EdgePlan(Strategies strategies, Recipe recipe, Grid grid, List<EdgeGroup> chosen) {
    this.strategies = strategies;
    this.recipe = recipe;
    List<Entry> entries = recipe.entries();
    this.grid = grid;
    this.chosen = chosen;
    List<Set<MessageType<?>>> below = new ArrayList<>();
    for (int id = 0; id < entries.size(); id++) {
      below.add(new LinkedHashSet<>());
      joined.add(new ArrayList<>());
    }
    for (EdgeGroup edges : chosen) {
      Entry entry = edges.entry();
      join(joined.get(entry.id()), edges);
      recipe.parents(entry).forEach(parent -> below.get(parent).add(edges.type()));
      used.add(edges.type());
    }
    need(route(entries.get(0), below.get(0), null));
    for (EdgeGroup edges : chosen) {
      need(route(edges.entry(), below.get(edges.entry().id()), edges.type()));
    }
  }

  private static void join(List<EdgeGroup> stronger, EdgeGroup edges) {
    int last = stronger.size() - 1;
    if (last >= 0 && stronger.get(last).choice().message().equals(edges.choice().message())) {
      stronger.set(last, stronger.get(last).and(edges));
    } else {
      stronger.add(edges);
    }
  }

  private void need(Route route) {
    used.add(route.host());
    route.below().forEach(step -> used.add(strategies.of(step.to())));
  }

  /** Returns the edges that a copy's own is one of. */
  public EdgeGroup of(Site site) {
    List<EdgeGroup> all = joined.get(Entry.of(site).id());
    double accumulated = all.size() == 1 ? 0 : new SampledCoupling(site.values(), grid).accumulated;
    return all.stream()
        .filter(edges -> accumulated >= edges.leastCoupling())
        .findFirst()
        .orElseThrow();
  }

  /** Sorts a group of siblings by what its copies send. No part is empty. */
  public Map<EdgeGroup, Siblings> parts(Siblings siblings) {
    if (siblings.isIdentical() || joined.get(Entry.of(siblings).id()).size() == 1) {
      Optional<Site> first = siblings.distinct().findFirst();
      return first.isEmpty() ? Map.of() : Map.of(of(first.get()), siblings);
    }
    Map<EdgeGroup, BitSet> indices = new LinkedHashMap<>();
    for (Site site : (Iterable<Site>) siblings.distinct()::iterator) {
      indices.computeIfAbsent(of(site), unused -> new BitSet()).set(Math.toIntExact(site.index()));
    }
    Map<EdgeGroup, Siblings> parts = new LinkedHashMap<>();
    indices.forEach((edges, some) -> parts.put(edges, ((EntryCopies) siblings).only(some)));
    return parts;
  }

  /** Returns how a copy of an entry is solved, given the types that it gets and sends. */
  public Route route(Entry entry, Set<MessageType<?>> children, @Nullable MessageType<?> sent) {
    return strategies
        .route(children, sent)
        .orElseThrow(
            () ->
                new ModelException(
                    entry.location(),
                    "the children of %s send %s, and no conversions lead from there to %s"
                        .formatted(
                            ErrorText.quote(entry.name()),
                            children.stream()
                                .map(MessageType::name)
                                .sorted()
                                .collect(Collectors.joining(" and ")),
                            sent == null ? "one type" : sent.name())));
  }

  /** Returns the limits that the types need. */
  public Set<MessageType.Refinement> refinements() {
    return used.stream().flatMap(type -> type.refinements().stream()).collect(Collectors.toSet());
  }

  /** Returns the names of the types' own limits. */
  public List<String> ownRefinements() {
    return used.stream()
        .flatMap(type -> type.ownRefinements().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public boolean needs(MessageType.Refinement refinement) {
    return refinements().contains(refinement);
  }

  /** Returns the names of the types on the edges. */
  public List<String> typeNames() {
    return chosen.stream().map(one -> one.type().name()).distinct().sorted().toList();
  }

  /** Returns the type of every edge, if there is only one, and it is given no options. */
  public Optional<MessageType<?>> onlyType() {
    boolean plain = chosen.stream().allMatch(one -> one.options().settings().isEmpty());
    return plain && typeNames().size() == 1 ? Optional.of(chosen.get(0).type()) : Optional.empty();
  }

  /** Returns what was chosen, and why. */
  public List<EdgeChoice> choices() {
    return joined.stream()
        .flatMap(List::stream)
        .map(
            edges ->
                new EdgeChoice(
                    edges.strongest().name(),
                    recipe.entries().get(recipe.parents(edges.entry()).get(0)).name(),
                    edges.count(),
                    edges.type().name(),
                    edges.reason()))
        .toList();
  }

  public boolean isRevisable() {
    return chosen.stream().anyMatch(one -> one.choice().fallback().isPresent());
  }

  /**
   * Returns the plan after a walk whose estimate was too large. The choices within a factor of 4 of
   * the largest predicted error take their fallbacks.
   */
  public EdgePlan revised(double error) {
    double most = chosen.stream().mapToDouble(one -> one.choice().predictedError()).max().orElse(0);
    List<EdgeGroup> next = new ArrayList<>();
    for (EdgeGroup one : chosen) {
      String reason =
          String.format(
              Locale.ROOT,
              "%s was tried, and the estimate of %.1e was over the target",
              one.type().name(),
              error);
      Choice choice = one.choice();
      next.add(
          choice.fallback().isPresent() && choice.predictedError() >= most / 4
              ? EdgeGroup.of(
                  strategies, one.strongest(), Choice.of(choice.fallback().orElseThrow(), reason))
              : one);
    }
    return new EdgePlan(strategies, recipe, grid, next);
  }

  /** Returns the plan after a rule has seen all of its choices, unless the model fixes some. */
  public EdgePlan reconsideredBy(SelectionRule rule) {
    if (chosen.stream().anyMatch(one -> one.entry().message() != null)) {
      return this;
    }
    List<Choice> choices =
        rule.reconsider(
            chosen.stream().<EdgeProfile>map(EdgeGroup::strongest).toList(),
            chosen.stream().map(EdgeGroup::choice).toList());
    if (choices.size() != chosen.size()) {
      throw new IllegalStateException("a selection rule must return one choice for each profile");
    }
    return new EdgePlan(
        strategies,
        recipe,
        grid,
        IntStream.range(0, chosen.size())
            .mapToObj(k -> EdgeGroup.of(strategies, chosen.get(k).strongest(), choices.get(k)))
            .toList());
  }
}
