package org.quantumstar.tensornet;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;

/** Adds {@link InfluenceMatrixMethod} to the set of methods. */
public final class TensornetModule extends AbstractModule {
  /** Creates the module. */
  public TensornetModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class)
        .addBinding()
        .toInstance(new InfluenceMatrixMethod());
  }
}
