package org.quantumstar.bench.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A swept name and its values, as one {@code --over} option gives them.
 *
 * @param name a parameter's, or an option's after {@link #OPTION}
 * @param values all different, and spelled as by {@link Numerals#canonical}
 */
public record SweepAxis(String name, List<String> values) {
  /** The prefix of a name that stands for an option, such as {@code option.chi}. */
  public static final String OPTION = "option.";

  /** The prefix of a parameter's name in a model's outline and in {@code sweep.json}. */
  public static final String PARAMETER = "parameters.";

  private static final int MOST_VALUES = 1_000_000;

  /** Reads {@code NAME=ITEM,ITEM,…}, in which an item is a value or a range {@code a:b:n}. */
  public static SweepAxis parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new SweepException(
          "--over takes NAME=VALUES, as in d=4,8,16 or g=0.5:2:4, not '" + text + "'");
    }
    String name = sides[0].strip();
    Set<String> values = new LinkedHashSet<>();
    for (String item : items(sides[1])) {
      if (item.isEmpty()) {
        throw new SweepException("--over " + name + ": a value is missing in '" + sides[1] + "'");
      }
      values.addAll(item.contains(":") ? range(name, item) : List.of(Numerals.canonical(item)));
    }
    return new SweepAxis(name, List.copyOf(values));
  }

  /** Splits at the commas that are outside all brackets. */
  private static List<String> items(String list) {
    List<String> items = new ArrayList<>();
    int open = 0;
    int start = 0;
    for (int at = 0; at < list.length(); at++) {
      char letter = list.charAt(at);
      open += (letter == '(' ? 1 : 0) - (letter == ')' ? 1 : 0);
      if (letter == ',' && open == 0) {
        items.add(list.substring(start, at).strip());
        start = at + 1;
      }
    }
    items.add(list.substring(start).strip());
    return items;
  }

  /** Divides in decimal, so that ranges which overlap on paper share their points exactly. */
  private static List<String> range(String name, String item) {
    double[] parts =
        Arrays.stream(item.split(":", -1))
            .mapToDouble(part -> Numerals.constant(part.strip()).orElse(Double.NaN))
            .toArray();
    if (parts.length != 3
        || Double.isNaN(parts[0] + parts[1])
        || !(parts[2] >= 1 && parts[2] <= MOST_VALUES && parts[2] == Math.rint(parts[2]))) {
      throw new SweepException(
          "--over %s: '%s' must be a:b:n, for n values from a to b, with a whole n from 1 to %d"
              .formatted(name, item, MOST_VALUES));
    }
    BigDecimal first = new BigDecimal(Numerals.numeral(parts[0]));
    BigDecimal span = new BigDecimal(Numerals.numeral(parts[1])).subtract(first);
    BigDecimal steps = BigDecimal.valueOf(Math.max(1, (int) parts[2] - 1));
    return IntStream.range(0, (int) parts[2])
        .mapToObj(k -> span.multiply(BigDecimal.valueOf(k)).divide(steps, MathContext.DECIMAL128))
        .map(offset -> Numerals.numeral(first.add(offset).doubleValue()))
        .toList();
  }

  /** Returns the key under which {@code sweep.json} would give a swept name a fixed value. */
  public static String key(String name) {
    return isOption(name) ? name : PARAMETER + name;
  }

  static boolean isOption(String name) {
    return name.startsWith(OPTION);
  }

  /** Returns whether every value is a number. */
  public boolean isNumeric() {
    return values.stream().allMatch(Numerals::isNumeral);
  }
}
