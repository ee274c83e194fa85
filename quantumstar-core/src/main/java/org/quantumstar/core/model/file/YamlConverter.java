package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Turns YAML nodes into {@link Item}s. It resolves aliases and merge keys, and rejoins expressions
 * such as {@code pulse(t, 1, 2)} that YAML has split at their commas.
 */
final class YamlConverter {
  /** Toward {@link Limits#FILE_VALUES}, this many characters of a text count as one value. */
  private static final int CHARACTERS_PER_VALUE = 16;

  private final TextFile file;
  private final IdentityHashMap<Node, Anchored> anchored = new IdentityHashMap<>();
  private long values;
  private int nesting;

  /** An item that aliases share, and the number of values that it stands for. */
  private record Anchored(Item item, long values) {}

  YamlConverter(TextFile file) {
    this.file = file;
  }

  static void requireWithinLimits(long values, int nesting, Location place) {
    if (values > Limits.FILE_VALUES) {
      throw new ModelException(
          place,
          "with its aliases written out, the file passes the limit of %d values"
              .formatted(Limits.FILE_VALUES));
    }
    if (nesting > Limits.FILE_NESTING) {
      throw new ModelException(
          place, "lists and maps pass the limit of " + Limits.FILE_NESTING + " levels of nesting");
    }
  }

  Item of(Node node) {
    Location place = file.line(node.getStartMark().getLine() + 1);
    if (node.isTwoStepsConstruction()) {
      throw new ModelException(place, "this value contains an alias of itself");
    }
    if (!node.getTag().startsWith(Tag.PREFIX)) {
      throw new ModelException(
          place, "a model has no use for the tag " + quote(node.getTag().getValue()));
    }
    Anchored known = anchored.get(node);
    long before = values;
    values += known == null ? 1 : known.values();
    requireWithinLimits(values, nesting, place);
    if (known != null) {
      return known.item();
    }
    Item item;
    nesting++;
    if (node instanceof ScalarNode scalar) {
      values += scalar.getValue().length() / CHARACTERS_PER_VALUE;
      item = new Item.Scalar(scalar.getValue(), scalar.isPlain(), place);
    } else if (node instanceof SequenceNode sequence) {
      item = new Item.Sequence(sequence(sequence), place);
    } else {
      item = new Item.Mapping(mapping((MappingNode) node), place);
    }
    nesting--;
    if (node.getAnchor() != null) {
      anchored.put(node, new Anchored(item, values - before));
    }
    return item;
  }

  private List<Item> sequence(SequenceNode node) {
    List<Item> pieces = node.getValue().stream().map(this::of).toList();
    List<Item> items = new ArrayList<>();
    for (int at = 0; at < pieces.size(); ) {
      SplitExpression joined =
          new SplitExpression(pieces.get(at++), node.getFlowStyle() == FlowStyle.FLOW);
      while (at < pieces.size() && joined.take(pieces.get(at))) {
        at++;
      }
      items.add(joined.item());
    }
    return items;
  }

  private Map<String, Item.Pair> mapping(MappingNode node) {
    Map<String, Item.Pair> pairs = new LinkedHashMap<>();
    Map<String, Item.Pair> written = new LinkedHashMap<>();
    for (Item.Pair pair : pairs(node)) {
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
  private List<Item.Pair> pairs(MappingNode node) {
    boolean flow = node.getFlowStyle() == FlowStyle.FLOW;
    List<Item> keys = new ArrayList<>();
    List<Item> given = new ArrayList<>();
    for (NodeTuple tuple : node.getValue()) {
      keys.add(of(tuple.getKeyNode()));
      given.add(of(tuple.getValueNode()));
    }
    List<Item.Pair> pairs = new ArrayList<>();
    for (int at = 0; at < keys.size(); ) {
      Item key = keys.get(at);
      String name = key.text("a key");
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
