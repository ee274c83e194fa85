package org.quantumstar.core.method;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.SpinNames;
import org.quantumstar.core.internal.recipe.SpinSelection;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * A set of observers, put to reading some chosen spins. A name goes to an observer that reads them
 * in one pass, or to those that read them root by root, whichever is cheaper.
 */
final class SpinObservers extends Solvers<Observer, Reading, Observation> {
  private final Observers all;
  private final SpinNames labels;
  private final List<ManySpinReader.Target> targets;

  private SpinObservers(Observers all, SpinNames labels, List<ManySpinReader.Target> targets) {
    super(readers(all, labels, targets));
    this.all = all;
    this.labels = labels;
    this.targets = targets;
  }

  /**
   * Returns those that read the {@link SpinSelection#solved} spins, each under its place among
   * them.
   */
  static SpinObservers of(Observers all, SpinSelection selection) {
    List<Site> sites = selection.solved();
    return new SpinObservers(
        all,
        selection.names(),
        IntStream.range(0, sites.size())
            .mapToObj(k -> new ManySpinReader.Target(Integer.toString(k), sites.get(k)))
            .toList());
  }

  private static Set<Observer> readers(
      Observers all, SpinNames labels, List<ManySpinReader.Target> targets) {
    Set<Observer> readers = new LinkedHashSet<>();
    Set<Observer> ofRoots = new LinkedHashSet<>();
    for (Observer observer : all.members()) {
      if (observer instanceof AnySpinObserver any) {
        readers.add(new OnePassReader(any, targets));
      } else {
        ofRoots.add(observer);
      }
    }
    readers.add(new RootByRootReader(new Observers(ofRoots), targets, labels));
    return readers;
  }

  @Override
  public List<String> names() {
    return all.names();
  }

  @Override
  public Observation solve(List<String> names, Model model, Options options) {
    return prepare(names, model, options).get();
  }

  @Override
  List<String> labels() {
    return targets.stream().map(ManySpinReader.Target::key).toList();
  }

  @Override
  SpinObservers only(Set<String> keys) {
    return keys.size() == targets.size() ? this : keeping(target -> keys.contains(target.key()));
  }

  private SpinObservers keeping(Predicate<ManySpinReader.Target> kept) {
    return new SpinObservers(all, labels, targets.stream().filter(kept).toList());
  }

  /**
   * A search tries a method only if it can read every spin that is still open. Some methods need a
   * star, and so can read only its root. The root of a star therefore has a search of its own, with
   * half the time.
   */
  @Override
  Observation search(Model model, Options options) {
    Predicate<ManySpinReader.Target> isRoot = target -> target.site().parent().isEmpty();
    if (targets.size() == 1
        || targets.stream().noneMatch(isRoot)
        || model.system().features().contains(Feature.SUBTREES)
        || Recipe.of(model).entries().stream()
            .filter(entry -> entry.parent() == 0)
            .allMatch(Entry::isParentless)) {
      return super.search(model, options);
    }
    Options half = options.with(TIME_LIMIT, options.get(TIME_LIMIT).orElseThrow() / 2);
    List<Observation> both =
        Stream.of(keeping(isRoot), keeping(isRoot.negate()))
            .map(some -> some.search(model, half))
            .toList();
    Map<String, List<Reading>> byKey =
        both.stream()
            .flatMap(part -> part.rows().stream())
            .collect(Collectors.groupingBy(Reading::label));
    List<Reading> rows =
        IntStream.range(0, model.times().length)
            .boxed()
            .flatMap(
                time ->
                    targets.stream()
                        .map(target -> Objects.requireNonNull(byKey.get(target.key())).get(time)))
            .toList();
    return new Observation(
        new AbstractFindings.Parts<>(
            model,
            options,
            rows,
            Map.of(
                AUTO,
                rows.stream().map(Reading::solver).distinct().collect(Collectors.joining(", "))),
            both.stream().flatMap(part -> part.warnings().stream()).toList(),
            both.stream().flatMap(part -> part.choices().stream()).toList(),
            both.stream().flatMap(part -> part.attempts().stream()).toList(),
            Map.of(),
            null));
  }

  @Override
  Model simplest(Model model) {
    return model;
  }

  /** The readers check the features, of the models that they hand on. */
  @Override
  Support support(Observer reader, String name, Model model, Options options) {
    return reader.support(name, model, options);
  }

  @Override
  Observation call(Observer reader, List<String> names, Model model, Options options) {
    return reader.observe(names, model, options);
  }

  @Override
  Observation join(List<Observation> each, AbstractFindings.Parts<Reading> whole) {
    return all.join(each, whole);
  }

  @Override
  double epsilon(Options options) {
    return all.epsilon(options);
  }
}
