package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/**
 * The closed form of {@link #MODEL}, A = exp(−ibT/2)·cosᵈ(x) with x = jT/4, and the partial sums of
 * its logarithm's series as levels. It lets the commands be tested apart from any solver.
 */
final class IsingStar implements Method {
  static final String MODEL =
      """
      parameters: {d: 4, j: 1, b: 2, shape: sin(t)}
      time: {end: 6, samples: 7}
      spins:
        - {name: hub, state: up, field: [0, 0, b]}
        - {name: leaf, parent: hub, count: d, state: +x, coupling: [0, 0, j]}
      """;
  static final String ODD_NAME = "=1+1,\"<b>&\u001b[2J\nµ";

  private static final Setting<Integer> TERMS =
      Setting.integer("terms", "Terms kept, 100% of them exact.", 0, 3).orElse(1);
  private static final Setting<Boolean> LOUD = Setting.flag("loud", "Warn.");
  private static final List<String> LEVELS = List.of("l0", "g1", "g2");

  @Override
  public List<String> names() {
    return List.of("l0", "g1", "g2", "series", "closed", "broken");
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return name.equals("series") ? List.of(TERMS, LOUD) : List.of();
  }

  @Override
  public boolean isExact(String name) {
    return name.equals("closed");
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return isExact(name) && model.spinCount() > 1e6
        ? Support.refused("it is too large")
        : Support.at(1);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    if (names.contains("broken")) {
      throw new IllegalArgumentException("a bug");
    }
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      names.forEach(name -> rows.add(row(name, time, model.parameterValues(), options)));
    }
    Map<String, String> solvers = new LinkedHashMap<>();
    names.forEach(name -> solvers.put(name, isExact(name) ? "the closed form" : "the series"));
    double zero = 2 * Math.PI / model.parameterValues().get("j");
    return Result.of(model, options, rows, solvers)
        .withNearZeros(
            model.end() < zero ? List.of() : List.of(new NearZero(ODD_NAME, 0, zero, 0, 4)))
        .withWarnings(options.get(LOUD).orElseThrow() ? List.of("as asked") : List.of());
  }

  private Row row(String name, double time, Map<String, Double> values, Options options) {
    double d = values.get("d");
    double x = values.get("j") * time / 4;
    double phase = -values.get("b") * time / 2;
    if (isExact(name)) {
      double cosine = Math.sin(Math.PI / 2 - x);
      double turns = cosine < 0 ? d * Math.PI : 0;
      return Row.of(
          time, name, new Complex(d * Math.log(Math.abs(cosine)), phase + turns), 0, Status.OK);
    }
    double[] terms = {
      0, x * x / 2, Math.pow(x, 4) / 12, Math.pow(x, 6) / 45, Math.pow(x, 8) * 17 / 2520
    };
    int level = LEVELS.contains(name) ? LEVELS.indexOf(name) : options.get(TERMS).orElseThrow();
    double logAbs = -d * Arrays.stream(terms, 0, level + 1).sum();
    double estimate = x < Math.PI / 2 ? d * terms[level + 1] : Double.POSITIVE_INFINITY;
    Status status = estimate <= options.epsilon() ? Status.OK : Status.UNCONTROLLED;
    return Row.of(time, name, new Complex(logAbs, phase), estimate, status)
        .withIncrement(new Complex(-d * terms[level], level == 0 ? phase : 0))
        .withDetail("powers", List.of(0, 2 * level));
  }
}
