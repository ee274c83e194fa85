package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantumstar.core.model.ModelException;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Finds the line and the cause of an error of syntax, which YAML may notice only lines later. */
final class YamlErrors {

  private static final Pattern QUOTED_OR_COMMENT = Pattern.compile("\"[^\"]*\"|'[^']*'|#.*");
  private static final Pattern OTHER_COMMENT = Pattern.compile("(?<![^\\s,{\\[])(?<!: )/[/*]");
  private static final Pattern KEY_WITHOUT_SPACE =
      Pattern.compile("[\\s-]*+[\\pL_][\\pL\\w]*+(:[^\\s/\\\\]| *=)");

  private YamlErrors() {}

  static ModelException explain(MarkedYAMLException e, String text, TextFile file) {
    Mark mark = e.getProblemMark();
    int noticed = mark == null ? 0 : mark.getLine() + 1;
    Iterator<String> lines = text.lines().limit(noticed).iterator();
    for (int line = 1; lines.hasNext(); line++) {
      Optional<String> cause = mistakeIn(lines.next());
      if (cause.isPresent()) {
        return new ModelException(file.line(line), cause.get());
      }
    }
    return new ModelException(file.line(noticed), reworded(e));
  }

  /** Describes what a line has from another language, such as its comments, if it has any. */
  static Optional<String> mistakeIn(String line) {
    if (line.startsWith("```")) {
      return Optional.of("delete the lines with ```, which mark code in Markdown");
    }
    String code = QUOTED_OR_COMMENT.matcher(line).replaceAll("\"\" ");
    Matcher comment = OTHER_COMMENT.matcher(code);
    if (comment.find()) {
      return Optional.of("a comment starts with #, not with " + comment.group());
    }
    return KEY_WITHOUT_SPACE.matcher(code).lookingAt()
        ? Optional.of("write a colon and a space after the key in " + quote(line.strip()))
        : Optional.empty();
  }

  private static String reworded(MarkedYAMLException e) {
    String problem = Objects.requireNonNullElse(e.getProblem(), "").replaceAll("\\p{Cntrl}", "");
    if (problem.contains("(TAB)")) {
      return "YAML does not allow a tab in the indentation; use spaces";
    }
    if (problem.contains("expected ',' or ']', but got [")) {
      return "a comma is missing before a [; put commas between rows, and between numbers";
    }
    Mark start = e.getContextMark();
    String context = "";
    if (start != null && e.getContext() != null) {
      context = " (" + e.getContext() + " that starts on line " + (start.getLine() + 1) + ")";
    }
    boolean layout = problem.contains("<block") || problem.contains("not allowed here");
    return "not valid YAML or JSON: "
        + problem
        + context
        + (layout ? "; check the indentation" : "");
  }
}
