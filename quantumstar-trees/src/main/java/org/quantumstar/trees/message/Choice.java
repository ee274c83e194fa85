package org.quantumstar.trees.message;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.Message;

/** A {@link SelectionRule}'s answer. Immutable. */
public final class Choice {
  private final Message message;
  private final String reason;
  private final @Nullable Message fallback;
  private final double predictedError;

  private Choice(
      Message message, String reason, @Nullable Message fallback, double predictedError) {
    this.message = message;
    this.reason = reason;
    this.fallback = fallback;
    this.predictedError = predictedError;
  }

  /** Chooses a type with its options, for a reason that {@code --explain} prints. */
  public static Choice of(Message message, String reason) {
    return new Choice(message, reason, null, 0);
  }

  /** Chooses a type by its name. */
  public static Choice of(String type, String reason) {
    return of(new Message(type, Map.of()), reason);
  }

  /**
   * Returns this choice with a type to fall back on. While the tree's estimate is over the target,
   * the choices with the highest predicted errors fall back, and the tree is solved again.
   *
   * @param predictedError of this choice in log A; it only ranks the choices that can fall back
   * @throws IllegalArgumentException if that is negative or NaN
   */
  public Choice orElse(Message other, double predictedError) {
    if (!(predictedError >= 0)) {
      throw new IllegalArgumentException("a choice cannot have an error of " + predictedError);
    }
    return new Choice(message, reason, other, predictedError);
  }

  /** Returns the same for a type that is given by its name. */
  public Choice orElse(String type, double predictedError) {
    return orElse(new Message(type, Map.of()), predictedError);
  }

  /** Returns the type and its options. */
  public Message message() {
    return message;
  }

  /** Returns why it was chosen. */
  public String reason() {
    return reason;
  }

  /** Returns the type to fall back on, if there is one. */
  public Optional<Message> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** Returns the predicted error of a choice that has a fallback, and else zero. */
  public double predictedError() {
    return predictedError;
  }
}
