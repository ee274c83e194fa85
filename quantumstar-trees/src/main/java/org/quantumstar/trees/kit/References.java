package org.quantumstar.trees.kit;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import java.util.ServiceLoader;
import java.util.Set;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Solver;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.TreeInfluenceObserver;

/** The default references: {@code exact} if the oracles are on the class path, else {@code im}. */
final class References {
  private static final String ORACLES = "org.quantumstar.oracles.OraclesModule";

  static final Method METHOD = exactOr(new Key<Set<Method>>() {}, new TreeInfluenceMatrices());
  static final Observer OBSERVER =
      exactOr(new Key<Set<Observer>>() {}, new TreeInfluenceObserver());

  private References() {}

  private static <S extends Solver> S exactOr(Key<Set<S>> solvers, S otherwise) {
    return ServiceLoader.load(Module.class).stream()
        .filter(module -> module.type().getName().equals(ORACLES))
        .flatMap(module -> Guice.createInjector(module.get()).getInstance(solvers).stream())
        .filter(solver -> solver.names().contains("exact"))
        .findFirst()
        .orElse(otherwise);
  }
}
