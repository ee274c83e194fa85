package org.quantumstar.core.internal.solve;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/**
 * The checks that the libraries' solvers make when they are called directly, and not through {@link
 * Solvers}.
 */
public final class SolverChecks {

  private SolverChecks() {}

  /**
   * Does a solver's work, if it answers to the names and knows the model's features.
   *
   * @throws UnsupportedModelException if it does not
   * @throws ModelException if the window turns out to need too many panels
   */
  public static <T> T run(Solver solver, List<String> names, Model model, Supplier<T> work) {
    for (String name : names) {
      if (!solver.names().contains(name)) {
        throw new IllegalArgumentException(
            "this solver answers to %s, but not to %s"
                .formatted(String.join(", ", solver.names()), ErrorText.quote(name)));
      }
      requireFeatures(name, solver.features(name), model);
    }
    return withinPanelLimit(
        model,
        () -> {
          Grid.allow(ModelScale.of(model).drivePanels());
          return work.get();
        });
  }

  /**
   * Returns whether a solver that works on time panels knows a model's features, and its cost. Its
   * {@linkplain Support#withCheck check} refuses too many panels, and then runs {@code further}.
   */
  public static Support onPanels(
      Set<Feature> known, Model model, ToDoubleFunction<ModelScale> cost, Runnable further) {
    return Support.ifKnown(
        known,
        model,
        () -> {
          ModelScale scale = ModelScale.of(model);
          return Support.at(cost.applyAsDouble(scale))
              .withCheck(() -> checkPanels(model, scale, further));
        });
  }

  private static void checkPanels(Model model, ModelScale scale, Runnable further) {
    withinPanelLimit(
        model,
        () -> {
          Grid.allow(Math.max(scale.drivePanels(), scale.panels() / 2));
          further.run();
          return scale;
        });
  }

  /** Throws {@link UnsupportedModelException} if a model has a feature that is not known. */
  public static void requireFeatures(String who, Set<Feature> known, Model model) {
    require(who, Support.ifKnown(known, model, () -> Support.at(0)));
  }

  /** Throws {@link UnsupportedModelException} for a refusal. */
  public static void require(String who, Support support) {
    if (!support.isSupported()) {
      throw refusal(who, support.reason());
    }
  }

  public static UnsupportedModelException refusal(String who, String reason) {
    return new UnsupportedModelException(who + " cannot do this model: " + reason);
  }

  /** Does some work, and reports a need for too many panels as a fault of the model. */
  public static <T> T withinPanelLimit(Model model, Supplier<T> work) {
    try {
      return work.get();
    } catch (Grid.TooFine tooFine) {
      ModelException fault =
          new ModelException(
              Entry.of(model.system().root()).location(), String.valueOf(tooFine.getMessage()));
      fault.initCause(tooFine);
      throw fault;
    }
  }
}
