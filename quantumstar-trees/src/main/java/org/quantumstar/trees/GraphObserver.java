package org.quantumstar.trees;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.AnySpinObserver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.covariance.GraphReadings;

/**
 * Any spins' ⟨S⟩ and correlators on a graph with loops, or in any model of spins ½ with jump
 * operators, by {@code l0} and {@code g1}. L0 is the Landau-Lifshitz equation, with the damping of
 * Bloch's. G1 adds the shift of the mean that the spins' covariance drives. The setting {@code
 * range} keeps that covariance up to so many bonds apart, or {@code all} of it, and is by default
 * chosen to meet ε.
 *
 * <pre>{@code
 * Options options = Options.defaults().with("range", "2");
 * List<Site> spins = model.system().sites().toList();
 * List<Observation> each = new GraphObserver().observe(List.of("g1"), model, options, spins);
 * }</pre>
 *
 * <p>One pass gives both levels for all spins at all output times. This class has no state, and is
 * thread-safe.
 */
public final class GraphObserver implements AnySpinObserver {
  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.LOOPS,
          Feature.SUBTREES,
          Feature.MIXED_STATES,
          Feature.DRIVES,
          Feature.KICKS,
          Feature.JUMPS);

  /** Creates the observer. */
  public GraphObserver() {}

  @Override
  public List<String> names() {
    return GraphReadings.levels();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(LoopRange.SETTING);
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
        () ->
            model.system().features().contains(Feature.LOOPS)
                    || model.system().features().contains(Feature.JUMPS)
                ? GraphReadings.support(model, options)
                : Support.refused(ErrorText.NOT_A_GRAPH + ", or spins with jump operators"));
  }

  @Override
  public List<Observation> observe(
      List<String> names, Model model, Options options, List<Site> spins) {
    List<List<Reading>> readings =
        SolverChecks.run(
            this,
            names,
            model,
            () -> {
              names.forEach(name -> SolverChecks.require(name, support(name, model, options)));
              return new GraphReadings(names, model, options).of(spins);
            });
    Map<String, String> solvers = Rows.solvers(names, name -> "mean field and covariance");
    return readings.stream().map(rows -> Observation.of(model, options, rows, solvers)).toList();
  }

  // Written out, since japicmp does not find the default of a subinterface.
  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return AnySpinObserver.super.observe(names, model, options);
  }
}
