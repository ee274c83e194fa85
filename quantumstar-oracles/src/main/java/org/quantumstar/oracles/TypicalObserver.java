package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OutputSeries;
import org.quantumstar.oracles.internal.statevector.VectorSampling;

/**
 * The observer {@code typical}: the state vector of any spins on any graph, with the mixed spins of
 * the bath sampled by random vectors. One vector samples D equally likely states with an error near
 * 1/√D. The vectors are drawn from {@link Model#seed}. Thread-safe.
 *
 * <pre>{@code
 * Observation seen = new TypicalObserver().observe(List.of("typical"), model, Options.defaults());
 * }</pre>
 *
 * <p>It adds vectors until every estimate meets {@link #TARGET}, or {@link Options#budget} is
 * spent. An estimate is 3.5 standard errors of the mean, plus the error of the integrator. A
 * sampled reading has the detail {@code vectors}. If an oracle of {@link ExactObserver} is cheaper
 * than sampling, that answers, and {@link Observation#solvers} names it.
 */
public final class TypicalObserver extends OracleCatalogue<Reading> implements Observer {
  /**
   * The error in ⟨S⟩, each correlator and a higher spin's purity that sampling aims for. The
   * default is {@link Options#spinEpsilon}.
   */
  public static final Setting<Double> TARGET =
      Setting.real("target", "The error in ⟨S⟩ that refinement aims for.", 1e-14, 1);

  /**
   * The number of random vectors, or with {@link #TARGET} the most. If it is given, no exact oracle
   * answers.
   */
  public static final Setting<Integer> VECTORS =
      Setting.integer(
          "vectors",
          "The number of random vectors, or with --target the most.",
          1,
          VectorSampling.MOST_VECTORS);

  private static final String NAME = "typical";

  /** Creates the observer. */
  public TypicalObserver() {
    super(Oracle::observe, false);
  }

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(TARGET, VECTORS);
  }

  @Override
  public boolean isExact(String name) {
    return false;
  }

  @Override
  List<Oracle> candidates(String name) {
    if (!name.equals(NAME)) {
      throw new IllegalArgumentException(
          "this solver answers to typical, but not to " + ErrorText.quote(name));
    }
    return super.candidates(CHEAPEST);
  }

  /** The 1% makes {@code auto} prefer {@code exact} where both would do the same. */
  @Override
  public Support support(String name, Model model, Options options) {
    return super.support(name, model, options).times(1.01);
  }

  @Override
  OracleSelection<Reading> select(String name, Model model, Options options) {
    Optional<Integer> vectors = options.get(VECTORS);
    // With a sequence, each time is sampled apart, and gets its share of the work.
    int parts =
        model.system().features().contains(Feature.SEQUENCES)
            ? OutputSeries.distinctTimes(model).length
            : 1;
    int most = vectors.orElse(VectorSampling.MOST_VECTORS);
    double operations = options.budget().left();
    List<Oracle> oracles =
        new ArrayList<>(vectors.isPresent() ? List.of() : candidates(name, model));
    oracles.add(
        new VectorSampling(target(options), isFixed(options) ? most : 1, most, operations, parts));
    return select(oracles, model, options);
  }

  private static double target(Options options) {
    return options.get(TARGET).orElse(options.spinEpsilon());
  }

  private static boolean isFixed(Options options) {
    return options.get(VECTORS).isPresent() && options.get(TARGET).isEmpty();
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    var answers = OracleSelection.solve(this, names, model, options);
    List<String> warnings = new ArrayList<>(answers.warnings());
    answers.rows().stream()
        .filter(
            row ->
                !isFixed(options)
                    && row.details().containsKey("vectors")
                    && row.errorEstimate() > target(options))
        .min(Comparator.comparingDouble(Reading::time))
        .ifPresent(
            row ->
                warnings.add(
                    "typical stopped at %s vectors with an estimate above its target of %s, first at t = %s; --vectors can ask for more"
                        .formatted(
                            row.details().get("vectors"),
                            ErrorText.number(target(options)),
                            ErrorText.number(row.time()))));
    return Observation.of(model, options, answers.rows(), answers.oracles()).withWarnings(warnings);
  }

  /** Random vectors follow only unitary evolution. */
  @Override
  public Set<Feature> features(String name) {
    return super.features(name).stream()
        .filter(feature -> !feature.equals(Feature.JUMPS))
        .collect(Collectors.toUnmodifiableSet());
  }
}
