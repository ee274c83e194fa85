package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    permits Methods, Observers, SpinObservers {
  /**
   * The name that asks, at each time, for the cheapest method that is ok there, or else for the one
   * with the least estimate. {@link Finding#solver} and {@link Findings#attempts} tell what was
   * done. It is not among the {@link #names}. A plugin's method of this name takes its place.
   */
  public static final String AUTO = "auto";

  /** The time that {@link #AUTO} may plan to spend, by the methods' predicted costs on one core. */
  public static final Setting<Double> TIME_LIMIT =
      Setting.real("time-limit", "The seconds that auto may plan to spend.", 0, 1e7).orElse(60.0);

  /** A solver, and its answer for a model. */
  record Offer<S>(S solver, Support support) {}

  private static final Comparator<Offer<?>> BY_COST =
      Comparator.comparingDouble(offer -> offer.support.cost());

  private final List<S> methods;

  Solvers(Set<S> methods) {
    this.methods = List.copyOf(methods);
  }

  /** Returns the ε that the rows are judged by. */
  abstract double epsilon(Options options);

  /** Returns the simplest model that has the same answers. */
  abstract Model simplest(Model model);

  /** Asks a solver about a model that {@link #simplest} gave. */
  Support support(S solver, String name, Model model, Options options) {
    return Support.ifKnown(
        solver.features(name), model, () -> solver.support(name, model, options));
  }

  /** Has a solver do a model, in its {@link #simplest} form. */
  abstract F call(S solver, List<String> names, Model model, Options options);

  /** Makes one whole of what several solvers found. */
  abstract F join(List<F> each, AbstractFindings.Parts<R> whole);

  /** Returns the labels of the rows that one name gives at one time, in their order. */
  List<String> labels() {
    return List.of("");
  }

  /** Returns the same solvers, for only some of the {@link #labels}. */
  Solvers<S, R, F> only(Set<String> labels) {
    return this;
  }

  /** Does the work of {@link #AUTO}. */
  F search(Model model, Options options) {
    return new AutoSearch<>(this, model, options, epsilon(options)).run();
  }

  List<S> members() {
    return methods;
  }

  /** Returns every name that some method answers to. */
  public List<String> names() {
    return methods.stream().flatMap(method -> method.names().stream()).distinct().toList();
  }

  /** Returns the settings that the methods of a name declare. */
  public List<Setting<?>> settings(String name) {
    return isAuto(name)
        ? List.of(TIME_LIMIT)
        : named(name).stream().flatMap(method -> method.settings(name).stream()).toList();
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
    Map<S, List<String>> bySolver = new LinkedHashMap<>();
    Map<String, Map<String, Object>> values = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names)) {
      settings(name).forEach(options::get);
      List<Setting<?>> read;
      if (isAuto(name)) {
        if (!canDo(name, model, options)) {
          throw AutoSearch.noMethod(this, model, options);
        }
        // It passes on what the user has given for any other method.
        read =
            Stream.concat(
                    Stream.of(TIME_LIMIT),
                    names().stream()
                        .flatMap(other -> settings(other).stream())
                        .filter(setting -> options.settings().containsKey(setting.name())))
                .toList();
      } else {
        S method = choose(name, model, options);
        bySolver.computeIfAbsent(method, key -> new ArrayList<>()).add(name);
        read = method.settings(name);
      }
      Map<String, Object> its = new LinkedHashMap<>();
      read.forEach(
          setting -> options.get(setting).ifPresent(value -> its.put(setting.name(), value)));
      values.put(name, Collections.unmodifiableMap(its));
    }
    Map<List<String>, Supplier<F>> jobs = new LinkedHashMap<>();
    bySolver.forEach(
        (solver, its) -> jobs.put(its, () -> callOrAdvise(solver, its, model, options)));
    if (names.stream().anyMatch(this::isAuto)) {
      jobs.put(List.of(AUTO), () -> search(model, options));
    }
    return () -> run(jobs, model, options, values);
  }

  private F callOrAdvise(S solver, List<String> names, Model model, Options options) {
    try {
      return call(solver, names, model, options);
    } catch (UnsupportedModelException late) {
      UnsupportedModelException told =
          withAlternatives(String.valueOf(late.getMessage()), names, model, options);
      told.initCause(late);
      throw told;
    }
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

  /**
   * Does the jobs, each for some names. The settings' values are by name, in the order of the rows.
   */
  private F run(
      Map<List<String>, Supplier<F>> jobs,
      Model model,
      Options options,
      Map<String, Map<String, Object>> values) {
    List<F> parts = new ArrayList<>();
    Map<String, Double> seconds = new LinkedHashMap<>();
    jobs.forEach(
        (names, job) -> {
          long start = System.nanoTime();
          parts.add(job.get());
          names.forEach(name -> seconds.put(name, (double) (System.nanoTime() - start) * 1e-9));
        });
    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<R>> columns = new ArrayList<>();
    for (String name : values.keySet()) {
      for (F part : parts) {
        String solver = part.solvers().get(name);
        if (solver != null) {
          solvers.put(name, solver);
          columns.add(allTimed(part.rows(name), seconds.getOrDefault(name, 0.0)));
        }
      }
    }
    List<R> rows =
        IntStream.range(0, model.times().length * labels().size())
            .boxed()
            .flatMap(place -> columns.stream().map(column -> column.get(place)))
            .toList();
    Set<String> warnings = new LinkedHashSet<>(model.warnings());
    options.settings().keySet().stream()
        .filter(setting -> values.values().stream().noneMatch(its -> its.containsKey(setting)))
        .forEach(setting -> warnings.add(unread(setting)));
    parts.forEach(part -> warnings.addAll(part.warnings()));
    String reference = values.keySet().stream().filter(this::isExact).findFirst().orElse(null);
    return join(
        parts,
        new AbstractFindings.Parts<>(
            model,
            options,
            rows,
            solvers,
            List.copyOf(warnings),
            parts.stream().flatMap(part -> part.choices().stream()).distinct().toList(),
            parts.stream().flatMap(part -> part.attempts().stream()).toList(),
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

  private boolean isAuto(String name) {
    return name.equals(AUTO) && named(name).isEmpty();
  }

  private List<String> namesAndAuto() {
    return Stream.concat(names().stream(), Stream.of(AUTO)).distinct().toList();
  }

  private void requireKnown(String name) {
    if (!namesAndAuto().contains(name)) {
      throw new IllegalArgumentException(
          "unknown method %s (the methods are %s)%s"
              .formatted(
                  ErrorText.quote(name),
                  String.join(", ", namesAndAuto()),
                  ErrorText.suggest(name, namesAndAuto())));
    }
  }

  private String unread(String setting) {
    List<String> readers =
        namesAndAuto().stream()
            .filter(name -> settings(name).stream().anyMatch(s -> s.name().equals(setting)))
            .toList();
    return "no method of this run reads the option "
        + ErrorText.quote(setting)
        + (readers.isEmpty() ? "" : "; it is for " + String.join(", ", readers));
  }

  private S choose(String name, Model model, Options options) {
    return offers(name, model, options)
        .filter(offer -> offer.support.isSupported())
        .min(BY_COST)
        .orElseThrow(() -> refusal(name, obstacle(name, model, options), model, options))
        .solver;
  }

  Stream<Offer<S>> offers(String name, Model model, Options options) {
    return named(name).stream()
        .map(solver -> new Offer<>(solver, support(solver, name, simplest(model), options)));
  }

  /**
   * Returns the solver that a name would go to, unless it has none that can do a model with these
   * options.
   */
  Optional<Offer<S>> cheapest(String name, Model model, Options options) {
    try {
      return offers(name, model, options).filter(offer -> offer.support.isSupported()).min(BY_COST);
    } catch (IllegalArgumentException unsuitableOptions) {
      return Optional.empty();
    }
  }

  /** Returns why no solver of a name can do a model. */
  String obstacle(String name, Model model, Options options) {
    try {
      List<String> reasons =
          offers(name, model, options).map(offer -> offer.support.reason()).distinct().toList();
      return reasons.stream()
          .filter(reason -> reasons.size() == 1 || !reason.startsWith(ErrorText.NOT_A_GRAPH))
          .collect(Collectors.joining("; "));
    } catch (IllegalArgumentException unsuitableOptions) {
      return String.valueOf(unsuitableOptions.getMessage());
    }
  }

  private UnsupportedModelException withAlternatives(
      String message, List<String> failed, Model model, Options options) {
    List<String> able =
        names().stream()
            .filter(other -> !failed.contains(other))
            .filter(
                other ->
                    cheapest(other, model, options)
                        .filter(offer -> offer.support.checked().isSupported())
                        .isPresent())
            .toList();
    return new UnsupportedModelException(
        message + (able.isEmpty() ? "" : ". These methods can: " + String.join(", ", able)));
  }

  /**
   * Returns whether some method of a name supports a model with these options. The {@linkplain
   * Support#checked closer check} is not made, so solving may still refuse.
   */
  public boolean canDo(String name, Model model, Options options) {
    return isAuto(name)
        ? names().stream().anyMatch(other -> canDo(other, model, options))
        : cheapest(name, model, options).isPresent();
  }

  /**
   * Returns the {@link Support#cost} of the solver that one of the {@link #names} would go to, or
   * infinity if none can do the model.
   */
  public double cost(String name, Model model, Options options) {
    return cheapest(name, model, options)
        .map(offer -> offer.support.cost())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
