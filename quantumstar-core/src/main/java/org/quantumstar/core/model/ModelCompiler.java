package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.recipe.CheckedTerm.Rule;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;

/** Turns a builder's parts into a {@link Model}. */
final class ModelCompiler {
  private static final int DEFAULT_SAMPLES = 21;

  private final ModelBuilder parts;
  private final Scope scope;

  ModelCompiler(ModelBuilder parts) {
    this.parts = parts;
    scope = new Scope(parts.waveforms, parts.location, new Warnings(parts.warnings));
  }

  Model compile() {
    Map<String, Double> values = parameters();
    List<Entry> entries = entries();
    double[] times = times();
    Recipe recipe = new Recipe(entries, times, breakpoints());
    return new Model(parts, values, times, recipe, scope.warnings.list());
  }

  /** Defines the parameters, and returns those that are plain numbers, in the order written. */
  private Map<String, Double> parameters() {
    Map<String, Double> numbers = new HashMap<>();
    Definitions definitions = new Definitions(scope);
    definitions.addAll(
        parts.parameters,
        (name, formula) -> {
          Term term = scope.compile(formula);
          scope.withRule(
              term, Rule.FINITE, "the parameter " + ErrorText.quote(name), formula.location);
          if (term.isConstant()) {
            numbers.put(name, term.constant());
          }
          return term;
        });
    definitions.define();
    Map<String, Double> ordered = new LinkedHashMap<>();
    parts.parameters.keySet().stream()
        .filter(numbers::containsKey)
        .forEach(name -> ordered.put(name, numbers.get(name)));
    return ordered;
  }

  /** The listed breakpoints, and those that formulas declare. */
  private double[] breakpoints() {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Formula time : parts.breakpoints) {
      all.add(number(time, Rule.NOT_NEGATIVE, "a breakpoint"));
    }
    for (double time : List.copyOf(scope.breakpoints)) {
      all.add(number(Formula.of(time), Rule.FINITE, "a breakpoint"));
    }
    return all.build().toArray();
  }

  private List<Entry> entries() {
    double radiansPerTime = parts.units == null ? 1 : parts.units.radiansPerTime();
    List<Entry> entries = new ArrayList<>();
    Map<String, Scope> scopes = new HashMap<>();
    Set<String> parents =
        parts.spins.stream()
            .flatMap(spin -> Stream.ofNullable(spin.parent))
            .collect(Collectors.toSet());
    IndependentDraws draws = new IndependentDraws(parts.seed, scope.warnings);
    for (Spin spin : SpinTree.order(parts.spins, parts.location)) {
      Scope outer = scopes.getOrDefault(spin.parent, scope);
      EntryCompiler compiler = new EntryCompiler(spin, entries.size(), outer);
      Entry entry = compiler.compile(parts.seed, radiansPerTime);
      entries.add(entry);
      draws.check(spin, entry);
      if (parents.contains(spin.name)) {
        scopes.put(spin.name, compiler.scope);
      }
    }
    return entries;
  }

  private double[] times() {
    requireFewEnough(parts.times.size(), parts.location);
    double[] listed =
        parts.times.stream()
            .mapToDouble(time -> number(time, Rule.NOT_NEGATIVE, "an output time"))
            .toArray();
    if (parts.end == null && listed.length == 0) {
      throw new ModelException(
          parts.location,
          "the model needs output times: time: {end: T, samples: n} or {at: [...]}");
    }
    if (parts.end == null && parts.samples == null) {
      return listed;
    }
    double end =
        parts.end == null
            ? Arrays.stream(listed).max().orElseThrow()
            : number(parts.end, Rule.NOT_NEGATIVE, "the end time");
    int samples = listed.length == 0 ? DEFAULT_SAMPLES : listed.length;
    Formula asked = parts.samples;
    if (asked != null) {
      double number = Math.rint(number(asked, Rule.WHOLE, "the number of samples"));
      Location place = asked.location.orElse(parts.location);
      requireFewEnough(number, place);
      if (number < 2) {
        throw new ModelException(
            place,
            "samples include 0 and the end, so there must be 2 or more; for one time, use at: [T]");
      }
      samples = (int) number;
    }
    double[] times = new double[samples];
    int last = samples - 1;
    Arrays.setAll(times, k -> k == last ? end : end * k / last);
    return times;
  }

  private static void requireFewEnough(double samples, Location place) {
    if (samples > Limits.SAMPLES) {
      throw new ModelException(
          place,
          ErrorText.number(samples) + " samples are more than the limit of " + Limits.SAMPLES);
    }
  }

  private double number(Formula formula, Rule rule, String what) {
    return scope.fixed(formula, rule, what).term().constant() + 0.0;
  }
}
