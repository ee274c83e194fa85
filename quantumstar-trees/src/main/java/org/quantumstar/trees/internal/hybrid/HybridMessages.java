package org.quantumstar.trees.internal.hybrid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;
import org.quantumstar.trees.internal.plan.EdgeGroup;
import org.quantumstar.trees.internal.plan.EdgePlan;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.internal.plan.Strategies.Route;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;

/**
 * Messages of the type that a plan gives each edge, whatever the types are. What hangs from a spin
 * is kept as one message per type, until the spin's {@link Route} brings them together.
 */
record HybridMessages(Strategies strategies, EdgePlan plan, HybridWindow window)
    implements Reduction<Map<MessageType<?>, Object>> {

  @Override
  public Map<MessageType<?>, Object> leaves(List<Siblings> groups) {
    Map<MessageType<?>, Object> all = new HashMap<>();
    for (Siblings siblings : groups) {
      plan.parts(siblings)
          .forEach(
              (edges, part) -> {
                WindowLeaves leaves = new WindowLeaves(part, window.shared.grid(), edges.options());
                requireFit(edges.type(), leaves.distinct());
                add(
                    all,
                    edges.type(),
                    given(on(edges.type()).leaves(leaves), edges.type(), "leaves"));
              });
    }
    return all;
  }

  @Override
  public Map<MessageType<?>, Object> combine(
      Map<MessageType<?>, Object> one, Map<MessageType<?>, Object> other) {
    Map<MessageType<?>, Object> all = new HashMap<>(one);
    other.forEach((type, message) -> add(all, type, message));
    return all;
  }

  @Override
  public Map<MessageType<?>, Object> repeat(Map<MessageType<?>, Object> sent, long copies) {
    Map<MessageType<?>, Object> all = new HashMap<>();
    sent.forEach(
        (type, message) -> all.put(type, given(on(type).repeat(message, copies), type, "repeat")));
    return all;
  }

  @Override
  public Map<MessageType<?>, Object> send(Site site, Map<MessageType<?>, Object> below) {
    EdgeGroup edges = plan.of(site);
    TreeSpin spin = new WindowSpin(site, window.shared.grid(), edges.options());
    Route route = plan.route(Entry.of(site), below.keySet(), edges.type());
    Object all = gathered(route, spin, below);
    Conversion<?, ?> through = route.through();
    Object sent =
        through == null ? on(route.host()).send(spin, all) : converted(through, spin, all);
    return Map.of(edges.type(), given(sent, edges.type(), "send"));
  }

  @Override
  public Object form(Site site) {
    return plan.of(site).choice().message();
  }

  /** Walks a tree, and returns its log A. */
  LogAmplitude amplitude(SpinSystem system) {
    return atRoot(system, Messages::close, "close");
  }

  /** Walks a tree on a closed window, and returns the root's expectation values. */
  Trajectory trajectory(SpinSystem system) {
    return atRoot(system, Messages::observe, "observe");
  }

  private interface RootStep<T> {
    T take(Messages<Object> messages, TreeSpin root, Object below);
  }

  private <T> T atRoot(SpinSystem system, RootStep<T> step, String operation) {
    Map<MessageType<?>, Object> below = TreeWalk.toRoot(system, this, window.settings.threads());
    TreeSpin spin = new WindowSpin(system.root(), window.shared.grid(), Options.defaults());
    Route route = plan.route(Entry.of(system.root()), below.keySet(), null);
    return given(
        step.take(on(route.host()), spin, gathered(route, spin, below)), route.host(), operation);
  }

  private Object gathered(Route route, TreeSpin spin, Map<MessageType<?>, Object> below) {
    requireFit(route.host(), Stream.of(spin));
    Map<MessageType<?>, Object> all = new HashMap<>(below);
    for (Conversion<?, ?> step : route.below()) {
      Object message = Objects.requireNonNull(all.remove(strategies.of(step.from())));
      add(all, strategies.of(step.to()), converted(step, spin, message));
    }
    Object message = all.get(route.host());
    return message == null ? given(on(route.host()).none(), route.host(), "none") : message;
  }

  private static void requireFit(MessageType<?> type, Stream<TreeSpin> spins) {
    Optional<TreeSpin> mixed =
        type.takesMixedSpins()
            ? Optional.empty()
            : spins.filter(spin -> spin.polarization() != 1).findFirst();
    if (mixed.isPresent()) {
      throw new UnsupportedModelException(
          "%s is in a mixed state, and the message type %s needs pure ones"
              .formatted(ErrorText.quote(mixed.get().name()), type.name()));
    }
  }

  private void add(Map<MessageType<?>, Object> all, MessageType<?> type, Object message) {
    all.merge(type, message, (one, other) -> given(on(type).combine(one, other), type, "combine"));
  }

  @SuppressWarnings("unchecked") // A message is always kept under the type that made it.
  private Messages<Object> on(MessageType<?> type) {
    return (Messages<Object>) window.messages(type);
  }

  private <A, B> B converted(Conversion<A, B> conversion, TreeSpin spin, Object below) {
    B result = conversion.convert(window, spin, conversion.from().cast(below));
    return given(result, strategies.of(conversion.from()), "a conversion");
  }

  /** Refuses a null from a plugin, which would else pass for the message of no spins. */
  private static <T> T given(@Nullable T result, MessageType<?> type, String operation) {
    if (result == null) {
      throw new IllegalStateException(
          "%s of the message type %s returned null".formatted(operation, type.name()));
    }
    return result;
  }
}
