package org.quantumstar.trees;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;

/**
 * Adds {@code l0}, {@code g1}, {@code g2} and {@code im} on trees, and {@code hybrid}, to the set
 * of methods.
 */
public final class TreesModule extends AbstractModule {
  /** Creates the module. */
  public TreesModule() {}

  @Override
  protected void configure() {
    Multibinder<Method> methods = Multibinder.newSetBinder(binder(), Method.class);
    methods.addBinding().toInstance(new TreeHierarchy());
    methods.addBinding().toInstance(new TreeInfluenceMatrices());
    methods.addBinding().toInstance(new HybridMethod());
  }
}
