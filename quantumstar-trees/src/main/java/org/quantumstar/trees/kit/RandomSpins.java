package org.quantumstar.trees.kit;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.quantumstar.core.model.Feature;

/**
 * The jqwik generators of single spins, and of the YAML of their keys. An optional part shrinks to
 * nothing, and a number to 0, ±1 or ±0.5 times its scale.
 */
public final class RandomSpins {
  /** The tenths from −1 to 1, the roundest first. */
  private static final List<Integer> TENTHS =
      List.of(0, 10, -10, 5, -5, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 7, -7, 8, -8, 9, -9);

  private RandomSpins() {}

  /**
   * Returns spins with a state, and perhaps a field and kicks. As yet they have no name or parent.
   *
   * @param features which of mixed states, drives and kicks may occur
   */
  public static Arbitrary<SampleSpin> spins(Set<Feature> features) {
    Arbitrary<String> kicks =
        features.contains(Feature.KICKS) ? sometimes(0.25, kicks(), "") : Arbitraries.just("");
    return Combinators.combine(kicks, sometimes(0.8, fields(features), ""), states(features))
        .as(
            (kick, field, state) ->
                new SampleSpin(Map.of("state", state)).with("field", field).with("kicks", kick));
  }

  /** Returns states along an axis or in any direction, some mixed if the features allow that. */
  public static Arbitrary<String> states(Set<Feature> features) {
    Arbitrary<Double> polarizations =
        features.contains(Feature.MIXED_STATES)
            ? sometimes(0.3, Arbitraries.of(0.0, 0.5, 0.9), 1.0)
            : Arbitraries.just(1.0);
    return Combinators.combine(polarizations, directions())
        .as((p, n) -> p == 1 ? n : "{direction: %s, polarization: %s}".formatted(n, text(p)));
  }

  /** Returns fields with components of order 1, some driven if the features allow that. */
  public static Arbitrary<String> fields(Set<Feature> features) {
    return several(3, components(features)).map(List::toString);
  }

  /** Returns functions of t that lie within ±1: smooth ones, and ones that jump or kink. */
  public static Arbitrary<String> drives() {
    Arbitrary<String> shapes =
        Arbitraries.of(
            "step(t - %s)",
            "cos(t - %s)",
            "sin(4*(t - %s))",
            "gauss(t, %s, 0.2)",
            "pulse(t, %s, 0.8)",
            "abs(sin(t - %s))");
    return Combinators.combine(shapes, Arbitraries.of(0.5, 0.25, 0.1, 0.7)).as(String::formatted);
  }

  /** Returns single kicks and trains. Some act at t = 0, and some at an output time. */
  public static Arbitrary<String> kicks() {
    return Combinators.combine(
            sometimes(0.2, Arbitraries.just(", every: 0.4, count: 2"), ""),
            Arbitraries.of("0.5", "0.25", "0.1", "0", "1"),
            directions().map(axis -> axis.replace("up", "z").replace("down", "-z")),
            Arbitraries.of("1", "0.5", "-0.7", "0.3", "pi/2", "pi"))
        .as(
            (train, at, axis, angle) ->
                "{at: %s, axis: %s, angle: %s%s}".formatted(at, axis, angle, train));
  }

  /**
   * Returns isotropic, Ising, diagonal and general couplings, some driven if the features allow
   * that. Their entries lie within ±J, where J is a {@linkplain SampleSpin#withStrength strength}.
   */
  public static Arbitrary<String> couplings(Set<Feature> features) {
    Arbitrary<String> steady = numbers(1).map(number -> times(number, "J"));
    Arbitrary<String> driven = Combinators.combine(steady, drives()).as(RandomSpins::times);
    Arbitrary<String> entries =
        features.contains(Feature.DRIVES) ? either(0.05, driven, steady) : steady;
    Arbitrary<String> diagonal = several(3, entries).map(List::toString);
    Arbitrary<String> ising = entries.map("[0, 0, %s]"::formatted);
    return either(
        0.6,
        several(3, diagonal).map(List::toString),
        either(0.3, diagonal, either(0.5, ising, entries)));
  }

  /** Returns one component of a field. */
  static Arbitrary<String> components(Set<Feature> features) {
    Arbitrary<String> driven =
        Combinators.combine(numbers(1), numbers(1), drives())
            .as((steady, size, drive) -> plus(steady, times(size, drive)));
    return features.contains(Feature.DRIVES) ? either(0.25, driven, numbers(1)) : numbers(1);
  }

  /** Returns numbers within ±scale. */
  static Arbitrary<String> numbers(int scale) {
    return Arbitraries.of(TENTHS).map(tenths -> text(scale * tenths / 10.0));
  }

  /** Returns spins with one key more. */
  static Arbitrary<SampleSpin> with(
      Arbitrary<SampleSpin> spins, String key, Arbitrary<String> values) {
    return Combinators.combine(spins, values).as((spin, value) -> spin.with(key, value));
  }

  /** Returns lists of one size. Unlike jqwik's own, they spend no solves on other orders. */
  static <T> Arbitrary<List<T>> several(int size, Arbitrary<T> elements) {
    return Combinators.combine(Collections.nCopies(size, elements)).as(List::copyOf);
  }

  static String text(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static Arbitrary<String> directions() {
    Arbitrary<String> vectors =
        several(3, numbers(1)).map(n -> n.stream().allMatch("0"::equals) ? "up" : n.toString());
    return either(0.7, vectors, Arbitraries.of("up", "down", "+x", "+y", "-x", "-y"));
  }

  private static <T> Arbitrary<T> sometimes(double chance, Arbitrary<T> values, T otherwise) {
    return either(chance, values, Arbitraries.just(otherwise));
  }

  /** Returns a general value with some chance, and else a simple one. That is tried first. */
  private static <T> Arbitrary<T> either(double chance, Arbitrary<T> general, Arbitrary<T> simple) {
    int percent = (int) Math.round(100 * chance);
    Arbitrary<Boolean> isGeneral =
        Arbitraries.frequency(Tuple.of(100 - percent, false), Tuple.of(percent, true));
    return Combinators.combine(isGeneral, general, simple)
        .as((takeFirst, first, second) -> takeFirst ? first : second);
  }

  private static String times(String factor, String other) {
    return switch (factor) {
      case "0" -> "0";
      case "1" -> other;
      default -> factor + "*" + other;
    };
  }

  private static String plus(String term, String other) {
    if (term.equals("0") || other.equals("0")) {
      return term.equals("0") ? other : term;
    }
    return (term + " + " + other).replace("+ -", "- ");
  }
}
