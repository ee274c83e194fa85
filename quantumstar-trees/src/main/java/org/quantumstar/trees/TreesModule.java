package org.quantumstar.trees;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;

/** Adds the hierarchy on trees, {@code l0}, {@code g1} and {@code g2}, to the set of methods. */
public final class TreesModule extends AbstractModule {
  /** Creates the module. */
  public TreesModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class).addBinding().toInstance(new TreeHierarchy());
  }
}
