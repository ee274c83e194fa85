package org.quantumstar.core.model.file;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.model.ModelBuilder;

/**
 * A model file, read once with its tables, for making many variants of it or taking it elsewhere.
 * Immutable and thread-safe. Faults are reported as by {@link ModelFile}.
 *
 * <pre>{@code
 * ModelSource source = ModelSource.read(Path.of("star.yaml"));
 * Model variant = source.builder().set("d", 1000).seed(7).build();
 * }</pre>
 */
public final class ModelSource {
  private final Path file;
  private final Map<String, Path> tables = new LinkedHashMap<>();
  private final Item root;
  private final ModelBuilder parts;

  private ModelSource(Path file, YamlDocument document, Map<String, Path> moved) {
    this.file = file;
    root = document.root();
    parts = new ModelReader(file, moved, tables::put).read(document);
  }

  /** Reads a model file and the tables that it names. */
  public static ModelSource read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a copy of a model file whose tables are no longer where it says.
   *
   * @param tables where they now are, by the names that {@link #tables} gives
   */
  public static ModelSource read(Path file, Map<String, Path> tables) {
    return new ModelSource(file, YamlDocument.read(file), tables);
  }

  /**
   * Reads a model from a stream, such as standard input, and leaves the stream open.
   *
   * @param file what errors call the stream. Tables are looked for beside it. It need not exist.
   */
  public static ModelSource read(InputStream in, Path file) {
    return new ModelSource(file, YamlDocument.read(in, file), Map.of());
  }

  /** Returns the model's file. */
  public Path file() {
    return file;
  }

  /** Returns the CSV files of tables and waveforms, by their names as the model writes them. */
  public Map<String, Path> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /** Returns a new builder with the parts in the file. */
  public ModelBuilder builder() {
    return parts.copy();
  }

  /**
   * Returns what the file says, without its comments, layout and encoding: each value as text, by a
   * path such as {@code spins[1].field}. Two files with equal outlines and tables are one model.
   */
  public Map<String, String> outline() {
    Map<String, String> values = new LinkedHashMap<>();
    outline("", root, values);
    values.remove(ModelReader.SCHEMA);
    return values;
  }

  private static void outline(String path, Item item, Map<String, String> values) {
    if (item instanceof Item.Mapping map) {
      if (path.endsWith("].let") || path.endsWith("].random")) {
        // Their order decides whether a name means this entry's variable or an ancestor's.
        values.put(path, String.join(", ", map.pairs().keySet()));
      }
      String prefix = path.isEmpty() ? "" : path + ".";
      map.pairs().forEach((key, pair) -> outline(prefix + key, pair.value(), values));
    } else if (item instanceof Item.Sequence list) {
      List<Item> items = list.items();
      if (items.stream().allMatch(Item.Scalar.class::isInstance)) {
        values.put(path, items.stream().map(ModelSource::text).toList().toString());
      } else {
        for (int k = 0; k < items.size(); k++) {
          outline(path + "[" + k + "]", items.get(k), values);
        }
      }
    } else if (path.startsWith("parameters.") || !(item.isNull() || item.isBlank())) {
      // A parameter that is null can still be set or swept.
      values.put(path, text(item));
    }
  }

  private static String text(Item scalar) {
    return ((Item.Scalar) scalar).value().strip();
  }
}
