package org.quantumstar.core.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * A nucleus, or the electron. The table is {@code isotopes.csv} beside this class, which names its
 * sources.
 *
 * @param name as in {@code 13C}, or {@code e}
 * @param atomicNumber the number of protons
 * @param spin S, which is 0 for a spinless nucleus
 * @param gamma γ/2π, in MHz/T
 * @param abundance its natural share of its element, from 0 to 1
 * @param quadrupoleMoment in barn
 */
public record Isotope(
    String name,
    int atomicNumber,
    double spin,
    double gamma,
    double abundance,
    double quadrupoleMoment) {
  private static final List<Isotope> ALL = load();

  private static List<Isotope> load() {
    try (InputStream in =
        Objects.requireNonNull(Isotope.class.getResourceAsStream("isotopes.csv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(",", -1))
          .map(
              cells ->
                  new Isotope(
                      cells[0],
                      Integer.parseInt(cells[1]),
                      Double.parseDouble(cells[2]),
                      Double.parseDouble(cells[3]),
                      Double.parseDouble(cells[4]) / 100,
                      Double.parseDouble(cells[5])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the whole table: the electron, and then the nuclei by atomic number and mass. */
  public static List<Isotope> all() {
    return ALL;
  }

  /**
   * Returns the one isotope of a name such as {@code 13C}, or all those of an element such as
   * {@code C}.
   *
   * @throws ModelException if there is none
   */
  public static List<Isotope> named(String name) {
    // Normalising turns a superscript mass into digits.
    String plain = Normalizer.normalize(name.strip(), Normalizer.Form.NFKC);
    List<Isotope> found =
        ALL.stream()
            .filter(
                one -> one.name.equalsIgnoreCase(plain) || one.element().equalsIgnoreCase(plain))
            .toList();
    if (found.isEmpty()) {
      throw new ModelException(
          Location.UNKNOWN, "unknown isotope " + ErrorText.quote(name) + hint(plain));
    }
    return found;
  }

  private static String hint(String name) {
    String element = name.replaceAll("[^\\pL]", "");
    List<String> known =
        ALL.stream()
            .filter(one -> one.element().equalsIgnoreCase(element))
            .map(Isotope::name)
            .toList();
    return (known.isEmpty()
            ? "; write an isotope such as 13C, an element such as Si, or e"
            : "; the table has " + String.join(", ", known))
        + ". For any other, state 'spin' and 'gamma'";
  }

  /** Returns the element's symbol, or {@code e}. */
  public String element() {
    return name.substring(digits());
  }

  /** Returns the number of nucleons, which is 0 for the electron. */
  public int massNumber() {
    return Integer.parseInt("0" + name.substring(0, digits()));
  }

  private int digits() {
    return (int) name.chars().filter(Character::isDigit).count();
  }
}
