package org.quantumstar.trees;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.contour.Readout;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.trees.internal.gaussian.ClosedMessages;
import org.quantumstar.trees.internal.gaussian.ClosedSpin;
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
    return Support.at(TreeHierarchy.OPERATIONS_PER_SPIN * model.spinCount());
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    Map<String, String> solvers = new LinkedHashMap<>();
    for (String name : names) {
      if (!names().contains(name)) {
        throw new IllegalArgumentException(
            "Gaussian messages observe by l0 and g1, but not by " + Words.quote(name));
      }
      solvers.put(name, "Gaussian messages");
    }
    Recipe recipe = Recipe.of(model);
    Grid window = Grid.of(recipe.schedule());
    Readout start = new Readout(Mixture.of(new Site(recipe.root())), options);
    ClosedSpin root = null;
    List<Reading> rows = new ArrayList<>();
    for (double time : model.times()) {
      if (window.moment(time).equals(Moment.START)) {
        names.forEach(name -> rows.add(start.atStart(time, name)));
        continue;
      }
      if (root == null) {
        root = solve(model, window.upTo(window.moment(model.end())), start.columns(), options);
      }
      for (String name : names) {
        rows.add(root.reading(time, name, names().indexOf(name), options));
      }
    }
    return Observation.of(model, options, rows, solvers);
  }

  private static ClosedSpin solve(Model model, Grid grid, int columns, Options options) {
    Recipe recipe = Recipe.of(model);
    long total = TreeHierarchy.vertices(recipe);
    try {
      return ClosedMessages.solve(
          recipe,
          grid,
          GaussianMessages.lanesFor(recipe, 10),
          Math.min(1e-6, options.tolerance(model)) / 4,
          columns,
          options.threads(),
          done -> options.progress().report("messages", Math.min(total, done), total));
    } catch (Grid.TooFine tooFine) {
      throw new ModelException(
          recipe.root().entry().location(), String.valueOf(tooFine.getMessage()));
    }
  }
}
