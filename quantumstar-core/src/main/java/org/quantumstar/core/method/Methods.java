package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/** A set of methods, which gives each name to the cheapest one that supports the model. */
public final class Methods extends Solvers<Method, Row, Result> {
  /** Creates the set. Under Guice, each library's module adds its methods to it. */
  @Inject
  public Methods(Set<Method> methods) {
    super(methods);
  }

  /** Returns the given methods as a set, without Guice. */
  public static Methods of(Method... methods) {
    return new Methods(new LinkedHashSet<>(List.of(methods)));
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return prepare(names, model, options).get();
  }

  @Override
  Result call(Method method, List<String> names, Model model, Options options) {
    return method.solve(names, simplest(model), options);
  }

  @Override
  Model simplest(Model model) {
    return model.withRootAsSpinHalf();
  }

  @Override
  Support support(Method method, String name, Model model, Options options) {
    if (model.system().features().contains(Feature.JUMPS)) {
      return Support.refused("a model that relaxes or dephases has no amplitude; use observe");
    }
    return model.system().features().contains(Feature.SEQUENCES)
        ? Support.refused("a sequence is for observe; for an amplitude, write its pulses as kicks")
        : super.support(method, name, model, options);
  }

  @Override
  Result join(List<Result> each, AbstractFindings.Parts<Row> whole) {
    return new Result(
        whole, each.stream().flatMap(part -> part.nearZeros().stream()).distinct().toList());
  }

  @Override
  double epsilon(Options options) {
    return options.epsilon();
  }
}
