package org.quantumstar.core.method;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * An option that only some methods read. A method lists its own in {@link Method#settings}, and the
 * command line offers each as {@code --name}. Immutable.
 *
 * <pre>{@code
 * static final Setting<Integer> CHI =
 *     Setting.integer("chi", "The largest bond dimension.", 1, 4096).orElse(8);
 *
 * int chi = options.with(CHI, 16).get(CHI).orElseThrow();
 * }</pre>
 *
 * <p>A setting is known by its name. Methods that declare the same name share the value that a user
 * gives, and each applies its own range and default. Either all of them or none make it a flag.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
  private static final String SWITCH = "true or false";

  private final String name;
  private final String help;
  private final String allowed;
  private final Function<String, Optional<T>> reader;
  private final @Nullable T fallback;

  private Setting(
      String name,
      String help,
      String allowed,
      Function<String, Optional<T>> reader,
      @Nullable T fallback) {
    if (!name.matches("[a-z][a-z0-9-]*")) {
      throw new IllegalArgumentException(
          "a setting's name has small letters, digits and hyphens, unlike "
              + ErrorText.quote(name));
    }
    this.name = name;
    this.help = help;
    this.allowed = allowed;
    this.reader = reader;
    this.fallback = fallback;
  }

  /** Returns a setting that takes a whole number in a closed range. */
  public static Setting<Integer> integer(String name, String help, int least, int most) {
    return new Setting<>(
        name,
        help,
        "a whole number from " + least + " to " + most,
        text -> within(text, least, most).filter(x -> x == Math.rint(x)).map(Double::intValue),
        null);
  }

  /**
   * Returns a setting that takes a whole number in a closed range, or a word. Its value is the
   * number's digits, or the word.
   */
  public static Setting<String> integerOrWord(
      String name, String help, int least, int most, String word) {
    Setting<Integer> number = integer(name, help, least, most);
    return new Setting<>(
        name,
        help,
        number.allowed + ", or " + word,
        text ->
            text.equals(word) ? Optional.of(word) : number.reader.apply(text).map(String::valueOf),
        null);
  }

  /** Returns a setting that takes a number in a closed, finite range. */
  public static Setting<Double> real(String name, String help, double least, double most) {
    return new Setting<>(
        name,
        help,
        "a number from " + ErrorText.number(least) + " to " + ErrorText.number(most),
        text -> within(text, least, most),
        null);
  }

  /** Returns a setting that takes one of the given words, by default the first. */
  public static Setting<String> choice(String name, String help, String... words) {
    List<String> choices = List.of(words);
    return new Setting<>(
        name,
        help,
        "one of " + String.join(", ", choices),
        text -> Optional.of(text).filter(choices::contains),
        choices.get(0));
  }

  /** Returns a setting that is false unless it is switched on. */
  public static Setting<Boolean> flag(String name, String help) {
    return new Setting<>(
        name,
        help,
        SWITCH,
        text -> Optional.of(text).filter(word -> word.matches("true|false")).map(Boolean::valueOf),
        false);
  }

  private static Optional<Double> within(String text, double least, double most) {
    try {
      return Optional.of(new BigDecimal(text).doubleValue()).filter(x -> x >= least && x <= most);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  /** Returns this setting with the value that it has when none is given. */
  public Setting<T> orElse(T value) {
    return new Setting<>(name, help, allowed, reader, parse(String.valueOf(value)));
  }

  /**
   * Returns the value that a text stands for.
   *
   * @throws IllegalArgumentException if it is not one of the values allowed
   */
  public T parse(String text) {
    return reader
        .apply(text.strip())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " must be " + allowed + ", not " + ErrorText.quote(text)));
  }

  /** Returns the name, without dashes in front. */
  public String name() {
    return name;
  }

  /** Returns a sentence on what the setting does. */
  public String help() {
    return help;
  }

  /** Returns the values allowed, in words that read on from "must be". */
  public String allowed() {
    return allowed;
  }

  /** Returns whether naming the setting is enough to switch it on. */
  public boolean isFlag() {
    return allowed.equals(SWITCH);
  }

  /** Returns the value that the setting has when none is given, if there is one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }
}
