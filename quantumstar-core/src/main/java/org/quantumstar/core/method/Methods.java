package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

  /** Returns the settings that the methods of a name declare. */
  public List<Setting<?>> settings(String name) {
    return named(name).stream().flatMap(method -> method.settings(name).stream()).toList();
  }

  /** Returns whether a name is known, and stands only for exact methods. */
  public boolean isExact(String name) {
    return !named(name).isEmpty() && named(name).stream().allMatch(method -> method.isExact(name));
  }

  /**
   * Solves a model by each of the named methods. All are asked for support before any starts. A
   * setting that none of them reads earns a warning.
   *
   * @throws IllegalArgumentException for an unknown name, or a setting's value that is not allowed
   * @throws UnsupportedModelException if no method of some name can do the model
   */
  public Result solve(List<String> names, Model model, Options options) {
    return prepare(names, model, options).get();
  }

  /** Makes the checks of {@link #solve} now, and returns the work, to be done when it is asked. */
  public Supplier<Result> prepare(List<String> names, Model model, Options options) {
    names.forEach(this::requireKnown);
    Map<String, Method> chosen = new LinkedHashMap<>();
    Map<String, Map<String, Object>> values = new LinkedHashMap<>();
    for (String name : names) {
      settings(name).forEach(options::get);
      Method method = chosen.computeIfAbsent(name, key -> choose(key, model, options));
      Map<String, Object> its = new LinkedHashMap<>();
      for (Setting<?> setting : method.settings(name)) {
        options.get(setting).ifPresent(value -> its.put(setting.name(), value));
      }
      values.put(name, Collections.unmodifiableMap(its));
    }
    String reference = names.stream().filter(this::isExact).findFirst().orElse(null);
    List<String> unread =
        options.settings().keySet().stream()
            .filter(setting -> values.values().stream().noneMatch(its -> its.containsKey(setting)))
            .map(this::unread)
            .toList();
    return () -> run(chosen, model, options, unread).withDeclarations(values, reference);
  }

  /**
   * Returns the exception that says why a name cannot do a model, and which other names can.
   *
   * @param reason words that read on from "cannot do this model: "
   */
  public UnsupportedModelException refusal(
      String name, String reason, Model model, Options options) {
    return withAlternatives(
        name + " cannot do this model: " + reason, List.of(name), model, options);
  }

  private Result run(
      Map<String, Method> chosen, Model model, Options options, List<String> unread) {
    Map<Method, List<String>> jobs = new LinkedHashMap<>();
    chosen.forEach(
        (name, method) -> jobs.computeIfAbsent(method, m -> new ArrayList<>()).add(name));
    List<Result> parts = new ArrayList<>();
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Map.Entry<Method, List<String>> job : jobs.entrySet()) {
      try {
        long start = System.nanoTime();
        parts.add(job.getKey().solve(job.getValue(), model, options));
        double elapsed = (System.nanoTime() - start) * 1e-9;
        job.getValue().forEach(name -> seconds.put(name, elapsed));
      } catch (UnsupportedModelException late) {
        String message = String.valueOf(late.getMessage());
        UnsupportedModelException told = withAlternatives(message, job.getValue(), model, options);
        told.initCause(late);
        throw told;
      }
    }

    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<Row>> columns = new ArrayList<>();
    for (String name : chosen.keySet()) {
      for (Result part : parts) {
        String solver = part.solvers().get(name);
        if (solver != null) {
          solvers.put(name, solver);
          columns.add(timed(part.rows(name), seconds.getOrDefault(name, 0.0)));
        }
      }
    }
    List<Row> rows =
        IntStream.range(0, model.times().length)
            .boxed()
            .flatMap(time -> columns.stream().map(column -> column.get(time)))
            .toList();
    List<String> warnings = new ArrayList<>(unread);
    parts.forEach(part -> warnings.addAll(part.warnings()));
    return Result.of(model, options, rows, solvers)
        .withNearZeros(parts.stream().flatMap(part -> part.nearZeros().stream()).toList())
        .withChoices(parts.stream().flatMap(part -> part.choices().stream()).toList())
        .withWarnings(warnings);
  }

  /** Gives the wall time of the whole call to rows whose method did not time them itself. */
  private static List<Row> timed(List<Row> rows, double seconds) {
    return rows.stream()
        .map(row -> row.seconds() > 0 ? row : row.withCost(seconds, row.messageSize()))
        .toList();
  }

  private List<Method> named(String name) {
    return methods.stream().filter(method -> method.names().contains(name)).toList();
  }

  private void requireKnown(String name) {
    if (named(name).isEmpty()) {
      throw new IllegalArgumentException(
          "unknown method %s (the methods are %s)%s"
              .formatted(
                  Words.quote(name), String.join(", ", names()), Words.suggest(name, names())));
    }
  }

  private String unread(String setting) {
    List<String> readers =
        names().stream()
            .filter(name -> settings(name).stream().anyMatch(s -> s.name().equals(setting)))
            .toList();
    return "no method of this run reads the option "
        + Words.quote(setting)
        + (readers.isEmpty() ? "" : "; it is for " + String.join(", ", readers));
  }

  private Method choose(String name, Model model, Options options) {
    Method cheapest = null;
    double cost = Double.POSITIVE_INFINITY;
    Set<String> refusals = new LinkedHashSet<>();
    for (Method method : named(name)) {
      Support support = method.support(name, model, options);
      if (!support.isSupported()) {
        refusals.add(support.reason());
      } else if (cheapest == null || support.cost() < cost) {
        cheapest = method;
        cost = support.cost();
      }
    }
    if (cheapest == null) {
      throw refusal(name, String.join("; ", refusals), model, options);
    }
    return cheapest;
  }

  private UnsupportedModelException withAlternatives(
      String message, List<String> failed, Model model, Options options) {
    List<String> able =
        names().stream()
            .filter(other -> !failed.contains(other) && canDo(other, model, options))
            .toList();
    return new UnsupportedModelException(
        message + (able.isEmpty() ? "" : ". These methods can: " + String.join(", ", able)));
  }

  private boolean canDo(String name, Model model, Options options) {
    try {
      return named(name).stream().anyMatch(m -> m.support(name, model, options).isSupported());
    } catch (IllegalArgumentException unsuitableOptions) {
      return false;
    }
  }
}
