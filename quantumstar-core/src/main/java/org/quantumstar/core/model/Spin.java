package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
   * diagonal, or nine, row by row, with the parent's axes as rows.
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
    return copy;
  }
}
