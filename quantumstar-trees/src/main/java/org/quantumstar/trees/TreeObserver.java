package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.star.StarCosts;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.gaussian.ClosedMessages;
import org.quantumstar.trees.internal.gaussian.ClosedTreeVertex;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;

/**
 * The root's ⟨S⟩ and correlators in a tree by {@code l0} and {@code g1}, from Gaussian messages on
 * the closed time contour.
 *
 * <pre>{@code
 * Observation seen = new TreeObserver().observe(List.of("g1"), model, Options.defaults());
 * }</pre>
 *
 * <p>One walk over the tree gives both levels at all output times. This class has no state, and is
 * thread-safe.
 */
public final class TreeObserver implements Observer {
  /** Creates the observer. */
  public TreeObserver() {}

  @Override
  public List<String> names() {
    return Diagnosis.LEVELS.subList(0, 2);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return SolverChecks.onPanels(
        features(name),
        model,
        scale -> TreeHierarchy.cost(scale, StarCosts.expectations(scale, 2), 3),
        () -> {});
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    List<Reading> rows =
        Readout.run(this, names, model, options, () -> solve(names, model, options));
    return Observation.of(model, options, rows, Rows.solvers(names, name -> "Gaussian messages"));
  }

  private List<Reading> solve(List<String> names, Model model, Options options) {
    SpinSystem system = model.system();
    Grid window = Grid.of(system.breakpoints());
    Readout readout = new Readout(InitialState.of(system.root().values()), options);
    long total = TreeHierarchy.vertices(system);
    Lanes lanes = GaussianMessages.lanesFor(system, 10);
    double error = Math.min(Tolerances.LOOSEST_PER_SPIN, options.tolerance(model)) / 4;
    ClosedTreeVertex root =
        ClosedMessages.solve(
            system,
            new SharedGrid(window.upTo(window.position(model.end())), lanes, error),
            readout.columns(),
            options.threads(),
            done -> options.progress().report("messages", Math.min(total, done), total));
    return Rows.byTime(
        model, names, (time, name) -> root.reading(time, name, names().indexOf(name), readout));
  }
}
