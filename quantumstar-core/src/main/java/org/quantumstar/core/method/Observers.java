package org.quantumstar.core.method;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.quantumstar.core.model.Feature;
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
    Model simplest = simplest(model);
    return names.stream().anyMatch(name -> isTimeByTime(observer, name, simplest))
        ? timeByTime(observer, names, simplest, options)
        : observer.observe(names, simplest, options);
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
      Observer observer, List<String> names, Model model, Options options) {
    double[] times = Arrays.stream(model.times()).distinct().sorted().toArray();
    NavigableMap<Double, Observation> parts = new TreeMap<>();
    for (int left = times.length; left > 0; left--) {
      options.progress().report("sequences", times.length - left, times.length);
      // Each time gets an equal share of what is left, and the others what it does not use.
      double share = options.budget().left() / left;
      Budget own = Budget.of(share);
      Options quiet =
          options
              .withBudget(own)
              .withProgress(
                  (stage, done, total) ->
                      options.progress().report("sequences", parts.size(), times.length));
      parts.put(
          times[left - 1],
          observer.observe(names, model.withSequencesAsKicks(times[left - 1]), quiet));
      options.budget().spend(Double.isFinite(share) ? share - own.left() : 0);
    }
    options.progress().report("sequences", times.length, times.length);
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
