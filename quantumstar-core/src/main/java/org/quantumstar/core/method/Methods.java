package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.model.Model;

/** A set of methods, which gives each name to the cheapest one that supports the model. */
public final class Methods {
  private final List<Method> methods;

  /** Creates the set. Under Guice, each library's module adds its methods to it. */
  @Inject
  public Methods(Set<Method> methods) {
    this.methods = List.copyOf(methods);
  }

  /** Returns the given methods as a set, without Guice. */
  public static Methods of(Method... methods) {
    return new Methods(new LinkedHashSet<>(List.of(methods)));
  }

  /** Returns every name that some method answers to. */
  public List<String> names() {
    return methods.stream().flatMap(method -> method.names().stream()).distinct().toList();
  }

  /**
   * Solves a model by each of the named methods. All are asked for support before any starts.
   *
   * @throws IllegalArgumentException for an unknown name
   * @throws UnsupportedModelException if no method of some name can do the model
   */
  public Result solve(List<String> names, Model model, Options options) {
    List<String> wanted = names.stream().distinct().toList();
    Map<Method, List<String>> chosen = new LinkedHashMap<>();
    for (String name : wanted) {
      chosen.computeIfAbsent(choose(name, model, options), method -> new ArrayList<>()).add(name);
    }
    List<Result> parts = new ArrayList<>();
    chosen.forEach((method, its) -> parts.add(method.solve(its, model, options)));

    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<Row>> columns = new ArrayList<>();
    for (String name : wanted) {
      for (Result part : parts) {
        String solver = part.solvers().get(name);
        if (solver != null) {
          solvers.put(name, solver);
          columns.add(part.rows(name));
        }
      }
    }
    List<Row> rows =
        IntStream.range(0, model.times().length)
            .boxed()
            .flatMap(time -> columns.stream().map(column -> column.get(time)))
            .toList();
    return Result.of(model, options, rows, solvers)
        .withNearZeros(parts.stream().flatMap(part -> part.nearZeros().stream()).toList())
        .withWarnings(parts.stream().flatMap(part -> part.warnings().stream()).toList());
  }

  private Method choose(String name, Model model, Options options) {
    Method cheapest = null;
    double cost = Double.POSITIVE_INFINITY;
    List<String> refusals = new ArrayList<>();
    for (Method method : methods) {
      if (method.names().contains(name)) {
        Support support = method.support(name, model, options);
        if (!support.isSupported()) {
          refusals.add(support.reason());
        } else if (cheapest == null || support.cost() < cost) {
          cheapest = method;
          cost = support.cost();
        }
      }
    }
    if (cheapest != null) {
      return cheapest;
    }
    if (refusals.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown method %s (the methods are %s)%s"
              .formatted(
                  Words.quote(name), String.join(", ", names()), Words.suggest(name, names())));
    }
    List<String> able = names().stream().filter(other -> canDo(other, model, options)).toList();
    throw new UnsupportedModelException(
        name
            + " cannot do this model: "
            + String.join("; ", refusals)
            + (able.isEmpty() ? "" : ". These methods can: " + String.join(", ", able)));
  }

  private boolean canDo(String name, Model model, Options options) {
    return methods.stream()
        .anyMatch(m -> m.names().contains(name) && m.support(name, model, options).isSupported());
  }
}
