package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a model: a template for a spin, and a rule for how many copies of it hang from each
 * copy of its parent. It has the keys of an entry of {@code spins} in a model file.
 *
 * <p>This is a mutable builder, not safe to share between threads. A model takes a snapshot of it.
 */
public final class Spin {
  final String name;
  Location location = Location.UNKNOWN;
  @Nullable String parent;
  Location parentLocation = Location.UNKNOWN;
  @Nullable Formula count;
  @Nullable Table table;
  List<String> links = List.of();
  final Map<String, Distribution> random = new LinkedHashMap<>();
  final Map<String, Formula> let = new LinkedHashMap<>();
  @Nullable Formula where;
  @Nullable State state;
  List<Formula> field = List.of(Formula.ZERO, Formula.ZERO, Formula.ZERO);
  final List<Kick> kicks = new ArrayList<>();
  List<Formula> coupling = List.of();
  @Nullable Message message;
  @Nullable Formula spin;
  List<Formula> quadratic = List.of();
  final List<Jump> jumps = new ArrayList<>();
  @Nullable Relaxation relaxation;
  Location relaxationLocation = Location.UNKNOWN;
  List<Formula> levels = List.of();
  boolean secular;
  PulseSequence.Kind sequenceKind = PulseSequence.Kind.CPMG;
  @Nullable Formula sequenceCount;
  @Nullable Formula gamma;
  @Nullable String isotope;
  @Nullable String isotopeColumn;
  Location isotopeLocation = Location.UNKNOWN;
  final Map<String, Formula> abundance = new LinkedHashMap<>();
  List<Formula> position = List.of();
  @Nullable Crystal crystal;
  @Nullable String draws;

  record Jump(JumpOperator operator, Formula rate) {}

  private Spin(String name) {
    this.name = name;
  }

  /** Starts an entry. It needs a state and, unless it is the root, a parent and a coupling. */
  public static Spin named(String name) {
    return new Spin(name);
  }

  /** Sets the place that errors in this entry should name. */
  public Spin writtenAt(Location place) {
    location = place;
    return this;
  }

  /** Names the entry that this one hangs from. */
  public Spin parent(String parentName) {
    return parent(parentName, Location.UNKNOWN);
  }

  /** As {@link #parent(String)}, with the place to name if there is no such entry. */
  public Spin parent(String parentName, Location place) {
    parent = parentName;
    parentLocation = place;
    return this;
  }

  /** Sets the number of copies under each copy of the parent: a whole number, by default 1. */
  public Spin count(Formula copies) {
    count = copies;
    return this;
  }

  /** As {@link #count(Formula)}, for a number. */
  public Spin count(long copies) {
    return count(Formula.of((double) copies));
  }

  /** As {@link #count(Formula)}, for an expression. */
  public Spin count(String copies) {
    return count(Formula.of(copies));
  }

  /** Makes one copy per row, in place of a count. Each numeric column becomes a variable. */
  public Spin table(Table rows) {
    table = rows;
    return this;
  }

  /** Makes the table's rows a tree. Rows with an empty parent cell hang from the parent entry. */
  public Spin links(String idColumn, String parentColumn) {
    links = List.of(idColumn, parentColumn);
    return this;
  }

  /** Adds a variable that is drawn once per copy. */
  public Spin random(String variable, Distribution law) {
    random.put(variable, law);
    return this;
  }

  /** Adds a variable that is computed per copy. It may use the entry's other variables. */
  public Spin let(String variable, Formula value) {
    let.put(variable, value);
    return this;
  }

  /** As {@link #let(String, Formula)}, for an expression. */
  public Spin let(String variable, String value) {
    return let(variable, Formula.of(value));
  }

  /** Leaves out the copies for which the condition is zero. */
  public Spin where(Formula condition) {
    where = condition;
    return this;
  }

  /** As {@link #where(Formula)}, for an expression. */
  public Spin where(String condition) {
    return where(Formula.of(condition));
  }

  /** Sets the initial state. */
  public Spin state(State initial) {
    state = initial;
    return this;
  }

  /** Sets the field b(t) of the term b·S. The default is zero. */
  public Spin field(Formula x, Formula y, Formula z) {
    field = List.of(x, y, z);
    return this;
  }

  /** As {@link #field(Formula, Formula, Formula)}, for numbers. */
  public Spin field(double x, double y, double z) {
    field = Formula.all(x, y, z);
    return this;
  }

  /** As {@link #field(Formula, Formula, Formula)}, for expressions. */
  public Spin field(String x, String y, String z) {
    field = Formula.all(x, y, z);
    return this;
  }

  /** Adds a kick or a train. Kicks at the same time act in the order in which they were added. */
  public Spin kick(Kick kick) {
    kicks.add(kick);
    return this;
  }

  /**
   * Sets the coupling K(t) of the term S_parentᵀ K S: one value if it is isotropic, three if it is
   * diagonal, or nine, row by row, with the parent's axes as rows. The one expression {@code
   * dipolar} stands for the dipolar tensor of the two spins.
   */
  public Spin coupling(Formula... entries) {
    coupling = List.of(entries);
    return this;
  }

  /** As {@link #coupling(Formula...)}, for numbers. */
  public Spin coupling(double... entries) {
    coupling = Formula.all(entries);
    return this;
  }

  /** As {@link #coupling(Formula...)}, for expressions. */
  public Spin coupling(String... entries) {
    coupling = Formula.all(entries);
    return this;
  }

  /** Chooses the type of message that this spin sends to its parent. */
  public Spin message(Message choice) {
    message = choice;
    return this;
  }

  /**
   * Adds the jump operator √rate · S^operator. The rate is per unit of time, and is never
   * multiplied by 2π.
   */
  public Spin jump(JumpOperator operator, Formula rate) {
    jumps.add(new Jump(operator, rate));
    return this;
  }

  /** As {@link #jump(JumpOperator, Formula)}, for a number. */
  public Spin jump(JumpOperator operator, double rate) {
    return jump(operator, Formula.of(rate));
  }

  /** Gives a spin ½ the jump operators of Bloch's equations, besides any others. */
  public Spin relaxation(Relaxation times) {
    return relaxation(times, Location.UNKNOWN);
  }

  /** As {@link #relaxation(Relaxation)}, with the place where it was written, for errors. */
  public Spin relaxation(Relaxation times, Location place) {
    relaxation = times;
    relaxationLocation = place;
    return this;
  }

  /** Sets S. The default is the isotope's, or else ½. */
  public Spin spin(Formula size) {
    spin = size;
    return this;
  }

  /** As {@link #spin(Formula)}, for a number. */
  public Spin spin(double size) {
    return spin(Formula.of(size));
  }

  /**
   * Sets the Q of the term SᵀQS: three diagonal values, or nine, of which the symmetric part
   * counts.
   */
  public Spin quadratic(Formula... entries) {
    quadratic = List.of(entries);
    return this;
  }

  /** As {@link #quadratic(Formula...)}, for numbers. */
  public Spin quadratic(double... entries) {
    quadratic = Formula.all(entries);
    return this;
  }

  /**
   * Names two levels of S_z as a qubit. The Hamiltonian keeps all levels, but the state, the kicks,
   * the sequence and the reported values refer to the qubit, as to a spin ½.
   */
  public Spin levels(Formula up, Formula down) {
    levels = List.of(up, down);
    return this;
  }

  /** As {@link #levels(Formula, Formula)}, for numbers. */
  public Spin levels(double up, double down) {
    return levels(Formula.of(up), Formula.of(down));
  }

  /** Sets whether only this spin's S_z enters its couplings. */
  public Spin secular(boolean onlyZ) {
    secular = onlyZ;
    return this;
  }

  /**
   * Gives the spin a {@link PulseSequence} of so many pulses, or blocks for XY8. With 0 there is
   * none.
   */
  public Spin sequence(PulseSequence.Kind kind, Formula number) {
    sequenceKind = kind;
    sequenceCount = number;
    return this;
  }

  /** As {@link #sequence(PulseSequence.Kind, Formula)}, for a number. */
  public Spin sequence(PulseSequence.Kind kind, int number) {
    return sequence(kind, Formula.of(number));
  }

  /**
   * Sets the gyromagnetic ratio, in the frequency unit per field unit. The default is the
   * isotope's.
   */
  public Spin gamma(Formula ratio) {
    gamma = ratio;
    return this;
  }

  /** As {@link #gamma(Formula)}, for a number. */
  public Spin gamma(double ratio) {
    return gamma(Formula.of(ratio));
  }

  /**
   * Names an {@link Isotope}, or an element. For an element, each copy draws an isotope, and those
   * without a spin are dropped.
   */
  public Spin isotope(String label) {
    return isotope(label, Location.UNKNOWN);
  }

  /** As {@link #isotope(String)}, with the place to name if there is no such isotope. */
  public Spin isotope(String label, Location place) {
    isotope = label;
    isotopeColumn = null;
    isotopeLocation = place;
    return this;
  }

  /** Takes each copy's isotope or element from a column of the table. */
  public Spin isotopeColumn(String column) {
    isotope = null;
    isotopeColumn = column;
    return this;
  }

  /**
   * Sets an isotope's share of its element, from 0 to 1. The others keep their natural proportions.
   */
  public Spin abundance(String label, Formula share) {
    abundance.put(label, share);
    return this;
  }

  /** As {@link #abundance(String, Formula)}, for a number. */
  public Spin abundance(String label, double share) {
    return abundance(label, Formula.of(share));
  }

  /** Sets the position, in the length unit. */
  public Spin position(Formula x, Formula y, Formula z) {
    position = List.of(x, y, z);
    return this;
  }

  /** As {@link #position(Formula, Formula, Formula)}, for numbers. */
  public Spin position(double x, double y, double z) {
    position = Formula.all(x, y, z);
    return this;
  }

  /** As {@link #position(Formula, Formula, Formula)}, for expressions. */
  public Spin position(String x, String y, String z) {
    position = Formula.all(x, y, z);
    return this;
  }

  /** Makes one copy per lattice site, in place of a count or a table. */
  public Spin crystal(Crystal sites) {
    crystal = sites;
    return this;
  }

  /**
   * Sets the name that stands in for this entry's in the random generator, so that entries can
   * share their draws.
   */
  public Spin draws(String streamName) {
    draws = streamName;
    return this;
  }

  String drawsName() {
    return Objects.requireNonNullElse(draws, name);
  }

  boolean hasIsotope() {
    return isotope != null || isotopeColumn != null || crystal != null;
  }

  /** Returns whether it uses more than a spin ½ in a field needs. */
  boolean isRealSpin() {
    return Stream.of(
                spin, sequenceCount, gamma, draws, relaxation, state == null ? null : state.level)
            .anyMatch(Objects::nonNull)
        || !Stream.of(quadratic, levels, position, jumps).allMatch(List::isEmpty)
        || secular
        || hasIsotope();
  }

  Spin snapshot() {
    Spin copy = new Spin(name);
    copy.location = location;
    copy.parent = parent;
    copy.parentLocation = parentLocation;
    copy.count = count;
    copy.table = table;
    copy.links = links;
    copy.random.putAll(random);
    copy.let.putAll(let);
    copy.where = where;
    copy.state = state;
    copy.field = field;
    copy.kicks.addAll(kicks);
    copy.coupling = coupling;
    copy.message = message;
    copy.spin = spin;
    copy.quadratic = quadratic;
    copy.jumps.addAll(jumps);
    copy.relaxation = relaxation;
    copy.relaxationLocation = relaxationLocation;
    copy.levels = levels;
    copy.secular = secular;
    copy.sequenceKind = sequenceKind;
    copy.sequenceCount = sequenceCount;
    copy.gamma = gamma;
    copy.isotope = isotope;
    copy.isotopeColumn = isotopeColumn;
    copy.isotopeLocation = isotopeLocation;
    copy.position = position;
    copy.crystal = crystal;
    copy.draws = draws;
    copy.abundance.putAll(abundance);
    return copy;
  }
}
