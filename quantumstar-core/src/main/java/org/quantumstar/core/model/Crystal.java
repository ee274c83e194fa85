package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * The lattice sites within a radius of the origin, which give an entry one copy each. Expressions
 * see a site's position as {@code x}, {@code y} and {@code z}, and its isotope is its element
 * unless the entry says otherwise.
 *
 * <pre>{@code
 * Crystal.preset("diamond", Formula.of(40)).z(1, 1, 1).without(0, 0, 0).without(0.25, 0.25, 0.25)
 * }</pre>
 *
 * <p>Immutable.
 */
public final class Crystal {
  /**
   * An atom of the cell.
   *
   * @param element its symbol, or an isotope
   * @param place its three cell coordinates
   */
  public record Atom(String element, List<Formula> place) {
    /** Copies the place, which must have three coordinates. */
    public Atom {
      place = sized(place, 3, "an atom's place");
    }
  }

  private static final List<String> PRESETS =
      List.of("diamond", "silicon", "GaAs", "4H-SiC", "hBN");

  /** The lattice vectors, row by row. */
  final List<Formula> cell;

  /** Whether they are in ångström, and not in the model's length unit. */
  final boolean inAngstrom;

  final List<Atom> basis;
  final Formula radius;
  final List<Formula> z;
  final List<List<Formula>> without;

  /** The latest sites, which the models of a sweep over seeds share. */
  final AtomicReference<@Nullable CrystalSites> latest = new AtomicReference<>();

  private Crystal(
      List<Formula> cell,
      boolean inAngstrom,
      List<Atom> basis,
      Formula radius,
      List<Formula> z,
      List<List<Formula>> without) {
    this.cell = cell;
    this.inAngstrom = inAngstrom;
    this.basis = List.copyOf(basis);
    this.radius = radius;
    this.z = z;
    this.without = without;
  }

  /**
   * Returns a crystal of one's own.
   *
   * @param cell the three lattice vectors in the length unit, row by row
   */
  public static Crystal of(List<Formula> cell, List<Atom> basis, Formula radius) {
    if (basis.isEmpty()) {
      throw new ModelException(Location.UNKNOWN, "a crystal's basis needs an atom");
    }
    return new Crystal(sized(cell, 9, "a cell"), false, basis, radius, List.of(), List.of());
  }

  /**
   * Returns {@code diamond}, {@code silicon}, {@code GaAs}, {@code 4H-SiC} or {@code hBN}, with its
   * lattice constants at room temperature.
   *
   * @throws ModelException for any other name
   */
  public static Crystal preset(String name, Formula radius) {
    double third = 1.0 / 3;
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "diamond" -> zincBlende(3.567, "C", "C", radius);
      case "silicon" -> zincBlende(5.431, "Si", "Si", radius);
      case "gaas" -> zincBlende(5.653, "Ga", "As", radius);
      case "4h-sic" ->
          withSublattices(
              hexagonal(3.0805, 10.0848),
              "Si",
              "C",
              radius,
              new Vector3D(0, 0, 3.0 / 16),
              Vector3D.ZERO,
              new Vector3D(third, 2 * third, 0.25),
              new Vector3D(0, 0, 0.5),
              new Vector3D(2 * third, third, 0.75));
      case "hbn" ->
          withSublattices(
              hexagonal(2.504, 6.661),
              "B",
              "N",
              radius,
              new Vector3D(0, 0, 0.5),
              Vector3D.ZERO,
              new Vector3D(third, 2 * third, 0.5));
      default ->
          throw new ModelException(
              Location.UNKNOWN,
              "unknown crystal "
                  + ErrorText.quote(name)
                  + ErrorText.suggestOrList(name, "presets", PRESETS));
    };
  }

  private static Crystal zincBlende(double side, String first, String second, Formula radius) {
    return withSublattices(
        Formula.all(side, 0, 0, 0, side, 0, 0, 0, side),
        first,
        second,
        radius,
        new Vector3D(0.25, 0.25, 0.25),
        Vector3D.ZERO,
        new Vector3D(0, 0.5, 0.5),
        new Vector3D(0.5, 0, 0.5),
        new Vector3D(0.5, 0.5, 0));
  }

  private static List<Formula> hexagonal(double a, double c) {
    return Formula.all(a, 0, 0, -a / 2, a * Math.sqrt(3) / 2, 0, 0, 0, c);
  }

  /** The first element has some places, and the second has the same ones, shifted. */
  private static Crystal withSublattices(
      List<Formula> cell,
      String first,
      String second,
      Formula radius,
      Vector3D shift,
      Vector3D... places) {
    List<Atom> basis = new ArrayList<>();
    for (Vector3D place : places) {
      basis.add(new Atom(first, Formula.all(place.toArray())));
      basis.add(new Atom(second, Formula.all(place.add(shift).toArray())));
    }
    return new Crystal(cell, true, basis, radius, List.of(), List.of());
  }

  /**
   * Returns this crystal, turned so that a direction in cell coordinates lies along z. The new x
   * axis is the part of the first lattice vector that is normal to it, or of the second if that
   * vanishes.
   */
  public Crystal z(List<Formula> direction) {
    return new Crystal(cell, inAngstrom, basis, radius, sized(direction, 3, "'z'"), without);
  }

  /** As {@link #z(List)}, for numbers. */
  public Crystal z(double a, double b, double c) {
    return z(Formula.all(a, b, c));
  }

  /**
   * Returns this crystal without the site at some cell coordinates. The others keep their indices.
   */
  public Crystal without(List<Formula> site) {
    return new Crystal(
        cell,
        inAngstrom,
        basis,
        radius,
        z,
        Stream.concat(without.stream(), Stream.of(sized(site, 3, "a site"))).toList());
  }

  /** As {@link #without(List)}, for numbers. */
  public Crystal without(double a, double b, double c) {
    return without(Formula.all(a, b, c));
  }

  private static List<Formula> sized(List<Formula> values, int size, String what) {
    if (values.size() != size) {
      throw new ModelException(
          Location.UNKNOWN, what + " needs " + size + " values, not " + values.size());
    }
    return List.copyOf(values);
  }
}
