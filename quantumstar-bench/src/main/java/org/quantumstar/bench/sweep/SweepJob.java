package org.quantumstar.bench.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.ReportTable;
import org.quantumstar.bench.report.RunReport;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelSource;

/**
 * What is done at every point. With the model's files, it is all that an executor needs.
 *
 * @param observe whether to do as {@code observe} does, and not as {@code run}
 * @param methods the names of the methods
 * @param overrides the changes to the model that all points share
 * @param options those that were given, by name: the tolerance, ε and the methods' settings
 * @param correlators those to observe
 * @param spins those to read, or none for the root
 * @param withCost whether rows have their seconds and message size
 */
public record SweepJob(
    boolean observe,
    List<String> methods,
    ModelOverrides overrides,
    Map<String, String> options,
    List<Correlator> correlators,
    List<String> spins,
    boolean withCost)
    implements Serializable {
  /** The name of {@code --tolerance} among the options. */
  public static final String TOLERANCE = "tolerance";

  /** The name of {@code --epsilon} among the options. */
  public static final String EPSILON = "epsilon";

  /** Returns the same job for other methods. */
  public SweepJob by(List<String> names) {
    return new SweepJob(observe, names, overrides, options, correlators, spins, withCost);
  }

  /** Returns a point's model. */
  public Model model(ModelSource source, SweepPoint point) {
    ModelBuilder model = overrides.applyTo(source.builder()).seed(point.seed());
    for (Map.Entry<String, String> swept : point.values().entrySet()) {
      String name = swept.getKey();
      if (!SweepAxis.isOption(name)) {
        model.set(name, ModelOverrides.formula(swept.getValue(), "--over " + name));
      }
    }
    return model.build();
  }

  /** Returns a point's options. */
  public Options options(SweepPoint point) {
    Options all = Options.defaults().withCorrelators(correlators).withSpins(spins);
    for (Map.Entry<String, String> option : options.entrySet()) {
      all = with(all, option.getKey(), option.getValue());
    }
    for (Map.Entry<String, String> swept : point.values().entrySet()) {
      if (SweepAxis.isOption(swept.getKey())) {
        all = with(all, swept.getKey().substring(SweepAxis.OPTION.length()), swept.getValue());
      }
    }
    return all;
  }

  static Options with(Options options, String name, String value) {
    return switch (name) {
      case TOLERANCE -> options.withTolerance(number(name, value));
      case EPSILON -> options.withEpsilon(number(name, value));
      default -> options.with(name, value);
    };
  }

  private static double number(String name, String value) {
    return Numerals.constant(value)
        .orElseThrow(
            () -> new IllegalArgumentException(name + " must be a number, not '" + value + "'"));
  }

  /** Returns the names of the columns of a point's rows. */
  public List<String> columns() {
    return observe
        ? ObserveReport.csvTable(List.of(), methods, correlators, withCost, !spins.isEmpty())
            .names()
        : RunReport.csvTable(List.of(), methods, withCost).names();
  }

  ReportTable<?> csvTable(Findings<?> found) {
    return found instanceof Result result
        ? RunReport.csvTable(result.rows(), methods, withCost)
        : ObserveReport.csvTable(
            ((Observation) found).rows(), methods, correlators, withCost, !spins.isEmpty());
  }
}
