package org.quantumstar.trees.message;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import org.quantumstar.trees.internal.plan.Replacement;

/**
 * A Guice module that adds strategies to {@code hybrid}. A jar that names one in {@code
 * META-INF/services/com.google.inject.Module} is a plugin for the command line.
 */
public abstract class MessageModule extends AbstractModule {
  /** Creates the module. */
  protected MessageModule() {}

  /** Adds a message type. */
  protected final void addType(MessageType<?> type) {
    Multibinder.newSetBinder(binder(), new TypeLiteral<MessageType<?>>() {})
        .addBinding()
        .toInstance(type);
  }

  /** Adds a message type in place of the built-in one that has its name. */
  protected final void replaceType(MessageType<?> type) {
    addType(new Replacement<>(type));
  }

  /** Adds a conversion. It replaces a built-in one between the same types, on the same side. */
  protected final void addConversion(Conversion<?, ?> conversion) {
    Multibinder.newSetBinder(binder(), new TypeLiteral<Conversion<?, ?>>() {})
        .addBinding()
        .toInstance(conversion);
  }

  /** Replaces the selection rule. At most one module may do so. */
  protected final void setRule(SelectionRule rule) {
    OptionalBinder.newOptionalBinder(binder(), SelectionRule.class).setBinding().toInstance(rule);
  }
}
