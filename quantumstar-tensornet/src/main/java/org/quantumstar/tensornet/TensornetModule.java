package org.quantumstar.tensornet;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;

/** Adds {@link InfluenceMatrixMethod} and {@link InfluenceMatrixObserver} to their sets. */
public final class TensornetModule extends AbstractModule {
  /** Creates the module. */
  public TensornetModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class)
        .addBinding()
        .toInstance(new InfluenceMatrixMethod());
    Multibinder.newSetBinder(binder(), Observer.class)
        .addBinding()
        .toInstance(new InfluenceMatrixObserver());
  }
}
