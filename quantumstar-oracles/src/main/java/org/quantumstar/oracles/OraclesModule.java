package org.quantumstar.oracles;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.oracles.internal.lindblad.AllSpinsObserver;

/** Adds this library's methods to Guice's sets of {@link Method}s and {@link Observer}s. */
public final class OraclesModule extends AbstractModule {
  /** Creates the module. */
  public OraclesModule() {}

  @Override
  protected void configure() {
    Multibinder<Method> methods = Multibinder.newSetBinder(binder(), Method.class);
    methods.addBinding().toInstance(new ExactMethod());
    methods.addBinding().toInstance(new CircuitMethod());
    Multibinder<Observer> observers = Multibinder.newSetBinder(binder(), Observer.class);
    observers.addBinding().toInstance(new ExactObserver());
    observers.addBinding().toInstance(new AllSpinsObserver());
    observers.addBinding().toInstance(new CircuitObserver());
    observers.addBinding().toInstance(new TypicalObserver());
  }
}
