package org.quantumstar.core.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One item of a model's {@code bonds}: a rule for which spins are coupled, and their coupling. Its
 * expressions see the parameters, its table's columns, each end's variables with the suffix {@code
 * _1} or {@code _2}, the distance {@code r}, and on a grid {@code axis}.
 *
 * <pre>{@code
 * Bonds.among("carbon").within(8).coupling("dipolar")
 * }</pre>
 *
 * <p>This is a mutable builder, not safe to share between threads. A model takes a snapshot of it.
 */
public final class Bonds {
  final String first;
  final String second;
  Location location = Location.UNKNOWN;
  @Nullable Formula within;
  List<Formula> grid = List.of();
  List<Boolean> periodic = List.of();
  @Nullable Formula degree;
  @Nullable Table table;
  List<String> ends = List.of();
  final Map<String, Distribution> random = new LinkedHashMap<>();
  final Map<String, Formula> let = new LinkedHashMap<>();
  @Nullable Formula where;
  List<Formula> coupling = List.of();

  private Bonds(String first, String second) {
    this.first = first;
    this.second = second;
  }

  /** Starts with each pair of one entry's copies, once, and the lower index first. */
  public static Bonds among(String entry) {
    return new Bonds(entry, entry);
  }

  /**
   * Starts with every copy of one entry and every copy of another. The rows of K belong to the
   * first.
   */
  public static Bonds between(String first, String second) {
    return new Bonds(first, second);
  }

  /** Sets the place that errors in these bonds should name. */
  public Bonds writtenAt(Location place) {
    location = place;
    return this;
  }

  /** Keeps only the pairs up to a distance apart. */
  public Bonds within(Formula distance) {
    within = distance;
    return this;
  }

  /** As {@link #within(Formula)}, for a number. */
  public Bonds within(double distance) {
    return within(Formula.of(distance));
  }

  /**
   * Lays the copies on a grid, with the last axis fastest, and joins each to its next neighbour
   * along each axis.
   *
   * @param wraps for each axis, whether it is periodic
   */
  public Bonds grid(List<Formula> size, List<Boolean> wraps) {
    if (size.isEmpty() || size.size() != wraps.size()) {
      throw new ModelException(
          location,
          "a grid needs a size along at least one axis, and 'periodic' once or for each axis");
    }
    grid = List.copyOf(size);
    periodic = List.copyOf(wraps);
    return this;
  }

  /** As {@link #grid(List, List)}, for numbers, with all axes periodic or none. */
  public Bonds grid(boolean wraps, int... size) {
    return grid(
        Arrays.stream(size).mapToObj(Formula::of).toList(),
        Collections.nCopies(size.length, wraps));
  }

  /**
   * Joins the copies by a random graph in which each has so many neighbours, drawn from the seed.
   */
  public Bonds regular(Formula neighbours) {
    degree = neighbours;
    return this;
  }

  /** As {@link #regular(Formula)}, for a number. */
  public Bonds regular(int neighbours) {
    return regular(Formula.of(neighbours));
  }

  /** Makes one bond per row, between the copies whose indices are in two columns. */
  public Bonds table(Table rows, String firstColumn, String secondColumn) {
    table = rows;
    ends = List.of(firstColumn, secondColumn);
    return this;
  }

  /** Adds a variable that is drawn once per bond. */
  public Bonds random(String variable, Distribution law) {
    random.put(variable, law);
    return this;
  }

  /** Adds a variable that is computed per bond. */
  public Bonds let(String variable, Formula value) {
    let.put(variable, value);
    return this;
  }

  /** Leaves out the bonds for which the condition is zero. */
  public Bonds where(Formula condition) {
    where = condition;
    return this;
  }

  /** Sets K(t), as {@link Spin#coupling(Formula...)} does. */
  public Bonds coupling(Formula... entries) {
    coupling = List.of(entries);
    return this;
  }

  /** As {@link #coupling(Formula...)}, for numbers. */
  public Bonds coupling(double... entries) {
    coupling = Formula.all(entries);
    return this;
  }

  /** As {@link #coupling(Formula...)}, for expressions. */
  public Bonds coupling(String... entries) {
    coupling = Formula.all(entries);
    return this;
  }

  Bonds snapshot() {
    Bonds copy = new Bonds(first, second);
    copy.location = location;
    copy.within = within;
    copy.grid = grid;
    copy.periodic = periodic;
    copy.degree = degree;
    copy.table = table;
    copy.ends = ends;
    copy.where = where;
    copy.coupling = coupling;

    copy.random.putAll(random);
    copy.let.putAll(let);
    return copy;
  }
}
