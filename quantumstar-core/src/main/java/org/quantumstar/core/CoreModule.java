package org.quantumstar.core;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.cluster.ClusterObserver;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.hierarchy.StarObserver;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;

/**
 * Adds the star's hierarchy and the cluster-correlation expansion to the sets of methods and of
 * observers.
 */
public final class CoreModule extends AbstractModule {
  /** Creates the module. */
  public CoreModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class).addBinding().toInstance(new StarHierarchy());
    Multibinder.newSetBinder(binder(), Method.class)
        .addBinding()
        .toInstance(new RepairedHierarchy());
    Multibinder.newSetBinder(binder(), Observer.class).addBinding().toInstance(new StarObserver());
    Multibinder.newSetBinder(binder(), Observer.class)
        .addBinding()
        .toInstance(new ClusterObserver());
  }
}
