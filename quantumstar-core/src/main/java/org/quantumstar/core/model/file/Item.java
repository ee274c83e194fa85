package org.quantumstar.core.model.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;

/**
 * A value in a model file. Each accessor takes the value's name for messages, and throws {@link
 * ModelException} if the value has another shape.
 */
sealed interface Item {
  /** Numbers with spaces between them, as NumPy and MATLAB print an array. */
  Pattern SPACED_NUMBERS =
      Pattern.compile("[-+]?[\\d.][-+.\\deE]*+[\\s;]++[-+]?[\\d.][-+.\\deE\\s;]*+");

  Location location();

  /**
   * A word, a number or an expression, exactly as it was written.
   *
   * @param plain whether it stood without quotes
   */
  record Scalar(String value, boolean plain, Location location) implements Item {}

  /**
   * A list.
   *
   * @param remark what {@link DecimalCommas} says of it
   */
  record Sequence(List<Item> items, Location location, String remark) implements Item {
    /** Takes a list of which there is nothing to say. */
    public Sequence(List<Item> items, Location location) {
      this(items, location, "");
    }
  }

  /** A map, in the order in which it was written. */
  record Mapping(Map<String, Pair> pairs, Location location) implements Item {}

  /** A key of a map, where it was written, and its value. */
  record Pair(String key, Location location, Item value) {}

  /** Returns whether nothing at all was written. */
  default boolean isBlank() {
    return this instanceof Scalar scalar && scalar.plain() && scalar.value().isEmpty();
  }

  /** Returns whether this is the null that programs write for a key that they do not use. */
  default boolean isNull() {
    return this instanceof Scalar scalar
        && scalar.plain()
        && (scalar.value().equals("~") || scalar.value().equalsIgnoreCase("null"));
  }

  default String text(String what) {
    if (this instanceof Scalar scalar && !isBlank()) {
      return scalar.value().strip();
    }
    throw mustBe(what, "a single value");
  }

  default Formula formula(String what) {
    return Formula.of(text(what)).writtenAt(location());
  }

  /** As {@link #formula}, for a named value, which may be null or left empty. */
  default Formula definition(String name) {
    return isBlank() ? Formula.of("~").writtenAt(location()) : formula(ErrorText.quote(name));
  }

  /** Returns the items of a list, which is empty if nothing was written. */
  default List<Item> list(String what) {
    if (this instanceof Sequence sequence) {
      return sequence.items();
    }
    if (isBlank()) {
      return List.of();
    }
    throw mustBe(what, "a list");
  }

  /** Returns the expressions in a list of a fixed length. */
  default List<Formula> formulas(String what, int length, String shape) {
    if (this instanceof Sequence sequence && sequence.items().size() == length) {
      return sequence.items().stream().map(item -> item.formula("each item of " + what)).toList();
    }
    throw mustBe(what, shape);
  }

  default List<Formula> vector(String what) {
    return formulas(what, 3, "a list of three values, [x, y, z]");
  }

  /** Returns one value, three, or the nine of three rows. */
  default Formula[] matrix(String what) {
    if (this instanceof Scalar) {
      return new Formula[] {formula(what)};
    }
    if (!(this instanceof Sequence rows) || rows.items().size() != 3) {
      throw mustBe(what, "one value, a list of three, or three rows of three");
    }
    boolean diagonal = rows.items().stream().allMatch(Scalar.class::isInstance);
    return (diagonal
            ? vector(what).stream()
            : rows.items().stream().flatMap(row -> row.vector("a row of " + what).stream()))
        .toArray(Formula[]::new);
  }

  default boolean flag(String what) {
    return switch (text(what).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw mustBe(what, "true or false");
    };
  }

  /** Returns the items of a list, or this value alone. */
  default List<Item> oneOrList(String what) {
    return this instanceof Sequence || isBlank() ? list(what) : List.of(this);
  }

  /** Returns the pairs of a map with any keys, which is empty if nothing was written. */
  default List<Pair> pairs(String what) {
    if (this instanceof Mapping mapping) {
      return List.copyOf(mapping.pairs().values());
    }
    if (isBlank()) {
      return List.of();
    }
    throw mustBe(what, "a map of names to values, as in {a: 1, b: 2}");
  }

  /** Returns a map that may have only the given keys. */
  default Keys keys(String what, String... valid) {
    if (this instanceof Mapping mapping) {
      return new Keys(mapping, what, List.of(valid));
    }
    throw mustBe(what, "a map with keys among " + String.join(", ", valid));
  }

  /** Runs a step that knows no locations, and gives its errors this item's. */
  default <T> T locate(Supplier<T> step) {
    try {
      return step.get();
    } catch (ModelException e) {
      throw new ModelException(e.location().orElse(location()), e.reason());
    }
  }

  default ModelException fault(String cause) {
    return new ModelException(location(), cause);
  }

  default ModelException mustBe(String what, String shape) {
    String is = "a map";
    String hint = "";
    if (this instanceof Sequence sequence) {
      is = "a list of " + sequence.items().size();
      boolean spaced =
          sequence.items().stream()
              .anyMatch(
                  item ->
                      item instanceof Scalar one && SPACED_NUMBERS.matcher(one.value()).matches());
      hint = spaced ? "put commas between the numbers" : sequence.remark();
    } else if (this instanceof Scalar scalar) {
      is = isBlank() ? "empty" : ErrorText.quote(scalar.value());
      hint = YamlErrors.mistakeIn(scalar.value()).orElse("");
    }
    return fault(
        what + " must be " + shape + ", but is " + is + (hint.isEmpty() ? "" : "; " + hint));
  }
}
