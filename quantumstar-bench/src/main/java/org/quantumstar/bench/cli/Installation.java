package org.quantumstar.bench.cli;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Observers;

/**
 * All that the library modules offer.
 *
 * @param methods for return amplitudes
 * @param observers for expectation values
 */
record Installation(Methods methods, Observers observers) {
  /** Returns what the Guice modules on the class path offer. */
  static Installation find() {
    List<Module> modules = new ArrayList<>();
    modules.add(binder -> Multibinder.newSetBinder(binder, Method.class));
    modules.add(binder -> Multibinder.newSetBinder(binder, Observer.class));
    ServiceLoader.load(Module.class, Installation.class.getClassLoader()).forEach(modules::add);
    Injector injector = Guice.createInjector(modules);
    return new Installation(
        injector.getInstance(Methods.class), injector.getInstance(Observers.class));
  }
}
