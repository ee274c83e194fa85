package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.SiteAddress;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * Collects the parts of a {@link Model}. Each setter replaces what was set before, so a builder
 * that was read from a file can be adjusted before it is built. Not safe to share between threads.
 */
public final class ModelBuilder {
  Location location = Location.UNKNOWN;
  final Map<String, Formula> parameters = new LinkedHashMap<>();
  final Map<String, Waveform> waveforms = new LinkedHashMap<>();
  final List<Spin> spins = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  @Nullable Units units;
  @Nullable Formula end;
  @Nullable Formula samples;
  List<Formula> times = List.of();
  List<Formula> breakpoints = List.of();
  long seed;
  final List<Bonds> bonds = new ArrayList<>();
  List<Formula> magneticField = List.of();
  @Nullable String lengthUnit;
  @Nullable String fieldUnit;

  /** The output time for which sequences are written out as kicks, if they are. */
  @Nullable Double sequenceTime;

  RootLevels qubitRoot = RootLevels.ALL;

  /** The spin that takes the place of the written root: see {@link Model#rootedAt}. */
  @Nullable SiteAddress root;

  /** Which levels a root keeps whose qubit cannot leak: see {@link Model#withRootAsSpinHalf}. */
  enum RootLevels {
    ALL,
    TWO,
    TWO_WITH_PHASE
  }

  ModelBuilder() {}

  /** Sets the place that errors in the model as a whole should name. */
  public ModelBuilder writtenAt(Location place) {
    location = place;
    return this;
  }

  /** Defines a parameter, which may use other parameters, waveforms and {@code t}. */
  public ModelBuilder parameter(String name, Formula value) {
    parameters.put(name, value);
    return this;
  }

  /** As {@link #parameter(String, Formula)}, for a number. */
  public ModelBuilder parameter(String name, double value) {
    return parameter(name, Formula.of(value));
  }

  /** As {@link #parameter(String, Formula)}, for an expression. */
  public ModelBuilder parameter(String name, String value) {
    return parameter(name, Formula.of(value));
  }

  /**
   * Replaces a parameter, as {@code --set} does.
   *
   * @throws ModelException if there is none of that name
   */
  public ModelBuilder set(String name, Formula value) {
    if (!parameters.containsKey(name)) {
      String hint = ErrorText.suggest(name, parameters.keySet());
      String known = parameters.isEmpty() ? "none" : String.join(", ", parameters.keySet());
      throw new ModelException(
          value.location.orElse(location),
          "the model has no parameter " + ErrorText.quote(name) + " (it has " + known + ")" + hint);
    }
    return parameter(name, value);
  }

  /** As {@link #set(String, Formula)}, for a number. */
  public ModelBuilder set(String name, double value) {
    return set(name, Formula.of(value));
  }

  /** Defines a waveform. */
  public ModelBuilder waveform(String name, Waveform waveform) {
    waveforms.put(name, waveform);
    return this;
  }

  /** Sets laboratory units. Without them, numbers are used as they stand. */
  public ModelBuilder units(Units laboratory) {
    units = laboratory;
    return this;
  }

  /** Sets the unit of positions and distances: {@code nm} or {@code angstrom}. */
  public ModelBuilder lengthUnit(String unit) {
    lengthUnit =
        Units.known(
            unit.strip().matches("(?iu)\\u00c5|\\u212b|[a\\u00e5]ngstr[o\\u00f6]ms?")
                ? "angstrom"
                : unit,
            "length",
            Scales.LENGTHS);
    return this;
  }

  /** Sets the unit of the magnetic field: {@code T}, {@code mT} or {@code G}. */
  public ModelBuilder fieldUnit(String unit) {
    fieldUnit = Units.known(unit, "field", Scales.FIELDS);
    return this;
  }

  Scales scales() {
    return new Scales(units, lengthUnit, fieldUnit);
  }

  /** Sets the magnetic field B(t), which adds −γB to the field of every spin that has a γ. */
  public ModelBuilder magneticField(Formula x, Formula y, Formula z) {
    magneticField = List.of(x, y, z);
    return this;
  }

  /** As {@link #magneticField(Formula, Formula, Formula)}, for numbers. */
  public ModelBuilder magneticField(double x, double y, double z) {
    magneticField = Formula.all(x, y, z);
    return this;
  }

  /**
   * Adds further couplings, as they are now. They may form loops. With them, any entry may lack a
   * parent and still have many copies. The root is then the first copy of the first such entry.
   */
  public ModelBuilder bonds(Bonds item) {
    bonds.add(item.snapshot());
    return this;
  }

  /**
   * Asks for equally spaced times from 0 to this one. Unless {@link #samples} says how many, there
   * are as many as {@link #at} listed (where one means the end alone), or else 21.
   */
  public ModelBuilder end(Formula last) {
    end = last;
    return this;
  }

  /** As {@link #end(Formula)}, for a number. */
  public ModelBuilder end(double last) {
    return end(Formula.of(last));
  }

  /** Asks for so many equally spaced times, from 0 to the end or to the latest listed time. */
  public ModelBuilder samples(Formula number) {
    samples = number;
    return this;
  }

  /** As {@link #samples(Formula)}, for a number. */
  public ModelBuilder samples(int number) {
    return samples(Formula.of(number));
  }

  /** Asks for exactly these times, in this order. Evolution always starts at 0. */
  public ModelBuilder at(List<Formula> listed) {
    times = List.copyOf(listed);
    end = null;
    samples = null;
    return this;
  }

  /** As {@link #at(List)}, for numbers. */
  public ModelBuilder at(double... listed) {
    return at(Formula.all(listed));
  }

  /** Declares times at which some drive changes abruptly, beyond those that expressions show. */
  public ModelBuilder breakpoints(List<Formula> listed) {
    breakpoints = List.copyOf(listed);
    return this;
  }

  /** As {@link #breakpoints(List)}, for numbers. */
  public ModelBuilder breakpoints(double... listed) {
    return breakpoints(Formula.all(listed));
  }

  /** Sets the seed of the random variables. The default is 0. */
  public ModelBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** Adds an entry, as it is now. Entries may come in any order. */
  public ModelBuilder spin(Spin entry) {
    spins.add(entry.snapshot());
    return this;
  }

  /** Adds a sentence to {@link Model#warnings}, as a reader does for what it finds doubtful. */
  public ModelBuilder warning(String sentence) {
    warnings.add(sentence);
    return this;
  }

  /**
   * Checks the parts and returns the model.
   *
   * @throws ModelException if they do not form one
   */
  public Model build() {
    return new ModelCompiler(copy()).compile();
  }

  /** Returns a builder with the same parts, which changes independently of this one. */
  public ModelBuilder copy() {
    ModelBuilder copy = new ModelBuilder();
    copy.location = location;
    copy.parameters.putAll(parameters);
    copy.waveforms.putAll(waveforms);
    copy.spins.addAll(spins);
    copy.warnings.addAll(warnings);
    copy.units = units;
    copy.end = end;
    copy.samples = samples;
    copy.times = times;
    copy.breakpoints = breakpoints;
    copy.seed = seed;
    copy.bonds.addAll(bonds);
    copy.magneticField = magneticField;
    copy.lengthUnit = lengthUnit;
    copy.fieldUnit = fieldUnit;
    copy.sequenceTime = sequenceTime;
    copy.qubitRoot = qubitRoot;
    copy.root = root;
    return copy;
  }
}
