package org.quantumstar.core.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.recipe.QubitRoot;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.SiteAddress;

/**
 * Some coupled, driven spins, their initial product state, and the times of interest:
 *
 * <pre>H(t) = Σ_i b_i(t)·S_i + Σ_i S_iᵀ Q_i(t) S_i + Σ_bonds S_1ᵀ K(t) S_2,   ħ = 1.</pre>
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
  private final Map<ModelBuilder.RootLevels, Model> withSpinHalfRoot =
      new EnumMap<>(ModelBuilder.RootLevels.class);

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

  /**
   * Returns a model with other spins and times. Its builder is still this one's. {@code Unrolling}
   * calls this by name.
   */
  Model with(Recipe other, double[] outputs) {
    return new Model(parts, values, outputs.clone(), other, List.of());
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

  /** Returns the unit of lengths, if the model has one. */
  public Optional<String> lengthUnit() {
    return Optional.ofNullable(parts.lengthUnit);
  }

  /** Returns the unit of the magnetic field, if the model has one. */
  public Optional<String> fieldUnit() {
    return Optional.ofNullable(parts.fieldUnit);
  }

  /**
   * Returns a parameter's unit, if its uses show one. They do where it stands alone as a time, a
   * length, a magnetic field or a frequency, or is only multiplied by sines and cosines there.
   */
  public Optional<String> parameterUnit(String name) {
    return ParameterUnits.of(name, parts);
  }

  /**
   * Returns whether the model uses anything beyond a tree of spins ½ in given fields: bonds, a
   * magnetic field, or a key such as {@code spin}, {@code isotope} or {@code sequence}. The command
   * line then defaults to {@code auto}.
   */
  public boolean usesRealSpinsOrBonds() {
    return !parts.bonds.isEmpty()
        || !parts.magneticField.isEmpty()
        || parts.lengthUnit != null
        || parts.fieldUnit != null
        || parts.spins.stream().anyMatch(Spin::isRealSpin);
  }

  /**
   * Returns the model with one output time, and with the pulses of its sequences for that time as
   * kicks.
   */
  public Model withSequencesAsKicks(double time) {
    ModelBuilder other = toBuilder().at(time);
    other.sequenceTime = time;
    return other.build();
  }

  /**
   * Returns the same model with a spin ½ as its root, if the root has {@code levels} that nothing
   * mixes with its others, as for a secular NV centre in an axial field. That is exact. Otherwise
   * it returns this model. The mean energy of the two levels, which only an amplitude sees, becomes
   * that of one more spin, which is uncoupled.
   */
  public Model withRootAsSpinHalf() {
    return withRoot(ModelBuilder.RootLevels.TWO_WITH_PHASE);
  }

  /**
   * Returns {@link #withRootAsSpinHalf} without the further spin. Expectation values stay the same,
   * and amplitudes change by a phase.
   */
  public Model withRootAsSpinHalfUpToPhase() {
    return withRoot(ModelBuilder.RootLevels.TWO);
  }

  private synchronized Model withRoot(ModelBuilder.RootLevels levels) {
    return !QubitRoot.appliesTo(recipe)
        ? this
        : withSpinHalfRoot.computeIfAbsent(
            levels,
            key -> {
              ModelBuilder other = toBuilder();
              other.qubitRoot = key;
              return other.build();
            });
  }

  /**
   * Returns the same spins and Hamiltonian with another spin as the root, which is the one that an
   * observer reads. The spins between the two roots hang the other way. Names, indices and random
   * draws stay as they are, and spins are still made on demand.
   *
   * @throws IllegalArgumentException if the spin is not one of this model's, or this model has
   *     already been given another root
   */
  public Model rootedAt(Site spin) {
    if (!Recipe.of(spin).equals(recipe)) {
      throw new IllegalArgumentException(spin + " is a spin of another model");
    }
    if (spin.parent().isEmpty()) {
      return this;
    }
    if (parts.root != null) {
      throw new IllegalArgumentException(
          "this model has been given another root; start from the model as it was written");
    }
    ModelBuilder other = toBuilder();
    other.root = SiteAddress.of(spin);
    other.qubitRoot = ModelBuilder.RootLevels.ALL;
    return other.build();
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

  /** Returns whether the model was written with {@code bonds}, whether or not they form loops. */
  public boolean hasBonds() {
    return !parts.bonds.isEmpty();
  }

  /** Returns the first grid among the model's bonds, if there is one. */
  public Optional<GridShape> grid() {
    return recipe.geometry().grid();
  }

  /**
   * Returns the position of one of this model's spins, in the length unit, unless its entry has
   * none or hangs from several spins.
   */
  public Optional<Vector3D> position(Site spin) {
    return recipe.geometry().position(spin);
  }

  /** Returns the spins, bonds and features, as a solver reads them. */
  public SpinSystem system() {
    return recipe;
  }
}
