package org.quantumstar.core.model.file;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Table;

/** Translates an item of {@code bonds} into {@link Bonds}. */
final class BondReader {
  private BondReader() {}

  static Bonds read(Item item, Function<Item, Table> tables) {
    Keys keys =
        item.keys(
            "a bond",
            "between",
            "within",
            "grid",
            "regular",
            "table",
            "ends",
            "coupling",
            "random",
            "let",
            "where");
    List<Item> names = keys.required("between").oneOrList("'between'");
    if (names.isEmpty() || names.size() > 2) {
      throw keys.required("between").mustBe("'between'", "an entry's name, or a list of two");
    }
    Bonds bonds =
        Bonds.between(names.get(0).text("'between'"), names.get(names.size() - 1).text("'between'"))
            .writtenAt(item.location());
    keys.optionalFormula("within").ifPresent(bonds::within);
    keys.optional("grid").ifPresent(grid -> grid(grid, bonds));
    keys.optionalFormula("regular").ifPresent(bonds::regular);
    if (keys.has("table") || keys.has("ends")) {
      Table table = tables.apply(keys.required("table"));
      List<Item> ends = keys.required("ends").list("'ends'");
      if (ends.size() != 2) {
        throw keys.required("ends").mustBe("'ends'", "the names of two columns");
      }
      bonds.table(
          table,
          WaveformReader.column(table, ends.get(0)),
          WaveformReader.column(table, ends.get(1)));
    }
    SpinReader.variables(keys, bonds::random, bonds::let);
    keys.optionalFormula("where").ifPresent(bonds::where);
    return bonds.coupling(keys.required("coupling").matrix("'coupling'"));
  }

  private static void grid(Item item, Bonds bonds) {
    Keys keys = item.keys("'grid'", "size", "periodic");
    List<Formula> size =
        keys.required("size").oneOrList("'size'").stream()
            .map(side -> side.formula("'size'"))
            .toList();
    List<Boolean> periodic =
        keys.optional("periodic")
            .map(
                flags ->
                    flags.oneOrList("'periodic'").stream()
                        .map(flag -> flag.flag("'periodic'"))
                        .toList())
            .orElse(List.of(false));
    bonds.grid(
        size, periodic.size() == 1 ? Collections.nCopies(size.size(), periodic.get(0)) : periodic);
  }
}
