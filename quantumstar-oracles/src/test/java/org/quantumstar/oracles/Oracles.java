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
import org.quantumstar.core.method.Support;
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
        .filter(name -> isQuick(name, EXACT.support(name, model, Options.defaults())))
        .toList();
  }

  /** Returns the oracles of amplitudes that can observe a model, {@code exact} not counted. */
  static List<String> observing(Model model) {
    return OBSERVER.names().stream()
        .skip(1)
        .filter(OBSERVER::isExact)
        .filter(EXACT.names()::contains)
        .filter(name -> isQuick(name, OBSERVER.support(name, model, CORRELATED)))
        .toList();
  }

  /** {@code diagonal} also accepts models on which it would take minutes. */
  private static boolean isQuick(String name, Support support) {
    return support.isSupported() && (!name.equals("diagonal") || support.cost() < 1e8);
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

  static Model parse(String yaml) {
    return ModelFile.parse(yaml).build();
  }
}
