package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quantumstar.core.model.Model;

/** A set of observers, which gives each name to the cheapest one that supports the model. */
public final class Observers extends Solvers<Observer, Reading, Observation> {
  /** Creates the set. Under Guice, each library's module adds its observers to it. */
  @Inject
  public Observers(Set<Observer> observers) {
    super(observers);
  }

  /** Returns the given observers as a set, without Guice. */
  public static Observers of(Observer... observers) {
    return new Observers(new LinkedHashSet<>(List.of(observers)));
  }

  @Override
  public Observation solve(List<String> names, Model model, Options options) {
    return prepare(names, model, options).get();
  }

  @Override
  Observation call(Observer observer, List<String> names, Model model, Options options) {
    return observer.observe(names, model, options);
  }

  @Override
  Observation join(List<Observation> each, AbstractFindings.Parts<Reading> whole) {
    return new Observation(whole);
  }

  @Override
  double epsilon(Options options) {
    return options.spinEpsilon();
  }
}
