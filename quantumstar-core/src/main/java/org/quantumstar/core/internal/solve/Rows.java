package org.quantumstar.core.internal.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.quantumstar.core.model.Model;

/** Puts a solver's findings in the form that a result takes. */
public final class Rows {
  private Rows() {}

  /** Returns a row for each of a model's times and each name: by time, and then by name. */
  public static <R> List<R> byTime(
      Model model, List<String> names, BiFunction<Double, String, R> row) {
    return Arrays.stream(model.times())
        .boxed()
        .flatMap(time -> names.stream().map(name -> row.apply(time, name)))
        .toList();
  }

  /** Returns what did the work for each name, in the names' order. */
  public static Map<String, String> solvers(List<String> names, UnaryOperator<String> solver) {
    Map<String, String> solvers = new LinkedHashMap<>();
    names.forEach(name -> solvers.put(name, solver.apply(name)));
    return solvers;
  }

  /** Returns the seconds since a reading of {@link System#nanoTime}. */
  public static double secondsSince(long started) {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
