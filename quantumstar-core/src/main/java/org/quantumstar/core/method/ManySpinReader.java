package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * An observer of several chosen spins, made from others. Its rows go by time, then by spin. It
 * takes any form of the model that the spins were chosen in.
 */
abstract class ManySpinReader implements Observer {
  /**
   * A spin to solve for.
   *
   * @param key the label of its rows, until {@link SpinRows} gives them the user's
   */
  record Target(String key, Site site) {}

  private static final int MOST_WARNINGS = 8;

  /** What answers to the names. */
  final Observers observers;

  final List<Target> targets;

  ManySpinReader(Observers observers, List<Target> targets) {
    this.observers = observers;
    this.targets = targets;
  }

  @Override
  public List<String> names() {
    return observers.names();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return observers.settings(name);
  }

  @Override
  public boolean isExact(String name) {
    return observers.isExact(name);
  }

  /** Returns a model's own sites for some targets. */
  static List<Site> sites(List<Target> some, Model model) {
    return Recipe.of(model).sitesLike(some.stream().map(Target::site).toList());
  }

  /** Makes one observation of each target's, which all have the same times and names. */
  Observation merge(List<Observation> each, List<String> warnings, Model model, Options options) {
    int times = model.times().length;
    List<Reading> rows = new ArrayList<>();
    for (int time = 0; time < times; time++) {
      for (int k = 0; k < targets.size(); k++) {
        List<Reading> own = each.get(k).rows();
        int width = own.size() / times;
        for (Reading row : own.subList(time * width, (time + 1) * width)) {
          rows.add(row.withLabel(targets.get(k).key));
        }
      }
    }
    Map<String, String> solvers = new LinkedHashMap<>();
    for (String name : each.get(0).solvers().keySet()) {
      List<String> used =
          each.stream()
              .map(one -> one.solvers().getOrDefault(name, name))
              .distinct()
              .limit(3)
              .toList();
      solvers.put(
          name,
          used.size() > 2
              ? used.get(0) + "; " + used.get(1) + "; and others"
              : String.join("; ", used));
    }
    return Observation.of(model, options, rows, solvers)
        .withChoices(each.get(0).choices())
        .withWarnings(warnings);
  }

  /** Returns the first few of the spins' warnings. */
  static List<String> fewOf(List<String> warnings) {
    return warnings.size() <= MOST_WARNINGS + 1
        ? warnings
        : Stream.concat(
                warnings.stream().limit(MOST_WARNINGS),
                Stream.of(
                    "the spins gave %d more warnings".formatted(warnings.size() - MOST_WARNINGS)))
            .toList();
  }
}
