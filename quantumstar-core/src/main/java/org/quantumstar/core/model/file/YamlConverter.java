package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;

/**
 * Turns a YAML parser's events into {@link Item}s. It resolves aliases and merge keys, and rejoins
 * expressions such as {@code pulse(t, 1, 2)} that YAML has split at their commas. SnakeYAML's own
 * tree of nodes is not built, as it takes several hundred bytes for each value.
 */
final class YamlConverter {
  /** Toward {@link Limits#FILE_VALUES}, this many characters of a text count as one value. */
  private static final int CHARACTERS_PER_VALUE = 16;

  private final Parser events;
  private final TextFile file;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private long values;
  private int nesting;

  /** The line of the latest value. All the items on a line share one object. */
  private Location line = Location.UNKNOWN;

  /** The position just past the latest scalar. */
  private int scalarEnd;

  /** An item that aliases share, null until its end is read, and the values that it stands for. */
  private static final class Anchored {
    @Nullable Item item;
    long values;
  }

  YamlConverter(Parser events, TextFile file) {
    this.events = events;
    this.file = file;
  }

  /** Reads the whole stream, which must hold one document. */
  YamlDocument document() {
    skip(Event.ID.StreamStart);
    if (!skip(Event.ID.DocumentStart)) {
      throw file.fault("is empty; a model needs 'time' and 'spins'");
    }
    Item root = item();
    skip(Event.ID.DocumentEnd);
    if (!skip(Event.ID.StreamEnd)) {
      throw new ModelException(
          nextLine(), "a second document starts here, but a file holds one model");
    }
    return new YamlDocument(root, List.copyOf(warnings));
  }

  private boolean skip(Event.ID kind) {
    return events.checkEvent(kind) && events.getEvent() != null;
  }

  private Location nextLine() {
    int number = events.peekEvent().getStartMark().getLine() + 1;
    line = line.line() == number ? line : file.line(number);
    return line;
  }

  private Item item() {
    Location place = nextLine();
    NodeEvent event = (NodeEvent) events.getEvent();
    if (event instanceof AliasEvent) {
      return alias(event.getAnchor(), place);
    }
    Anchored anchored = new Anchored();
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), anchored);
    }
    long before = values;
    count(1, place);
    Item item =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, place)
            : collection((CollectionStartEvent) event, place);
    anchored.item = item;
    anchored.values = values - before;
    return item;
  }

  private Item alias(String name, Location place) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw new ModelException(place, "the alias " + quote("*" + name) + " has no anchor above it");
    }
    Item item = anchored.item;
    if (item == null) {
      throw new ModelException(place, "this value contains an alias of itself");
    }
    count(anchored.values, item.location());
    return item;
  }

  private void count(long more, Location place) {
    values += more;
    if (values > Limits.FILE_VALUES) {
      throw new ModelException(
          place,
          "with its aliases written out, the file passes the limit of %d values; put many spins in a table"
              .formatted(Limits.FILE_VALUES));
    }
  }

  private static void requireStandard(@Nullable String tag, Location place) {
    if (tag != null
        && !tag.equals("!")
        && (!tag.startsWith(Tag.PREFIX) || new Tag(tag.strip()).isCustomGlobal())) {
      throw new ModelException(place, "a model has no use for the tag " + quote(tag));
    }
  }

  private Item scalar(ScalarEvent event, Location place) {
    requireStandard(event.getTag(), place);
    values += event.getValue().length() / CHARACTERS_PER_VALUE;
    scalarEnd = event.getEndMark().getIndex();
    return new Item.Scalar(event.getValue(), event.isPlain(), place);
  }

  private Item collection(CollectionStartEvent start, Location place) {
    requireStandard(start.getTag(), place);
    if (++nesting > Limits.FILE_NESTING) {
      throw new ModelException(
          place, "lists and maps pass the limit of " + Limits.FILE_NESTING + " levels of nesting");
    }
    Item item =
        start.is(Event.ID.SequenceStart)
            ? sequence(start.isFlow(), place)
            : new Item.Mapping(mapping(start.isFlow()), place);
    nesting--;
    return item;
  }

  private Item sequence(boolean flow, Location place) {
    List<Item> items = new ArrayList<>();
    DecimalCommas commas = new DecimalCommas();
    while (!skip(Event.ID.SequenceEnd)) {
      boolean afterSpace = events.peekEvent().getStartMark().getIndex() > scalarEnd + 1;
      SplitExpression joined = new SplitExpression(item(), flow);
      boolean taken = true;
      while (taken && joined.open > 0 && !events.checkEvent(Event.ID.SequenceEnd)) {
        taken = joined.take(item());
      }
      items.add(joined.item());
      commas.add(items.get(items.size() - 1), afterSpace);
    }
    String remark = commas.remark();
    if (!remark.isEmpty()) {
      warnings.add(place + ": " + remark);
    }
    return new Item.Sequence(List.copyOf(items), place, remark);
  }

  private Map<String, Item.Pair> mapping(boolean flow) {
    Map<String, Item.Pair> pairs = new LinkedHashMap<>();
    Map<String, Item.Pair> written = new LinkedHashMap<>();
    for (Item.Pair pair : pairs(flow)) {
      Item.Pair earlier = written.put(pair.key(), pair);
      if (earlier != null) {
        throw new ModelException(
            pair.location(),
            "the key %s is given twice, first on line %d"
                .formatted(quote(pair.key()), earlier.location().line()));
      }
      if (pair.key().equals("<<")) {
        Item merged = pair.value();
        for (Item source : merged instanceof Item.Sequence list ? list.items() : List.of(merged)) {
          source.pairs("what '<<' merges").forEach(one -> pairs.putIfAbsent(one.key(), one));
        }
      } else {
        pairs.put(pair.key(), pair);
      }
    }
    return pairs;
  }

  /** In a map, the later pieces of a split expression arrive as keys without values. */
  private List<Item.Pair> pairs(boolean flow) {
    List<Item> keys = new ArrayList<>();
    List<Item> given = new ArrayList<>();
    while (!skip(Event.ID.MappingEnd)) {
      keys.add(item());
      given.add(item());
    }
    List<Item.Pair> pairs = new ArrayList<>();
    for (int at = 0; at < keys.size(); ) {
      Item key = keys.get(at);
      String name = key.text("a key").intern();
      if (flow && given.get(at).isBlank()) {
        requireKey(name, key);
      }
      SplitExpression joined = new SplitExpression(given.get(at++), flow);
      while (at < keys.size() && given.get(at).isBlank() && joined.take(keys.get(at))) {
        at++;
      }
      pairs.add(new Item.Pair(name, key.location(), joined.item()));
    }
    return pairs;
  }

  private static void requireKey(String name, Item key) {
    if (name.startsWith("/")) {
      throw key.fault(YamlErrors.mistakeIn(name).orElse(quote(name) + " has no value"));
    }
    if (name.contains(":") || name.contains("=")) {
      throw key.fault(quote(name) + " has no value: write a colon and a space after the key");
    }
    if (!name.isEmpty() && Character.isDigit(name.charAt(0))) {
      throw key.fault(quote(name) + " follows a comma with no key; decimals take a point");
    }
  }

  /** An item, joined with the pieces that follow it for as long as it has an open bracket. */
  private static final class SplitExpression {
    private final Item first;
    private final StringBuilder text = new StringBuilder();
    private int open;

    SplitExpression(Item first, boolean flow) {
      this.first = first;
      if (flow && first instanceof Item.Scalar scalar && scalar.plain()) {
        append(scalar.value());
      }
    }

    boolean take(Item next) {
      if (open > 0 && next instanceof Item.Scalar scalar && scalar.plain()) {
        append(", " + scalar.value());
        return true;
      }
      return false;
    }

    private void append(String piece) {
      text.append(piece);
      open += piece.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }

    Item item() {
      if (open > 0) {
        throw first.fault(
            "a closing ) is missing in %s; if it is not, put the expression in quotes"
                .formatted(quote(text.toString())));
      }
      return text.isEmpty() ? first : new Item.Scalar(text.toString(), true, first.location());
    }
  }
}
