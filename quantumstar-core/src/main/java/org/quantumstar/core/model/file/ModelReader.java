package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Table;
import org.quantumstar.core.model.Units;

/** Translates the top level of a model file into calls of a {@link ModelBuilder}. */
final class ModelReader {
  /** The key by which a JSON file tells an editor of its schema. It means nothing here. */
  static final String SCHEMA = "$schema";

  private final Path file;
  private final Map<String, Path> moved;
  private final BiConsumer<String, Path> tableFiles;
  private final ModelBuilder builder = Model.builder();
  private final Map<Path, Table> tables = new HashMap<>();

  /**
   * Creates the reader of one file.
   *
   * @param moved the tables that are not where the file says, by the names that it gives them
   * @param tableFiles is called with each table's name, moved or not, and its path
   */
  ModelReader(Path file, Map<String, Path> moved, BiConsumer<String, Path> tableFiles) {
    this.file = file;
    this.moved = moved;
    this.tableFiles = tableFiles;
  }

  ModelBuilder read(YamlDocument document) {
    Item root = document.root();
    document.warnings().forEach(builder::warning);
    Keys keys =
        root.keys(
            "the model",
            "parameters",
            "units",
            "time",
            "waveforms",
            "magnetic_field",
            "spins",
            "bonds",
            SCHEMA);
    builder.writtenAt(root.location());
    for (Item.Pair pair : keys.pairs("parameters")) {
      builder.parameter(pair.key(), pair.value().definition(pair.key()));
    }
    keys.optional("units").ifPresent(this::units);
    keys.optional("time").ifPresent(this::time);
    for (Item.Pair pair : keys.pairs("waveforms")) {
      if (!pair.value().isNull()) {
        builder.waveform(pair.key(), WaveformReader.read(pair, this::table));
      }
    }
    for (Item entry : keys.required("spins").list("'spins'")) {
      builder.spin(SpinReader.read(entry, this::table));
    }
    keys.optional("magnetic_field")
        .map(item -> item.vector("'magnetic_field'"))
        .ifPresent(b -> builder.magneticField(b.get(0), b.get(1), b.get(2)));
    for (Item item :
        keys.optional("bonds").map(bonds -> bonds.oneOrList("'bonds'")).orElse(List.of())) {
      builder.bonds(BondReader.read(item, this::table));
    }
    return builder;
  }

  private void units(Item item) {
    Keys keys = item.keys("'units'", "frequency", "time", "length", "field");
    keys.optional("length")
        .ifPresent(unit -> unit.locate(() -> builder.lengthUnit(keys.text("length"))));
    keys.optional("field")
        .ifPresent(unit -> unit.locate(() -> builder.fieldUnit(keys.text("field"))));
    // The first call checks the frequency alone, so that each unit's error has its own line.
    Units first = keys.required("frequency").locate(() -> new Units(keys.text("frequency"), "s"));
    builder.units(
        keys.required("time").locate(() -> new Units(first.frequency(), keys.text("time"))));
  }

  private void time(Item item) {
    Keys keys = item.keys("'time'", "end", "samples", "at", "breakpoints");
    if (keys.has("at") && (keys.has("end") || keys.has("samples"))) {
      throw item.fault("'time' takes either 'at', or 'end' and 'samples', but not both");
    }
    if (keys.has("at")) {
      List<Formula> times = times(keys.required("at"), "'at'");
      if (times.isEmpty()) {
        throw keys.required("at").fault("'at' needs at least one time");
      }
      builder.at(times);
    }
    keys.optionalFormula("end").ifPresent(builder::end);
    keys.optionalFormula("samples").ifPresent(builder::samples);
    keys.optional("breakpoints")
        .ifPresent(list -> builder.breakpoints(times(list, "'breakpoints'")));
  }

  private static List<Formula> times(Item item, String what) {
    boolean single = item instanceof Item.Scalar && !item.isBlank();
    return (single ? List.of(item) : item.list(what))
        .stream().map(time -> time.formula("each item of " + what)).toList();
  }

  /** Returns the table that an item names. Each file is read once. */
  private Table table(Item item) {
    String name = item.text("the name of a CSV file");
    Path path = moved.containsKey(name) ? moved.get(name) : beside(item, name);
    tableFiles.accept(name, path);
    return tables.computeIfAbsent(path, key -> CsvTable.read(new TextFile(key, item.location())));
  }

  private Path beside(Item item, String name) {
    try {
      Path path = file.resolveSibling(name);
      return Files.exists(path) ? path : file.resolveSibling(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw item.fault(quote(name) + " cannot name a file: " + e.getReason());
    }
  }
}
