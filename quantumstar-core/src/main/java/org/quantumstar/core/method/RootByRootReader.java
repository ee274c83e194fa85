package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.recipe.SpinNames;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Model;

/** Makes each spin the root in turn, and has the cheapest observer for that model read it. */
final class RootByRootReader extends ManySpinReader {
  /** Support is asked for the first spin of at most so many kinds, and for one of the rest. */
  private static final int MOST_SAMPLES = 8;

  private final SpinNames labels;

  /** A spin of each kind, and how many targets it stands for. */
  private final Map<Target, Integer> samples = new LinkedHashMap<>();

  /** Every name asks about the same samples, so a model is rooted at each only once. */
  private final Map<List<Object>, Model> rooted = new ConcurrentHashMap<>();

  RootByRootReader(Observers observers, List<Target> targets, SpinNames labels) {
    super(observers, targets);
    this.labels = labels;
    Map<List<Object>, Target> kinds = new LinkedHashMap<>();
    for (Target target : targets) {
      List<Object> kind = List.of(target.site().name(), target.site().parent().isEmpty());
      kinds.putIfAbsent(
          kind, kinds.size() < MOST_SAMPLES ? target : targets.get(targets.size() - 1));
      samples.merge(Objects.requireNonNull(kinds.get(kind)), 1, Integer::sum);
    }
  }

  private Model rootedAt(Target target, Model model) {
    Supplier<Model> making = () -> model.rootedAt(sites(List.of(target), model).get(0));
    return samples.containsKey(target)
        ? rooted.computeIfAbsent(List.of(target.key(), model), key -> making.get())
        : making.get();
  }

  /** Returns the words that go before what is said of a model with another root. */
  private String context(Target target) {
    return target.site().parent().isEmpty()
        ? ""
        : "with " + ErrorText.quote(labels.label(target.site())) + " as the root, ";
  }

  /** Returns why a name cannot read a spin. It names the spin unless the root fares the same. */
  private String obstacle(String name, Target target, Model model, Options options) {
    String reason = observers.obstacle(name, rootedAt(target, model), options);
    return reason.equals(observers.obstacle(name, model, options))
        ? reason
        : context(target) + reason;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    if (targets.size() > Limits.SPINS_READ_APART) {
      return Support.refused(
          "it solves the model once for each spin that is read, and %d different spins are more than the limit of %d"
              .formatted(targets.size(), Limits.SPINS_READ_APART));
    }
    double cost = 0;
    List<Support> answers = new ArrayList<>();
    for (Map.Entry<Target, Integer> sample : samples.entrySet()) {
      Optional<Support> cheapest =
          observers
              .offers(name, rootedAt(sample.getKey(), model), options)
              .map(Solvers.Offer::support)
              .filter(Support::isSupported)
              .min(Comparator.comparingDouble(Support::cost));
      if (cheapest.isEmpty()) {
        return Support.refused(obstacle(name, sample.getKey(), model, options));
      }
      cost += sample.getValue() * cheapest.get().cost();
      answers.add(cheapest.get());
    }
    return Support.at(cost).withCheck(() -> answers.forEach(Support::check));
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    List<Observation> each = new ArrayList<>();
    Map<String, String> warnings = new LinkedHashMap<>();
    InTurn.Part reading =
        (number, own) -> {
          Target target = targets.get(number);
          Observation found = read(names, target, model, own);
          found
              .warnings()
              .forEach(warning -> warnings.putIfAbsent(warning, context(target) + warning));
          each.add(found);
        };
    if (targets.size() == 1) {
      reading.run(0, options);
    } else {
      InTurn.run("spins", targets.size(), options, reading);
    }
    return merge(each, fewOf(List.copyOf(warnings.values())), model, options);
  }

  /** Returns one spin's rows. They do not hold on to the model that was rooted at it. */
  private Observation read(List<String> names, Target target, Model model, Options options) {
    Model own = rootedAt(target, model);
    Map<Observer, List<String>> byObserver = new LinkedHashMap<>();
    for (String name : names) {
      Observer chosen =
          observers
              .cheapest(name, own, options)
              .orElseThrow(
                  () ->
                      new UnsupportedModelException(
                          name
                              + " cannot do this model: "
                              + obstacle(name, target, model, options)))
              .solver();
      byObserver.computeIfAbsent(chosen, key -> new ArrayList<>()).add(name);
    }
    List<Observation> parts = new ArrayList<>();
    byObserver.forEach((observer, its) -> parts.add(observers.call(observer, its, own, options)));
    Map<String, String> solvers = new LinkedHashMap<>();
    parts.forEach(part -> solvers.putAll(part.solvers()));
    List<List<Reading>> columns =
        parts.stream().flatMap(part -> part.solvers().keySet().stream().map(part::rows)).toList();
    // The time of one spin's part is dropped, so that the rows get that of the whole.
    List<Reading> rows =
        IntStream.range(0, model.times().length)
            .boxed()
            .flatMap(time -> columns.stream().map(column -> column.get(time)))
            .map(row -> row.withCost(0, row.messageSize()))
            .toList();
    return Observation.of(model, options, rows, solvers)
        .withChoices(parts.stream().flatMap(part -> part.choices().stream()).toList())
        .withWarnings(parts.stream().flatMap(part -> part.warnings().stream()).toList());
  }
}
