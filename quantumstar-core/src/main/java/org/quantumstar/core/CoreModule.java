package org.quantumstar.core;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Method;

/** Adds the star's hierarchy, {@code l0}, {@code g1} and {@code g2}, to the set of methods. */
public final class CoreModule extends AbstractModule {
  /** Creates the module. */
  public CoreModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class).addBinding().toInstance(new StarHierarchy());
    Multibinder.newSetBinder(binder(), Method.class)
        .addBinding()
        .toInstance(new RepairedHierarchy());
  }
}
