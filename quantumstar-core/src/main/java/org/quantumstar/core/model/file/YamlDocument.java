package org.quantumstar.core.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML or JSON within the limits on a model file. No scalar is given a type. */
final class YamlDocument extends Composer {
  /** A no-break space that is not inside a name. */
  private static final Pattern HARD_SPACE =
      Pattern.compile("(?<![\\pL\\pN])\u00a0|\u00a0(?![\\pL\\pN])");

  private final TextFile file;
  private int nesting;
  private int nodes;

  private YamlDocument(TextFile file, StreamReader text, LoaderOptions options) {
    super(new ParserImpl(text, options), new Untyped(), options);
    this.file = file;
  }

  /** Returns the one document in a file. */
  static Item read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, path);
    } catch (IOException e) {
      throw new TextFile(path, Location.UNKNOWN).unreadable(e);
    }
  }

  /** Returns the one document in a stream, which takes the place of a file. */
  static Item read(InputStream in, Path path) {
    TextFile file = new TextFile(path, Location.UNKNOWN);
    String text = file.read(in, Limits.FILE_BYTES);
    requirePrintable(text, file);
    StreamReader reader = new BoundedText(asYaml(text), file);
    try {
      Node root = new YamlDocument(file, reader, options()).getSingleNode();
      if (root == null) {
        throw file.fault("is empty; a model needs 'time' and 'spins'");
      }
      return new YamlConverter(file).of(root);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      int line = mark == null ? 0 : mark.getLine() + 1;
      throw new ModelException(file.line(line), explain(e) + commentHint(text, line));
    } catch (YAMLException | NumberFormatException e) {
      throw new ModelException(
          file.line(reader.getLine() + 1), "not valid YAML or JSON: " + e.getMessage());
    }
  }

  /** Replaces no-break spaces, and JSON's tabs and escaped slashes, which SnakeYAML refuses. */
  private static String asYaml(String text) {
    String spaced = text.indexOf('\u00a0') < 0 ? text : HARD_SPACE.matcher(text).replaceAll(" ");
    if (!spaced.stripLeading().startsWith("{")) {
      return spaced;
    }
    return spaced.replace('\t', ' ').replaceAll("(\\\\\\\\)|\\\\(/)", "$1$2");
  }

  private static String commentHint(String text, int line) {
    return text.lines().limit(line).anyMatch(one -> one.stripLeading().startsWith("//"))
        ? "; a comment starts with #, not with //"
        : "";
  }

  /** SnakeYAML's own limits give no line, so they are lifted, and ours are checked instead. */
  private static LoaderOptions options() {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setNestingDepthLimit(Integer.MAX_VALUE);
    return options;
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

  private static String explain(MarkedYAMLException e) {
    String problem = Objects.requireNonNullElse(e.getProblem(), "").replaceAll("\\p{Cntrl}", "");
    if (problem.contains("(TAB)")) {
      return "YAML does not allow a tab here; use spaces";
    }
    if (problem.contains("another document")) {
      return "a second document starts here, but a file holds one model";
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

  @Override
  protected Node composeScalarNode(@Nullable String anchor, List<CommentLine> comments) {
    return limited(0, () -> super.composeScalarNode(anchor, comments));
  }

  @Override
  protected Node composeSequenceNode(@Nullable String anchor) {
    return limited(1, () -> super.composeSequenceNode(anchor));
  }

  @Override
  protected Node composeMappingNode(@Nullable String anchor) {
    return limited(1, () -> super.composeMappingNode(anchor));
  }

  private Node limited(int levels, Supplier<Node> compose) {
    nesting += levels;
    YamlConverter.requireWithinLimits(
        ++nodes, nesting, file.line(parser.peekEvent().getStartMark().getLine() + 1));
    Node node = compose.get();
    nesting -= levels;
    return node;
  }

  /** Stops a word that never ends, as SnakeYAML's time grows with the square of its length. */
  private static final class BoundedText extends StreamReader {
    private final TextFile file;

    BoundedText(String text, TextFile file) {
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
      return super.peek(ahead);
    }
  }

  /** Leaves {@code no}, {@code 010} and {@code 1e9} as the text that they are. */
  private static final class Untyped extends Resolver {
    @Override
    protected void addImplicitResolvers() {}
  }
}
