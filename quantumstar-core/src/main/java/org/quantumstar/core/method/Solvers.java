package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Model;

/**
 * A set of solvers of one kind, which gives each name to the cheapest one that supports the model:
 * {@link Methods} or {@link Observers}. Immutable and thread-safe.
 *
 * @param <S> the kind of solver
 * @param <R> the kind of row that it gives
 * @param <F> what holds the rows
 */
public abstract sealed class Solvers<S extends Solver, R extends Finding, F extends Findings<R>>
    permits Methods, Observers {
  private final List<S> methods;

  Solvers(Set<S> methods) {
    this.methods = List.copyOf(methods);
  }

  abstract F call(S solver, List<String> names, Model model, Options options);

  /** Makes one whole of what several solvers found. */
  abstract F join(List<F> each, AbstractFindings.Parts<R> whole);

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
  public abstract F solve(List<String> names, Model model, Options options);

  /** Makes the checks of {@link #solve} now, and returns the work, to be done when it is asked. */
  public Supplier<F> prepare(List<String> names, Model model, Options options) {
    names.forEach(this::requireKnown);
    Map<String, S> chosen = new LinkedHashMap<>();
    Map<String, Map<String, Object>> values = new LinkedHashMap<>();
    for (String name : names) {
      settings(name).forEach(options::get);
      S method = chosen.computeIfAbsent(name, key -> choose(key, model, options));
      Map<String, Object> its = new LinkedHashMap<>();
      for (Setting<?> setting : method.settings(name)) {
        options.get(setting).ifPresent(value -> its.put(setting.name(), value));
      }
      values.put(name, Collections.unmodifiableMap(its));
    }
    return () -> run(chosen, model, options, values);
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

  private F run(
      Map<String, S> chosen,
      Model model,
      Options options,
      Map<String, Map<String, Object>> values) {
    Map<S, List<String>> jobs = new LinkedHashMap<>();
    chosen.forEach(
        (name, method) -> jobs.computeIfAbsent(method, m -> new ArrayList<>()).add(name));
    List<F> parts = new ArrayList<>();
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Map.Entry<S, List<String>> job : jobs.entrySet()) {
      try {
        long start = System.nanoTime();
        parts.add(call(job.getKey(), job.getValue(), model, options));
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
    List<List<R>> columns = new ArrayList<>();
    for (String name : chosen.keySet()) {
      for (F part : parts) {
        String solver = part.solvers().get(name);
        if (solver != null) {
          solvers.put(name, solver);
          columns.add(allTimed(part.rows(name), seconds.getOrDefault(name, 0.0)));
        }
      }
    }
    List<R> rows =
        IntStream.range(0, model.times().length)
            .boxed()
            .flatMap(time -> columns.stream().map(column -> column.get(time)))
            .toList();
    Set<String> warnings = new LinkedHashSet<>();
    options.settings().keySet().stream()
        .filter(setting -> values.values().stream().noneMatch(its -> its.containsKey(setting)))
        .forEach(setting -> warnings.add(unread(setting)));
    parts.forEach(part -> warnings.addAll(part.warnings()));
    String reference = chosen.keySet().stream().filter(this::isExact).findFirst().orElse(null);
    return join(
        parts,
        new AbstractFindings.Parts<>(
            model,
            options,
            rows,
            solvers,
            List.copyOf(warnings),
            parts.stream().flatMap(part -> part.choices().stream()).toList(),
            values,
            reference));
  }

  /** Gives the wall time of the whole call to rows whose method did not time them itself. */
  @SuppressWarnings("unchecked") // Each kind of row gives its own kind.
  private List<R> allTimed(List<R> rows, double seconds) {
    return rows.stream()
        .map(
            row ->
                row.seconds() > 0
                    ? row
                    : (R) ((AbstractFinding) row).withCost(seconds, row.messageSize()))
        .toList();
  }

  private List<S> named(String name) {
    return methods.stream().filter(method -> method.names().contains(name)).toList();
  }

  private void requireKnown(String name) {
    if (named(name).isEmpty()) {
      throw new IllegalArgumentException(
          "unknown method %s (the methods are %s)%s"
              .formatted(
                  ErrorText.quote(name),
                  String.join(", ", names()),
                  ErrorText.suggest(name, names())));
    }
  }

  private String unread(String setting) {
    List<String> readers =
        names().stream()
            .filter(name -> settings(name).stream().anyMatch(s -> s.name().equals(setting)))
            .toList();
    return "no method of this run reads the option "
        + ErrorText.quote(setting)
        + (readers.isEmpty() ? "" : "; it is for " + String.join(", ", readers));
  }

  private S choose(String name, Model model, Options options) {
    Map<S, Support> answers = new LinkedHashMap<>();
    named(name).forEach(method -> answers.put(method, support(method, name, model, options)));
    List<String> reasons = answers.values().stream().map(Support::reason).distinct().toList();
    return answers.entrySet().stream()
        .filter(answer -> answer.getValue().isSupported())
        .min(Comparator.comparingDouble(answer -> answer.getValue().cost()))
        .orElseThrow(() -> refusal(name, String.join("; ", reasons), model, options))
        .getKey();
  }

  private static Support support(Solver solver, String name, Model model, Options options) {
    return Support.ifKnown(
        solver.features(name), model, () -> solver.support(name, model, options));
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

  /** Returns whether some method of a name can do a model with these options. */
  public boolean canDo(String name, Model model, Options options) {
    try {
      return named(name).stream().anyMatch(m -> support(m, name, model, options).isSupported());
    } catch (IllegalArgumentException unsuitableOptions) {
      return false;
    }
  }
}
