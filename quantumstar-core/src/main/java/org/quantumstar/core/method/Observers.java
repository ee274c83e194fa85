package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.SpinSelection;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/**
 * A set of observers, which gives each name to the cheapest one that supports the model.
 *
 * <p>If the options ask for {@link Options#spins}, an {@link AnySpinObserver} is given those spins.
 * Any other observer is given the model {@linkplain Model#rootedAt rooted at} each in turn. A spin
 * that the model lacks is a {@link ModelException}.
 */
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
  public Supplier<Observation> prepare(List<String> names, Model model, Options options) {
    if (options.spins().isEmpty()) {
      return super.prepare(names, model, options);
    }
    SpinSelection selection = select(model, options);
    SpinRows.requireRoom(selection, model, names.size(), options);
    Supplier<Observation> work =
        SpinObservers.of(this, selection).prepare(names, model, withoutSpins(options));
    return () -> SpinRows.of(selection, work.get(), options);
  }

  @Override
  public boolean canDo(String name, Model model, Options options) {
    return options.spins().isEmpty()
        ? super.canDo(name, model, options)
        : forSpins(model, options).canDo(name, model, withoutSpins(options));
  }

  @Override
  public double cost(String name, Model model, Options options) {
    return options.spins().isEmpty()
        ? super.cost(name, model, options)
        : forSpins(model, options).cost(name, model, withoutSpins(options));
  }

  @Override
  public UnsupportedModelException refusal(
      String name, String reason, Model model, Options options) {
    return options.spins().isEmpty()
        ? super.refusal(name, reason, model, options)
        : forSpins(model, options).refusal(name, reason, model, withoutSpins(options));
  }

  private SpinObservers forSpins(Model model, Options options) {
    return SpinObservers.of(this, select(model, options));
  }

  private static Options withoutSpins(Options options) {
    return options.withSpins(List.of());
  }

  private static SpinSelection select(Model model, Options options) {
    try {
      return new SpinSelection(Recipe.of(model), options.spins());
    } catch (SpinSelection.TooMany many) {
      UnsupportedModelException refusal =
          new UnsupportedModelException(String.valueOf(many.getMessage()));
      refusal.initCause(many);
      throw refusal;
    }
  }

  @Override
  Observation call(Observer observer, List<String> names, Model model, Options options) {
    return call(
        observer, names, model, options, (part, given) -> observer.observe(names, part, given));
  }

  /** Does an observer's work on the {@link #simplest} model, time by time if it must. */
  Observation call(
      Observer observer,
      List<String> names,
      Model model,
      Options options,
      BiFunction<Model, Options, Observation> work) {
    Model simplest = simplest(model);
    return names.stream().anyMatch(name -> isTimeByTime(observer, name, simplest))
        ? timeByTime(work, simplest, options)
        : work.apply(simplest, options);
  }

  @Override
  Model simplest(Model model) {
    return model.withRootAsSpinHalfUpToPhase();
  }

  /** The last time is the hardest, and the others cost about half as much on average. */
  @Override
  Support support(Observer observer, String name, Model model, Options options) {
    return isTimeByTime(observer, name, model)
        ? super.support(observer, name, model.withSequencesAsKicks(model.end()), options)
            .times((1.0 + (double) Arrays.stream(model.times()).distinct().count()) / 2)
        : super.support(observer, name, model, options);
  }

  private static boolean isTimeByTime(Observer observer, String name, Model model) {
    return model.system().features().contains(Feature.SEQUENCES)
        && !observer.features(name).contains(Feature.SEQUENCES);
  }

  /**
   * Solves each time apart, with its sequences as kicks. The last goes first, as it is the
   * likeliest to be refused.
   */
  private static Observation timeByTime(
      BiFunction<Model, Options, Observation> work, Model model, Options options) {
    double[] times = Arrays.stream(model.times()).distinct().sorted().toArray();
    NavigableMap<Double, Observation> parts = new TreeMap<>();
    InTurn.run(
        "sequences",
        times.length,
        options,
        (done, own) -> {
          double time = times[times.length - 1 - done];
          parts.put(time, work.apply(model.withSequencesAsKicks(time), own));
        });
    Observation last = parts.lastEntry().getValue();
    List<Reading> rows =
        Arrays.stream(model.times())
            .mapToObj(parts::get)
            .flatMap(part -> part.rows().stream())
            .toList();
    return Observation.of(model, options, rows, last.solvers())
        .withChoices(last.choices())
        .withWarnings(firstWarnings(parts.values()));
  }

  private static List<String> firstWarnings(Collection<Observation> parts) {
    List<List<String>> given =
        parts.stream()
            .map(Observation::warnings)
            .filter(some -> !some.isEmpty())
            .distinct()
            .toList();
    return given.size() < 2
        ? given.stream().flatMap(List::stream).toList()
        : given.get(0).stream()
            .map(
                warning ->
                    warning
                        + "; each time of a sequence is solved apart, and later ones gave warnings too")
            .toList();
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
