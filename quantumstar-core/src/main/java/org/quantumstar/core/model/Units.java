package org.quantumstar.core.model;

import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * The laboratory units of a model. Fields and couplings are given in the frequency unit, and all
 * times in the time unit.
 *
 * @param frequency {@code Hz}, {@code kHz}, {@code MHz} or {@code GHz}, which count cycles, or
 *     {@code rad/s}, {@code rad/ms}, {@code rad/us} or {@code rad/ns}
 * @param time {@code s}, {@code ms}, {@code us} or {@code ns}
 */
public record Units(String frequency, String time) {
  private static final List<String> CYCLES = List.of("Hz", "kHz", "MHz", "GHz");
  private static final List<String> RADIANS = List.of("rad/s", "rad/ms", "rad/us", "rad/ns");
  private static final List<String> TIMES = List.of("s", "ms", "us", "ns");

  /** Accepts µ for u, and throws {@link ModelException} for a unit that is not listed. */
  public Units {
    frequency =
        known(frequency, "frequency", Stream.concat(CYCLES.stream(), RADIANS.stream()).toList());
    time = known(time, "time", TIMES);
  }

  static String known(String unit, String kind, List<String> valid) {
    String plain = unit.strip().replace('µ', 'u').replace('μ', 'u');
    if (!valid.contains(plain)) {
      throw new ModelException(
          Location.UNKNOWN,
          "unknown %s unit %s (the units are %s)%s"
              .formatted(
                  kind,
                  ErrorText.quote(unit),
                  String.join(", ", valid),
                  ErrorText.suggest(
                      plain, valid.stream().filter(one -> isRespelling(plain, one)).toList())));
    }
    return plain;
  }

  /** One other letter makes another unit, and so does the case of m, for milli or mega. */
  private static boolean isRespelling(String typed, String unit) {
    return typed.equalsIgnoreCase(unit) && typed.indexOf('m') == unit.indexOf('m');
  }

  /** Returns the factor that turns a field or a coupling into radians per time unit. */
  public double radiansPerTime() {
    int cycles = CYCLES.indexOf(frequency);
    int thousands = Math.max(cycles, RADIANS.indexOf(frequency)) - TIMES.indexOf(time);
    return (cycles >= 0 ? 2 * Math.PI : 1) * Math.pow(1000, thousands);
  }
}
