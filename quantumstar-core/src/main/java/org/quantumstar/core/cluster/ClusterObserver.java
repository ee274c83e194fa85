package org.quantumstar.core.cluster;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.quantumstar.core.internal.cluster.ClusterLimits;
import org.quantumstar.core.internal.cluster.ClusterRun;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * The method {@code cce}: the cluster-correlation expansion of the root in a static bath of
 * interacting spins, under ideal π pulses. The root's coherence is a product over connected
 * clusters of bath spins, L = Π_C w_C, where w_C is L for that cluster alone, divided by the
 * weights of its connected parts. A root that is not secular is put inside each cluster. A cluster
 * with jump operators obeys Lindblad's equation.
 *
 * <pre>{@code
 * Options pairs = Options.defaults().with(ClusterObserver.ORDER, 2);
 * Observation echo = new ClusterObserver().observe(List.of("cce"), model, pairs);
 * }</pre>
 *
 * <p>Unless {@link #ORDER} is given, it chooses the order, the bonds worth keeping and the bath
 * states to meet {@link #TARGET}, and its estimate covers all three. Each reading has the details
 * {@code order}, {@code bonds}, {@code clusters} and {@code bath_states}. This class has no state,
 * and is thread-safe.
 */
public final class ClusterObserver implements Observer {
  /** The most spins in a cluster. If it is given, all the model's bonds are kept. */
  public static final Setting<Integer> ORDER =
      Setting.integer("order", "The most bath spins in a cluster.", 1, ClusterLimits.ORDER);

  /**
   * The number of sampled states of the spins outside a cluster, whose Ising field it then feels.
   * It is refused if jump operators flip a spin that has a bond.
   */
  public static final Setting<Integer> BATH_STATES =
      Setting.integer(
          "bath-states",
          "The number of sampled states of the spins outside a cluster.",
          1,
          ClusterLimits.BATH_STATES);

  /** The error in ⟨S⟩ and each correlator that refinement aims for. */
  public static final Setting<Double> TARGET =
      Setting.real("target", "The error in ⟨S⟩ that refinement aims for.", 1e-14, 1).orElse(1e-3);

  private static final String NAME = "cce";

  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.SUBTREES,
          Feature.MIXED_STATES,
          Feature.KICKS,
          Feature.HIGHER_SPINS,
          Feature.QUADRATIC_TERMS,
          Feature.QUBIT_LEVELS,
          Feature.LOOPS,
          Feature.JUMPS,
          Feature.SEQUENCES);

  /** Creates the observer. */
  public ClusterObserver() {}

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(ORDER, BATH_STATES, TARGET);
  }

  @Override
  public Set<Feature> features(String name) {
    return FEATURES;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        FEATURES,
        model,
        () -> {
          try {
            return Support.at(ClusterRun.cost(model, request(options), options));
          } catch (UnsupportedModelException refusal) {
            return Support.refused(String.valueOf(refusal.getMessage()));
          }
        });
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return SolverChecks.run(
        this,
        names,
        model,
        () -> {
          ClusterRun run;
          try {
            run = new ClusterRun(model, request(options), options);
          } catch (UnsupportedModelException refusal) {
            throw SolverChecks.refusal(NAME, String.valueOf(refusal.getMessage()));
          }
          DoubleFunction<Reading> readings = run.solve(NAME);
          List<Reading> rows = Rows.byTime(model, names, (time, name) -> readings.apply(time));
          return Observation.of(
                  model,
                  options,
                  rows,
                  Rows.solvers(names, name -> "the cluster-correlation expansion"))
              .withWarnings(
                  options.get(ORDER).isPresent()
                      ? List.of()
                      : missedTarget(rows, options.get(TARGET).orElseThrow()));
        });
  }

  private static ClusterRun.Request request(Options options) {
    return new ClusterRun.Request(
        options.get(ORDER).orElse(0),
        options.get(BATH_STATES).orElse(0),
        options.get(TARGET).orElseThrow());
  }

  private static List<String> missedTarget(List<Reading> rows, double target) {
    return rows.stream()
        .filter(row -> row.errorEstimate() > 2 * target)
        .mapToDouble(Reading::time)
        .min()
        .stream()
        .mapToObj(
            time ->
                "cce stopped refining with an estimate of over twice its target of %s, first at t = %s"
                    .formatted(ErrorText.number(target), ErrorText.number(time)))
        .toList();
  }
}
