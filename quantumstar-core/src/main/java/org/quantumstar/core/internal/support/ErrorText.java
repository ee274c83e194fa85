package org.quantumstar.core.internal.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of error messages. */
public final class ErrorText {
  /**
   * Starts the refusal of a model that is left to another solver of the same name, whose reason
   * says more.
   */
  public static final String NOT_A_GRAPH =
      "the solver for graphs is only for bonds that form loops";

  private static final int LONGEST_QUOTE = 80;
  private static final int MOST_LISTED = 30;

  private ErrorText() {}

  /** Returns {@code "; did you mean 'x'?"} for the nearest valid word, or "" if none is near. */
  public static String suggest(String word, Collection<String> valid) {
    int allowed = Math.min(3, Math.max(1, (word.length() + 1) / 2));
    LevenshteinDistance distance = new LevenshteinDistance(allowed);
    String typed = word.toLowerCase(Locale.ROOT);
    String best = "";
    int nearest = Integer.MAX_VALUE;
    for (String candidate : valid) {
      String lower = candidate.toLowerCase(Locale.ROOT);
      int edits = distance.apply(typed, lower);
      // Among equally near words, the same letters in another order win, then the same initial.
      int score = sameLetters(typed, lower) ? Math.min(3, 2 * edits) : 4 * edits;
      score += lower.regionMatches(0, typed, 0, 1) ? 0 : 1;
      // One letter is no misspelling of another.
      if (edits >= 0 && edits < Math.max(typed.length(), lower.length()) && score < nearest) {
        best = candidate;
        nearest = score;
      }
    }
    return best.isEmpty() ? "" : "; did you mean " + quote(best) + "?";
  }

  /** As {@link #suggest}, but lists the valid words, such as "keys", if none is near. */
  public static String suggestOrList(String word, String plural, List<String> valid) {
    String nearest = suggest(word, valid);
    return nearest.isEmpty() ? "; the " + plural + " are " + String.join(", ", valid) : nearest;
  }

  private static boolean sameLetters(String a, String b) {
    return a.length() == b.length()
        && Arrays.equals(a.chars().sorted().toArray(), b.chars().sorted().toArray());
  }

  /** Returns the text in quotes, on one line, and cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  /** Returns the first few names, each in quotes. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).map(ErrorText::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  /** Returns {@code 'a' -> 'b' -> 'a'} for the names in a cycle, cut short if it is long. */
  public static String cycle(List<String> names) {
    return names.stream()
            .limit(MOST_LISTED)
            .map(name -> quote(name) + " -> ")
            .collect(Collectors.joining())
        + (names.size() > MOST_LISTED ? "... -> " : "")
        + quote(names.get(0));
  }

  /** Returns the end of a message about a text that may hold a comment as C writes it, or "". */
  public static String commentHint(String text) {
    return text.contains("//") || text.contains("/*") ? "; a comment starts with #" : "";
  }

  /** Returns a number as a person would write it: {@code 3}, not {@code 3.0}. */
  public static String number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return String.format(Locale.ROOT, "%.12g", value)
        .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }

  /** Returns a multiple of ½ as a spin is written: {@code 3/2} or {@code 1}. */
  public static String half(double value) {
    return value == Math.rint(value) ? number(value) : number(2 * value) + "/2";
  }
}
