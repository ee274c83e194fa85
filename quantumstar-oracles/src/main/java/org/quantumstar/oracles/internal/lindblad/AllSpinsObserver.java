package org.quantumstar.oracles.internal.lindblad;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.AnySpinObserver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.statevector.Component;

/**
 * The oracle {@code lindblad} for several spins at once: one density matrix of the whole model
 * gives them all. Correlators need a pass for each spin, and are left to the oracle itself.
 * Thread-safe.
 */
public final class AllSpinsObserver implements AnySpinObserver {
  private static final LindbladOracle ORACLE = new LindbladOracle();

  @Override
  public List<String> names() {
    return List.of(ORACLE.name());
  }

  @Override
  public boolean isExact(String name) {
    return true;
  }

  @Override
  public Set<Feature> features(String name) {
    return ORACLE.features();
  }

  /** The 1% leaves a single spin to the oracle itself. */
  @Override
  public Support support(String name, Model model, Options options) {
    try {
      return Support.at(1.01 * plan(model, options).cost());
    } catch (NotApplicableException refusal) {
      return Support.refused(String.valueOf(refusal.getMessage()));
    }
  }

  private static DensityEvolution plan(Model model, Options options) {
    ModelChecks.requireKnown(ORACLE.features(), model);
    DensityEvolution evolution = new DensityEvolution(model, Component.whole(model.system()), 1);
    if (!options.correlators().isEmpty() || !model.system().features().contains(Feature.JUMPS)) {
      throw new NotApplicableException(
          "one pass for all spins needs jump operators, and gives no correlators");
    }
    OraclePlan.requireAffordable(evolution.cost());
    return evolution;
  }

  @Override
  public List<Observation> observe(
      List<String> names, Model model, Options options, List<Site> spins) {
    try {
      return SolverChecks.run(this, names, model, () -> solve(names, model, options, spins));
    } catch (NotApplicableException refusal) {
      throw SolverChecks.refusal(ORACLE.name(), String.valueOf(refusal.getMessage()));
    }
  }

  private static List<Observation> solve(
      List<String> names, Model model, Options options, List<Site> spins) {
    long started = System.nanoTime();
    DensityEvolution evolution = plan(model, options);
    DensityLayout layout = evolution.layout;
    var readout = new ReducedMatrices(layout, spins.stream().map(layout.sites::indexOf).toList());
    List<BlochSeries> each = spins.stream().map(spin -> new BlochSeries(model, spin)).toList();
    evolution
        .start(new TaskPool(options.threads()))
        .follow(
            layout.initialState(),
            readout,
            options.tolerance(model),
            (output, numbers, error) -> {
              for (int k = 0; k < each.size(); k++) {
                each.get(k).set(output, readout.matrix(numbers, k), error);
              }
            },
            ORACLE.progress(options));
    double seconds = Rows.secondsSince(started);
    return each.stream()
        .map(
            series ->
                Observation.of(
                        model,
                        options,
                        Rows.byTime(
                            model,
                            names,
                            (time, name) ->
                                series.row(time, name, options, seconds, layout.size())),
                        Rows.solvers(names, name -> name))
                    .withWarnings(
                        series.warnings(options.tolerance(model)).stream()
                            .map(warning -> ORACLE.name() + ": " + warning)
                            .toList()))
        .toList();
  }
}
