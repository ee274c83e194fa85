package org.quantumstar.core.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * A model file, parsed as YAML or JSON within the limits on its size. No scalar is given a type.
 *
 * @param warnings what was read, but may not have been meant, each as {@code file:line: text}
 */
record YamlDocument(Item root, List<String> warnings) {
  /** A no-break space that is not inside a name. */
  private static final Pattern HARD_SPACE =
      Pattern.compile("(?<![\\pL\\pN])\u00a0|\u00a0(?![\\pL\\pN])");

  /** The indentation, if it has a tab, of an empty line or a comment. */
  private static final Pattern UNUSED_TABS = Pattern.compile("(?m)^ *+\t[ \t]*+(?=#|$)");

  /** Returns the one document in a file. */
  static YamlDocument read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, path);
    } catch (IOException e) {
      throw new TextFile(path, Location.UNKNOWN).unreadable(e);
    }
  }

  /** Returns the one document in a stream, which takes the place of a file. */
  static YamlDocument read(InputStream in, Path path) {
    TextFile file = new TextFile(path, Location.UNKNOWN);
    String text = file.read(in, Limits.FILE_BYTES);
    requirePrintable(text, file);
    StreamReader reader = new ScannedText(asYaml(text), file);
    // SnakeYAML's own limit gives no line, and ours has been checked.
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    try {
      return new YamlConverter(new ParserImpl(reader, options), file).document();
    } catch (MarkedYAMLException e) {
      throw YamlErrors.explain(e, text, file);
    } catch (YAMLException | NumberFormatException e) {
      throw new ModelException(
          file.line(reader.getLine() + 1), "not valid YAML or JSON: " + e.getMessage());
    }
  }

  /** Replaces no-break spaces, tabs and JSON's escaped slashes, which SnakeYAML refuses. */
  private static String asYaml(String text) {
    String spaced = text.indexOf('\u00a0') < 0 ? text : HARD_SPACE.matcher(text).replaceAll(" ");
    if (!spaced.stripLeading().startsWith("{")) {
      return UNUSED_TABS.matcher(spaced).replaceAll("");
    }
    return spaced.replace('\t', ' ').replaceAll("(\\\\\\\\)|\\\\(/)", "$1$2");
  }

  private static void requirePrintable(String text, TextFile file) {
    int line = 1;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      line += c == '\n' ? 1 : 0;
      if (!Character.isSurrogate(c) && !StreamReader.isPrintable(c)) {
        throw new ModelException(
            file.line(line), "the control character U+%04X is not allowed".formatted((int) c));
      }
    }
  }

  /**
   * The text as SnakeYAML's scanner sees it when it looks ahead. A word that never ends is stopped,
   * as the scanner's time grows with the square of its length. A tab after the indentation looks
   * like a space, which YAML allows and SnakeYAML does not; inside a value it stays a tab.
   */
  private static final class ScannedText extends StreamReader {
    private final TextFile file;
    private int lastLineWithText = -1;

    ScannedText(String text, TextFile file) {
      super(text);
      this.file = file;
    }

    @Override
    public int peek(int ahead) {
      if (ahead > Limits.FILE_WORD) {
        throw new ModelException(
            file.line(getLine() + 1),
            "a word or a comment passes the limit of " + Limits.FILE_WORD + " characters");
      }
      int next = super.peek(ahead);
      if (next > ' ') {
        lastLineWithText = getLine();
      }
      return next == '\t' && lastLineWithText == getLine() ? ' ' : next;
    }
  }
}
