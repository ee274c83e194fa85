package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.Table;

/** Translates an entry of {@code spins} into a {@link Spin}. */
final class SpinReader {
  private static final String[] KEYS = {
    "name",
    "parent",
    "count",
    "table",
    "links",
    "random",
    "let",
    "where",
    "state",
    "field",
    "kicks",
    "coupling",
    "message",
    "spin",
    "quadratic",
    "levels",
    "secular",
    "sequence",
    "gamma",
    "isotope",
    "abundance",
    "position",
    "crystal",
    "draws",
    "jumps",
    "relaxation"
  };
  private static final List<String> AXES =
      List.of("x", "y", "z", "+x", "+y", "+z", "-x", "-y", "-z");

  private SpinReader() {}

  static Spin read(Item entry, Function<Item, Table> tables) {
    Keys keys = entry.keys("an entry of spins", KEYS);
    Spin spin = Spin.named(keys.text("name")).writtenAt(entry.location());
    keys.optional("parent")
        .filter(parent -> !parent.isBlank())
        .ifPresent(parent -> spin.parent(parentName(parent), parent.location()));
    copies(keys, spin, tables);
    keys.optional("state").map(SpinReader::state).ifPresent(spin::state);
    keys.optional("field")
        .map(field -> field.vector("'field'"))
        .ifPresent(b -> spin.field(b.get(0), b.get(1), b.get(2)));
    keys.optional("kicks")
        .map(kicks -> kicks instanceof Item.Mapping ? List.of(kicks) : kicks.list("'kicks'"))
        .ifPresent(kicks -> kicks.forEach(kick -> spin.kick(kick(kick))));
    keys.optional("coupling").ifPresent(coupling -> spin.coupling(coupling.matrix("'coupling'")));
    keys.optional("message").map(SpinReader::message).ifPresent(spin::message);
    SpeciesReader.read(keys, spin);
    JumpReader.read(keys, spin);
    return spin;
  }

  private static String parentName(Item item) {
    if (item instanceof Item.Sequence) {
      throw item.fault(
          "'parent' is a list, but a spin has one parent, and further couplings go under 'bonds'; name one, or write an entry for each parent if each has spins of its own");
    }
    return item.text("'parent'");
  }

  /** Reads the keys that say which copies there are, and what their variables are. */
  private static void copies(Keys keys, Spin spin, Function<Item, Table> tables) {
    keys.optionalFormula("count").ifPresent(spin::count);
    keys.optional("table").map(tables).ifPresent(spin::table);
    if (keys.has("links")) {
      Keys links = keys.required("links").keys("'links'", "id", "parent");
      Table table = tables.apply(keys.required("table"));
      spin.links(
          WaveformReader.column(table, links.required("id")),
          WaveformReader.column(table, links.required("parent")));
    }
    keys.optional("crystal").map(SpeciesReader::crystal).ifPresent(spin::crystal);
    keys.optional("draws").ifPresent(name -> spin.draws(name.text("'draws'")));
    variables(keys, spin::random, spin::let);
    keys.optionalFormula("where").ifPresent(spin::where);
  }

  /** Reads the {@code random} and the {@code let} of an entry or a bond. */
  static void variables(
      Keys keys, BiConsumer<String, Distribution> random, BiConsumer<String, Formula> let) {
    for (Item.Pair pair : keys.pairs("random")) {
      if (!pair.value().isNull()) {
        random.accept(pair.key(), distribution(pair));
      }
    }
    for (Item.Pair pair : keys.pairs("let")) {
      let.accept(pair.key(), pair.value().definition(pair.key()));
    }
  }

  private static Distribution distribution(Item.Pair pair) {
    String what = "the random variable " + quote(pair.key());
    Keys keys = pair.value().keys(what, "uniform", "normal");
    if (keys.has("uniform") == keys.has("normal")) {
      throw pair.value().fault(what + " needs exactly one of 'uniform' and 'normal'");
    }
    if (keys.has("uniform")) {
      List<Formula> bounds = keys.required("uniform").formulas("'uniform'", 2, "[low, high]");
      return Distribution.uniform(bounds.get(0), bounds.get(1));
    }
    List<Formula> moments = keys.required("normal").formulas("'normal'", 2, "[mean, deviation]");
    return Distribution.normal(moments.get(0), moments.get(1));
  }

  private static State state(Item item) {
    if (!(item instanceof Item.Mapping)) {
      return direction(item, "'state'");
    }
    Keys keys = item.keys("'state'", "theta", "phi", "direction", "polarization", "m");
    if (keys.has("direction") == (keys.has("theta") || keys.has("phi"))) {
      throw item.fault("'state' needs either 'theta' and 'phi', or a 'direction'");
    }
    State state;
    if (keys.has("direction")) {
      Item direction = keys.required("direction");
      if (direction instanceof Item.Scalar name && name.value().strip().equalsIgnoreCase("mixed")) {
        throw direction.fault("'mixed' is no direction; write state: mixed");
      }
      state = direction(direction, "'direction'");
    } else {
      state = State.angles(keys.formula("theta"), keys.formula("phi")).writtenAt(item.location());
    }
    state = keys.optionalFormula("m").map(state::level).orElse(state);
    return keys.optionalFormula("polarization").map(state::polarized).orElse(state);
  }

  private static State direction(Item item, String what) {
    if (item instanceof Item.Scalar) {
      return item.locate(() -> State.named(item.text(what))).writtenAt(item.location());
    }
    List<Formula> n = item.vector(what);
    return State.along(n.get(0), n.get(1), n.get(2)).writtenAt(item.location());
  }

  private static Kick kick(Item item) {
    Keys keys = item.keys("a kick", "at", "axis", "angle", "every", "count");
    List<Formula> n = axis(keys.required("axis"));
    Kick kick = Kick.at(keys.formula("at"), n.get(0), n.get(1), n.get(2), keys.formula("angle"));
    if (keys.has("count")) {
      return kick.repeated(keys.formula("every"), keys.formula("count"));
    }
    return keys.optionalFormula("every").map(kick::repeated).orElse(kick);
  }

  private static List<Formula> axis(Item item) {
    if (!(item instanceof Item.Scalar)) {
      return item.vector("'axis'");
    }
    String name = item.text("'axis'").toLowerCase(Locale.ROOT).replace('−', '-');
    if (!AXES.contains(name)) {
      throw item.mustBe("'axis'", "a vector or one of " + String.join(", ", AXES));
    }
    int sign = name.startsWith("-") ? -1 : 1;
    return IntStream.range(0, 3)
        .mapToObj(
            k -> Formula.of(AXES.indexOf(name) % 3 == k ? sign : 0).writtenAt(item.location()))
        .toList();
  }

  private static Message message(Item item) {
    if (!(item instanceof Item.Mapping)) {
      return new Message(item.text("'message'"), Map.of());
    }
    Map<String, String> options = new LinkedHashMap<>();
    for (Item.Pair pair : item.pairs("'message'")) {
      options.put(pair.key(), pair.value().text(quote(pair.key())));
    }
    String type = options.remove("type");
    if (type == null) {
      throw item.fault("'message' needs the key 'type'");
    }
    return new Message(type, options);
  }
}
