package org.quantumstar.trees;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.multibindings.ProvidesIntoSet;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/**
 * Adds {@code l0}, {@code g1}, {@code g2} and {@code im} on trees, and {@code hybrid}, to the sets
 * of methods and observers.
 */
public final class TreesModule extends AbstractModule {
  /** Creates the module. */
  public TreesModule() {}

  @Override
  protected void configure() {
    Multibinder<Method> methods = Multibinder.newSetBinder(binder(), Method.class);
    methods.addBinding().toInstance(new TreeHierarchy());
    methods.addBinding().toInstance(new GraphHierarchy());
    methods.addBinding().toInstance(new TreeInfluenceMatrices());
    methods.addBinding().to(HybridMethod.class);
    Multibinder<Observer> observers = Multibinder.newSetBinder(binder(), Observer.class);
    observers.addBinding().toInstance(new TreeObserver());
    observers.addBinding().toInstance(new GraphObserver());
    observers.addBinding().toInstance(new TreeInfluenceObserver());
    observers.addBinding().toInstance(new BeliefPropagationObserver());
    Multibinder.newSetBinder(binder(), new TypeLiteral<MessageType<?>>() {});
    Multibinder.newSetBinder(binder(), new TypeLiteral<Conversion<?, ?>>() {});
    OptionalBinder.newOptionalBinder(binder(), SelectionRule.class)
        .setDefault()
        .toInstance(BuiltIn.RULE);
  }

  @ProvidesIntoSet
  Observer hybridObserver(HybridMethod method) {
    return method.observer();
  }
}
