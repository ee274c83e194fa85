package org.quantumstar.oracles;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/** Shorthands for the tests. */
public final class Oracles {
  static final ExactMethod EXACT = new ExactMethod();
  static final ExactObserver OBSERVER = new ExactObserver();
  static final Options CORRELATED =
      Options.defaults().withCorrelators(List.of(Correlator.values()));

  private Oracles() {}

  static Path referenceFolder() {
    try {
      return Path.of(Oracles.class.getResource("/reference/aligned.yaml").toURI()).getParent();
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns a reference model, ready for changes. */
  public static ModelBuilder reference(String name) {
    return ModelFile.load(referenceFolder().resolve(name + ".yaml"));
  }

  /** Returns the oracles that accept a model, {@code exact} not counted. */
  static List<String> fitting(Model model) {
    return EXACT.names().stream()
        .skip(1)
        .filter(EXACT::isExact)
        .filter(name -> EXACT.support(name, model, Options.defaults()).isSupported())
        .toList();
  }

  /** Returns the oracles that can observe a model, {@code exact} not counted. */
  static List<String> observing(Model model) {
    return OBSERVER.names().stream()
        .skip(1)
        .filter(OBSERVER::isExact)
        .filter(name -> OBSERVER.support(name, model, CORRELATED).isSupported())
        .toList();
  }

  static Result solve(String oracle, Model model, Options options) {
    return Methods.of(EXACT).solve(List.of(oracle), model, options);
  }

  static List<Row> rows(String oracle, Model model) {
    return solve(oracle, model, Options.defaults()).rows();
  }

  static List<Reading> readings(String oracle, Model model) {
    return readings(oracle, model, Options.defaults());
  }

  static List<Reading> readings(String oracle, Model model, Options options) {
    return OBSERVER.observe(List.of(oracle), model, options).rows();
  }

  static Row last(String oracle, Model model) {
    List<Row> rows = rows(oracle, model);
    return rows.get(rows.size() - 1);
  }

  /** Returns the distance between two logarithms, whole turns of the phase included. */
  static double gap(Row one, Row other) {
    return one.logAmplitude().subtract(other.logAmplitude()).abs();
  }
}
