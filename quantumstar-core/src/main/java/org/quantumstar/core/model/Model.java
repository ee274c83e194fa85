package org.quantumstar.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quantumstar.core.internal.recipe.Recipe;

/**
 * A tree of driven spins, its initial product state, and the times of interest:
 *
 * <pre>H(t) = Σ_i b_i(t)·S_i + Σ_edges S_parentᵀ K(t) S_child,   S = σ/2,   ħ = 1.</pre>
 *
 * <p>A model holds templates, counts and tables, and makes its spins when a method asks. Its size
 * in memory does not grow with a count. Immutable and thread-safe.
 *
 * <pre>{@code
 * Model model = Model.builder()
 *     .spin(Spin.named("hub").state(State.angles(1.0, 0.3)))
 *     .spin(Spin.named("leaf").parent("hub").count(24).state(State.UP).coupling(1.0 / 24))
 *     .end(3).samples(4)
 *     .build();
 * }</pre>
 */
public final class Model {
  private final ModelBuilder parts;
  private final Map<String, Double> values;
  private final double[] times;
  private final Recipe recipe;
  private final List<String> warnings;

  Model(
      ModelBuilder parts,
      Map<String, Double> values,
      double[] times,
      Recipe recipe,
      List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.parts = parts;
    this.values = Collections.unmodifiableMap(values);
    this.times = times;
    this.recipe = recipe;
  }

  /** Starts an empty model. */
  public static ModelBuilder builder() {
    return new ModelBuilder();
  }

  /** Returns a builder with this model's parts, to make a variant of it. */
  public ModelBuilder toBuilder() {
    return parts.copy();
  }

  /** Returns the output times, in the order in which they were asked for. */
  public double[] times() {
    return times.clone();
  }

  /** Returns the latest output time. */
  public double end() {
    return recipe.end();
  }

  /** Returns every parameter as it was written, in order, apart from those that are null. */
  public Map<String, Formula> parameters() {
    Map<String, Formula> given = new LinkedHashMap<>(parts.parameters);
    given.values().removeIf(formula -> formula.isNull(parts.parameters::containsKey));
    return Collections.unmodifiableMap(given);
  }

  /**
   * Returns a sentence for each thing in the model that is valid, but may not be what was meant.
   * Results from {@code Methods} and {@code Observers} list these first among their own warnings.
   */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the values of the parameters that do not depend on time, in order. */
  public Map<String, Double> parameterValues() {
    return values;
  }

  /** Returns the seed of the random variables. */
  public long seed() {
    return parts.seed;
  }

  /** Returns the laboratory units, if there are any. */
  public Optional<Units> units() {
    return Optional.ofNullable(parts.units);
  }

  /** Returns the number of spins, root included. It is a double as trees outgrow a long. */
  public double spinCount() {
    return recipe.summary().spins();
  }

  /** Returns the times inside the window at which a drive is not smooth or a kick acts, rising. */
  public double[] breakpoints() {
    return recipe.breakpoints().stream()
        .filter(cut -> (cut.time() > 0 && cut.time() < end()) || !cut.kicks().isEmpty())
        .mapToDouble(Breakpoint::time)
        .toArray();
  }

  /** Returns the spins, bonds and features, as a solver reads them. */
  public SpinSystem system() {
    return recipe;
  }
}
