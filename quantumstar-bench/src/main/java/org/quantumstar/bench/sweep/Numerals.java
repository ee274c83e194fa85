package org.quantumstar.bench.sweep;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Spells each swept number in one way, so that 1e3, 1000.0 and 10^3 name the same point. */
public final class Numerals {
  private static final Pattern NUMERAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Numerals() {}

  /** Returns a constant as its shortest numeral, and any other text as it is. */
  public static String canonical(String text) {
    OptionalDouble value = constant(text);
    return value.isPresent() ? numeral(value.getAsDouble()) : Text.printable(text.strip());
  }

  /** Returns the first of 15, 16 and 17 digits that give the number back, less trailing zeros. */
  static String numeral(double value) {
    for (int digits = 15; ; digits++) {
      String text = Text.rounded(value, digits);
      if (Double.parseDouble(text) == value) {
        return text;
      }
    }
  }

  /** Returns whether a text is a decimal number, with or without an exponent. */
  public static boolean isNumeral(String text) {
    return NUMERAL.matcher(text).matches();
  }

  /** Returns the value of an expression that is finite and needs no parameter. */
  static OptionalDouble constant(String text) {
    if (isNumeral(text) && Double.isFinite(Double.parseDouble(text))) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    try {
      // The swept model may have a π of its own, so a text with one is left to that model.
      Model calculator =
          Model.builder()
              .parameter("π", "null")
              .parameter("x", text)
              .spin(Spin.named("s").state(State.UP))
              .at(0)
              .build();
      Double value = calculator.parameterValues().get("x");
      return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    } catch (ModelException notConstant) {
      return OptionalDouble.empty();
    }
  }

  /** Returns the number in a cell of a stored row, which may be infinite. */
  public static double cell(String text) {
    return switch (text) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> NumberInput.parseDouble(text, true);
    };
  }
}
