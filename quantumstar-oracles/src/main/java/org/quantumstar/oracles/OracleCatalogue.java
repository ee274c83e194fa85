package org.quantumstar.oracles;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.TimeByTime;
import org.quantumstar.oracles.internal.diagonal.DiagonalOracle;
import org.quantumstar.oracles.internal.lindblad.LindbladOracle;
import org.quantumstar.oracles.internal.secular.SecularOracle;
import org.quantumstar.oracles.internal.spectral.AlignedOracle;
import org.quantumstar.oracles.internal.spectral.GaudinOracle;
import org.quantumstar.oracles.internal.spectral.KrylovOracle;
import org.quantumstar.oracles.internal.spectral.SchurOracle;
import org.quantumstar.oracles.internal.statevector.DrivenOracle;
import org.quantumstar.oracles.internal.statevector.MidpointRule;

/**
 * The oracles, by the names that ask for them. {@link ExactMethod} and {@link ExactObserver} differ
 * only in what they ask each oracle to plan.
 */
abstract class OracleCatalogue<R> implements Solver {
  static final String CHEAPEST = "exact";

  /** The one method here that is not exact, and so is never chosen for {@code exact}. */
  private static final Oracle MIDPOINT = new MidpointRule();

  /** It finds no amplitude, and {@code exact} takes it only for a model with jump operators. */
  private static final Oracle LINDBLAD = new LindbladOracle();

  /** From the most special to the most general. */
  private static final List<Oracle> ORACLES =
      List.of(
          new AlignedOracle(),
          new GaudinOracle(),
          new SecularOracle(),
          new SchurOracle(),
          new DrivenOracle("collective", true),
          new KrylovOracle(),
          new DiagonalOracle(),
          new DrivenOracle("driven", false),
          LINDBLAD,
          MIDPOINT);

  private final OracleSelection.Planner<R> planner;
  private final boolean amplitudes;

  OracleCatalogue(OracleSelection.Planner<R> planner, boolean amplitudes) {
    this.planner = planner;
    this.amplitudes = amplitudes;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    Model reduced = reduced(model);
    Support own =
        Support.ifKnown(features(name), reduced, () -> select(name, reduced, options).support());
    if (name.equals(LINDBLAD.name())
        && own.isSupported()
        && !reduced.system().features().contains(Feature.JUMPS)) {
      // Without jump operators, auto is to prefer the oracle that exact takes.
      Support usual = support(CHEAPEST, model, options);
      return usual.isSupported()
          ? own.times(Math.max(1, 1.02 * usual.cost() / Math.max(1, own.cost())))
          : own;
    }
    return own;
  }

  /**
   * Returns the model that the oracles are given, in which a qubit that cannot leak is a spin ½.
   */
  Model reduced(Model model) {
    return amplitudes ? model.withRootAsSpinHalf() : model.withRootAsSpinHalfUpToPhase();
  }

  OracleSelection<R> select(String name, Model model, Options options) {
    return select(candidates(name, model), model, options);
  }

  /**
   * Of several oracles, returns those that are meant for a model with jump operators, or for one
   * without.
   */
  List<Oracle> candidates(String name, Model model) {
    List<Oracle> all = candidates(name);
    boolean jumps = model.system().features().contains(Feature.JUMPS);
    return all.size() == 1
        ? all
        : all.stream()
            .filter(one -> jumps ? one.features().contains(Feature.JUMPS) : !one.equals(LINDBLAD))
            .toList();
  }

  private Stream<Oracle> oracles() {
    return ORACLES.stream().filter(one -> !(amplitudes && one.equals(LINDBLAD)));
  }

  OracleSelection<R> select(List<Oracle> oracles, Model model, Options options) {
    return new OracleSelection<>(
        oracles.stream().<Oracle>map(TimeByTime::new).toList(), model, options, planner);
  }

  @Override
  public List<String> names() {
    return Stream.concat(Stream.of(CHEAPEST), oracles().map(Oracle::name)).toList();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return isExact(name) ? List.of() : List.of(MidpointRule.STEPS);
  }

  @Override
  public boolean isExact(String name) {
    return !candidates(name).contains(MIDPOINT);
  }

  /** Returns the oracles of this catalogue that may answer to a name. */
  List<Oracle> candidates(String name) {
    List<Oracle> named =
        oracles()
            .filter(one -> name.equals(CHEAPEST) ? !one.equals(MIDPOINT) : one.name().equals(name))
            .toList();
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no oracle " + ErrorText.quote(name) + ErrorText.suggest(name, names()));
    }
    return named;
  }

  @Override
  public Set<Feature> features(String name) {
    return candidates(name).stream()
        .flatMap(oracle -> new TimeByTime(oracle).features().stream())
        .filter(
            feature -> !(amplitudes && Set.of(Feature.SEQUENCES, Feature.JUMPS).contains(feature)))
        .collect(Collectors.toUnmodifiableSet());
  }
}
