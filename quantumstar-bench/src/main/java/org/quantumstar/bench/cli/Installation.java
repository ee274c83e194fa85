package org.quantumstar.bench.cli;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Observers;

/**
 * The installed solvers: those of the library modules and of any plugins.
 *
 * @param methods for return amplitudes
 * @param observers for expectation values
 * @param plugins the jars that some of them came from
 */
record Installation(Methods methods, Observers observers, List<Path> plugins) {

  /** Returns what the Guice modules on the class path and in some jars offer. */
  static Installation find(List<Path> plugins) {
    List<Module> modules = new ArrayList<>();
    modules.add(binder -> Multibinder.newSetBinder(binder, Method.class));
    modules.add(binder -> Multibinder.newSetBinder(binder, Observer.class));
    modules.addAll(Plugins.modules(plugins));
    try {
      Injector injector = Guice.createInjector(modules);
      return new Installation(
          injector.getInstance(Methods.class), injector.getInstance(Observers.class), plugins);
    } catch (CreationException | ProvisionException | LinkageError broken) {
      throw Plugins.unusable(plugins, broken);
    }
  }
}
