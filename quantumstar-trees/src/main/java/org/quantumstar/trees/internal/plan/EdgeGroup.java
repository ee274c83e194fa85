package org.quantumstar.trees.internal.plan;

import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.MessageType;

/**
 * The edges of an entry that send one message, with its type found and its options read.
 *
 * @param strongest the profile that the choice was made for
 * @param leastCoupling the accumulated coupling below which the entry's edges send another message
 */
public record EdgeGroup(
    CouplingRange strongest,
    double leastCoupling,
    double count,
    Choice choice,
    MessageType<?> type,
    Options options) {

  /**
   * Checks a choice against the types on offer.
   *
   * @throws ModelException if its type or one of its options is unknown
   */
  static EdgeGroup of(Strategies strategies, CouplingRange profile, Choice choice) {
    MessageType<?> type = typeOf(strategies, profile.entry, choice.message());
    Options options = optionsOf(profile.entry, type, choice.message());
    return new EdgeGroup(profile, profile.leastCoupling(), profile.count(), choice, type, options);
  }

  /** Checks an entry's own {@code message} in the same way, whether or not it has any edges. */
  static void check(Strategies strategies, Entry entry) {
    Message asked = entry.message();
    if (asked != null) {
      optionsOf(entry, typeOf(strategies, entry, asked), asked);
    }
  }

  Entry entry() {
    return strongest.entry;
  }

  /** Returns these edges together with those of the next lower range, which send the same. */
  EdgeGroup and(EdgeGroup lower) {
    return new EdgeGroup(
        strongest, lower.leastCoupling, count + lower.count, choice, type, options);
  }

  /** Returns why they send what they do, and which they are if their entry has others. */
  String reason() {
    if (entry().message() != null) {
      return choice.reason();
    }
    String which =
        leastCoupling > 0
            ? "edges from an accumulated coupling of " + ErrorText.number(leastCoupling) + "; "
            : "";
    String whose =
        count > strongest.count()
            ? "for the strongest " + ErrorText.number(strongest.count()) + ": "
            : "";
    return which + whose + choice.reason();
  }

  private static MessageType<?> typeOf(Strategies strategies, Entry entry, Message message) {
    List<String> names = strategies.types().stream().map(MessageType::name).toList();
    if (!names.contains(message.type())) {
      throw new ModelException(
          entry.location(),
          "unknown message type %s (the types are %s; --plugin adds others)%s"
              .formatted(
                  ErrorText.quote(message.type()),
                  String.join(", ", names),
                  ErrorText.suggest(message.type(), names)));
    }
    return strategies.types().get(names.indexOf(message.type()));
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
                    ErrorText.quote(option.getKey()),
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
}
