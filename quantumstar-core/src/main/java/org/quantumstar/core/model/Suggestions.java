package org.quantumstar.core.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quantumstar.core.internal.support.ErrorText;

/** What to write in place of a name or a function that expressions do not have. */
final class Suggestions {
  /** Words of other languages, for which the nearest spelling would mean something else. */
  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry("log10", "log(x)/log(10)"),
          Map.entry("log2", "log(x)/log(2)"),
          Map.entry("log1p", "log(1 + x)"),
          Map.entry("exp2", "2^x"),
          Map.entry("expm1", "exp(x) - 1"),
          Map.entry("pow", "x^y"),
          Map.entry("cbrt", "x^(1/3)"),
          Map.entry("sqr", "x^2 or sqrt(x)"),
          Map.entry("ceil", "-floor(-x)"),
          Map.entry("sign", "step(x) - step(-x)"),
          Map.entry("sgn", "step(x) - step(-x)"),
          Map.entry("sinc", "sin(x)/x"),
          Map.entry("sind", "sin(x*pi/180)"),
          Map.entry("cosd", "cos(x*pi/180)"),
          Map.entry("tand", "tan(x*pi/180)"),
          Map.entry("cot", "1/tan(x)"),
          Map.entry("sec", "1/cos(x)"),
          Map.entry("csc", "1/sin(x)"),
          Map.entry("coth", "1/tanh(x)"),
          Map.entry("sech", "1/cosh(x)"),
          Map.entry("csch", "1/sinh(x)"),
          Map.entry("asinh", "log(x + sqrt(x^2 + 1))"),
          Map.entry("acosh", "log(x + sqrt(x^2 - 1))"),
          Map.entry("atanh", "log((1 + x)/(1 - x))/2"),
          Map.entry("rand", "a variable of the key 'random'"));

  private Suggestions() {}

  /** Returns the end of the message for an unknown function. */
  static String forFunction(String name, List<String> known) {
    String word = name.toLowerCase(Locale.ROOT).replaceFirst("^arc", "a");
    if (FUNCTIONS.containsKey(word)) {
      return "; write " + FUNCTIONS.get(word);
    }
    return ErrorText.suggest(word.equals("ln") ? "log" : word, known);
  }

  /** Returns the end of the message for an unknown name. */
  static String forName(String name, List<String> known) {
    if (known.stream().noneMatch(name::equalsIgnoreCase)) {
      if (name.equalsIgnoreCase("e")) {
        return "; for a power of e, write exp(x)";
      }
      if (name.equals("dipolar")) {
        return "; it can only be a whole coupling, and a second bond on the same pair adds to it";
      }
      if (name.equalsIgnoreCase("i")) {
        return "; expressions are real, and a copy's number is 'index'";
      }
    }
    return ErrorText.suggest(name, known);
  }
}
