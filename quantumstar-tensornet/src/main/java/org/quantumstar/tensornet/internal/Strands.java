package org.quantumstar.tensornet.internal;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.model.Model;

/** The leaves of a star, cut into the runs that each give one chain. Immutable. */
public final class Strands implements Surroundings {
  private final List<Leaves> runs;
  private final List<Leaves> different;

  /** Takes a star on a contour. */
  public Strands(Model model, Contour contour) {
    Recipe recipe = Recipe.of(model);
    runs =
        new Leaves(recipe.broods(recipe.root()), Effort.of(recipe, contour))
            .split(contour.strands());
    different = runs.stream().distinct().toList();
  }

  @Override
  public List<Bath> contract(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    List<ForkJoinTask<Bath>> tasks =
        different.stream()
            .map(run -> ForkJoinTask.adapt(() -> run.contract(slicing, axis, truncation, tick)))
            .toList();
    ForkJoinTask.invokeAll(tasks);
    return runs.stream().map(run -> tasks.get(different.indexOf(run)).join()).toList();
  }

  @Override
  public long distinct() {
    return different.stream().mapToLong(Leaves::distinct).sum();
  }

  @Override
  public List<Integer> bonds(int chi) {
    return runs.stream().map(run -> run.bond(chi)).toList();
  }

  @Override
  public double summing(int chi) {
    return different.stream().mapToDouble(run -> run.work(chi)).sum();
  }

  @Override
  public double memory(int chi) {
    return different.stream().mapToDouble(run -> run.memory(chi)).sum();
  }
}
