package org.quantumstar.trees.internal.plan;

import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Window;

/**
 * Marks a type, among those that are added to some {@link Strategies}, as one that replaces
 * another.
 */
public record Replacement<M>(MessageType<M> type) implements MessageType<M> {
  @Override
  public String name() {
    return type.name();
  }

  @Override
  public Class<M> messageClass() {
    return type.messageClass();
  }

  @Override
  public Messages<M> on(Window window) {
    return type.on(window);
  }
}
