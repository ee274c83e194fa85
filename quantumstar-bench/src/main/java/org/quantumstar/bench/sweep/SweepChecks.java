package org.quantumstar.bench.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/** Refuses a sweep that is wrong as a whole, before it touches its directory. */
public final class SweepChecks {
  private static final int MOST_TRIALS = 256;

  private SweepChecks() {}

  /**
   * Tries a function on points spread over the grid, and returns its value at the first whose model
   * is valid and supported. If there is none, throws the first point's exception.
   */
  public static <T> T firstToPass(ParameterGrid grid, Function<SweepPoint, T> trial) {

    List<RuntimeException> refusals = new ArrayList<>();
    for (int index : ParameterGrid.spread(grid.size(), MOST_TRIALS).toArray()) {
      try {
        return trial.apply(grid.point(index));
      } catch (ModelException | UnsupportedModelException refusal) {
        refusals.add(refusal);
      }
    }
    throw refusals.get(0);
  }

  /**
   * Checks the swept names and options, and returns the model of a point that can be started.
   *
   * @throws IllegalArgumentException for an unknown method, or an option's value that is not
   *     allowed
   */
  public static Model check(PointSolver task, ParameterGrid grid) {
    SweepJob job = task.job();
    for (SweepAxis axis : grid.axes()) {
      String name = axis.name();
      String bare = SweepAxis.isOption(name) ? name.substring(SweepAxis.OPTION.length()) : name;
      if ((SweepAxis.isOption(name) ? job.options() : job.overrides().parameters())
          .containsKey(bare)) {
        throw new SweepException(name + " is both swept and given one value; drop one of the two");
      }
      if (SweepAxis.isOption(name)) {
        checkOption(task, bare, axis.values());
      } else if (!task.source().outline().containsKey(SweepAxis.key(name))) {
        suggest(task, name);
      }
    }
    return firstToPass(
        grid,
        point -> {
          Model model = job.model(task.source(), point);
          task.solvers().prepare(job.methods(), model, job.options(point));
          return model;
        });
  }

  private static void checkOption(PointSolver task, String name, List<String> values) {
    if (!optionNames(task).contains(name)) {
      throw new SweepException(
          "--over option.%s: there is no such option for %s; the options are %s"
              .formatted(
                  name,
                  String.join(", ", task.job().methods()),
                  String.join(", ", optionNames(task))));
    }
    for (String value : values) {
      Options options = SweepJob.with(Options.defaults(), name, value);
      settings(task).forEach(options::get);
    }
  }

  /** Explains two common mistakes in a swept name that is not a parameter of the model. */
  private static void suggest(PointSolver task, String name) {
    if (name.equals("seed") || name.equals("seeds")) {
      throw new SweepException("--over " + name + ": for seeds, use --seeds N and --seed FIRST");
    }
    if (optionNames(task).contains(name)) {
      throw new SweepException(
          "--over %s: the model has no such parameter; did you mean option.%s?"
              .formatted(name, name));
    }
  }

  private static List<Setting<?>> settings(PointSolver task) {
    return task.job().methods().stream()
        .flatMap(method -> task.solvers().settings(method).stream())
        .toList();
  }

  private static Set<String> optionNames(PointSolver task) {
    Set<String> names = new LinkedHashSet<>(List.of(SweepJob.TOLERANCE, SweepJob.EPSILON));
    settings(task).forEach(setting -> names.add(setting.name()));
    return names;
  }
}
