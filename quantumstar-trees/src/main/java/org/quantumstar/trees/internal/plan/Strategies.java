package org.quantumstar.trees.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.MessageType;

/** The message types and conversions that a solver may use. Immutable. */
public final class Strategies {
  /**
   * How one spin is solved.
   *
   * @param below the conversions of its children's messages, in the order in which to apply them
   * @param host the type that they all end in
   * @param through the conversion that sends it, unless its own edge has that type
   */
  public record Route(
      List<Conversion<?, ?>> below, MessageType<?> host, @Nullable Conversion<?, ?> through) {}

  private final List<MessageType<?>> types;
  private final List<Conversion<?, ?>> conversions;

  /** The conversions, with those that were replaced. */
  private final List<Conversion<?, ?>> given;

  /**
   * Takes conversions of which a later one replaces an earlier one of the same kind.
   *
   * @throws IllegalArgumentException if two types share a name or a class of message
   */
  public Strategies(Collection<MessageType<?>> types, Collection<Conversion<?, ?>> conversions) {
    this.types = List.copyOf(types);
    given = List.copyOf(conversions);
    Set<Object> taken = new HashSet<>();
    for (MessageType<?> type : types) {
      if (!taken.add(type.name()) || !taken.add(type.messageClass())) {
        throw new IllegalArgumentException(
            "the message type "
                + ErrorText.quote(type.name())
                + " has the name or the message class of another");
      }
    }
    Map<List<Object>, Conversion<?, ?>> latest = new LinkedHashMap<>();
    conversions.forEach(one -> latest.put(List.of(one.from(), one.to(), one.side()), one));
    this.conversions = List.copyOf(latest.values());
  }

  /**
   * Returns these strategies and some more.
   *
   * @throws IllegalArgumentException if a {@link Replacement} has nothing to replace
   */
  public Strategies plus(Collection<MessageType<?>> moreTypes, Collection<Conversion<?, ?>> more) {
    List<MessageType<?>> all = new ArrayList<>(types);
    for (MessageType<?> type : moreTypes) {
      if (type instanceof Replacement<?> replacement) {
        int place = all.stream().map(MessageType::name).toList().indexOf(type.name());
        if (place < 0) {
          throw new IllegalArgumentException(
              "there is no message type " + ErrorText.quote(type.name()) + " to replace");
        }
        all.set(place, replacement.type());
      } else if (!all.contains(type)) {
        all.add(type);
      }
    }
    return new Strategies(all, Stream.concat(given.stream(), more.stream()).toList());
  }

  /** Returns those that work on the closed contour. */
  public Strategies observing() {
    return new Strategies(
        types.stream().filter(MessageType::observes).toList(),
        given.stream().filter(Conversion::observes).toList());
  }

  public List<MessageType<?>> types() {
    return types;
  }

  /** Returns the type of a class of message that a route has named. */
  public MessageType<?> of(Class<?> messages) {
    return find(messages).orElseThrow();
  }

  private Optional<MessageType<?>> find(Class<?> messages) {
    return types.stream().filter(type -> type.messageClass().equals(messages)).findFirst();
  }

  /**
   * Returns whether any conversion leads to a type. If none does, its children must send it too.
   */
  boolean isReachable(MessageType<?> type) {
    return conversions.stream().anyMatch(one -> one.to().equals(type.messageClass()));
  }

  /**
   * Returns the route with the fewest conversions, if there is any.
   *
   * @param sent the type of the spin's own edge; null for the root
   */
  Optional<Route> route(Set<MessageType<?>> children, @Nullable MessageType<?> sent) {
    Optional<Route> direct = sent == null ? Optional.empty() : into(sent, children, null);
    if (direct.isPresent()) {
      return direct;
    }
    Stream<Optional<Route>> routes =
        sent == null
            ? types.stream().map(host -> into(host, children, null))
            : leadingTo(sent.messageClass(), Conversion.Side.THROUGH).stream()
                .map(through -> into(of(through.from()), children, through));
    return routes
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(route -> route.below.size()));
  }

  /** Searches outwards from the host, and then converts inwards, the furthest type first. */
  private Optional<Route> into(
      MessageType<?> host, Set<MessageType<?>> children, @Nullable Conversion<?, ?> through) {
    List<Class<?>> reached = new ArrayList<>(List.of(host.messageClass()));
    Deque<Conversion<?, ?>> inwards = new ArrayDeque<>();
    for (int k = 0; k < reached.size(); k++) {
      for (Conversion<?, ?> step : leadingTo(reached.get(k), Conversion.Side.BELOW)) {
        if (!reached.contains(step.from())) {
          reached.add(step.from());
          inwards.push(step);
        }
      }
    }
    Set<Class<?>> held = new HashSet<>();
    children.forEach(type -> held.add(type.messageClass()));
    if (!reached.containsAll(held)) {
      return Optional.empty();
    }
    List<Conversion<?, ?>> steps = new ArrayList<>();
    for (Conversion<?, ?> step : inwards) {
      if (held.contains(step.from())) {
        steps.add(step);
        held.add(step.to());
      }
    }
    return Optional.of(new Route(steps, host, through));
  }

  private List<Conversion<?, ?>> leadingTo(Class<?> messages, Conversion.Side side) {
    return conversions.stream()
        .filter(
            one -> one.to().equals(messages) && one.side() == side && find(one.from()).isPresent())
        .toList();
  }
}
