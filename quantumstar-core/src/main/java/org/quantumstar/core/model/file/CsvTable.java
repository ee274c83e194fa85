package org.quantumstar.core.model.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.quantumstar.core.internal.recipe.Columns;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Table;
import org.quantumstar.core.model.file.CsvRows.Row;

/**
 * A table read from CSV. A {@link Spool} holds its numbers row by row, each row followed by its
 * line number. Text is needed only for links, so a column of it is read from the file when it is
 * first asked for.
 */
final class CsvTable implements Table, Columns.FromFile {
  private static final Set<String> SUMMARIES =
      Set.of("total", "totals", "grand total", "sum", "mean", "average");

  private final TextFile file;
  private final List<Object> version;
  private final CsvLayout layout;
  private final List<CsvColumn> columns = new ArrayList<>();
  private final Map<String, List<Integer>> places = new HashMap<>();
  private final List<String> names;
  private final Map<String, IntFunction<String>> labels = new HashMap<>();
  private final Spool.Contents cells;
  private final int rows;
  private final String remark;

  /** The line of the first row if that has no numbers, as a row of units has none; else 0. */
  private long unitsLine;

  static Table read(TextFile file) {
    try {
      List<Object> version = version(file);
      String start = CsvLayout.start(file);
      Optional<String> format = OtherFormat.describe(start);
      try {
        return new CsvTable(file, version, CsvLayout.of(file, start), format);
      } catch (ModelException e) {
        throw format.map(file::fault).orElse(e);
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private CsvTable(TextFile file, List<Object> version, CsvLayout layout, Optional<String> format)
      throws IOException {
    this.file = file;
    this.version = version;
    this.layout = layout;
    remark = format.map(is -> "; the file '" + file.path() + "' " + is).orElse("");
    Row header = layout.header();
    if (header.width > Limits.TABLE_COLUMNS) {
      throw fault(header, "the header passes the limit of " + Limits.TABLE_COLUMNS + " columns");
    }
    for (int k = 0; k < header.width; k++) {
      columns.add(new CsvColumn(header.cells[k]));
      places.computeIfAbsent(header.cells[k], name -> new ArrayList<>()).add(k);
    }
    names = columns.stream().map(one -> one.name).filter(one -> !one.isEmpty()).distinct().toList();
    try (CsvRows source = new CsvRows(file, layout.separator());
        Spool spool = new Spool()) {
      rows = load(source, spool);
      cells = spool.finish();
    }
  }

  private static List<Object> version(TextFile file) throws IOException {
    BasicFileAttributes state = Files.readAttributes(file.path(), BasicFileAttributes.class);
    if (state.isOther()) {
      throw file.fault("is a pipe or a device, but a table must be an ordinary file");
    }
    return List.of(state.size(), state.lastModifiedTime());
  }

  private int load(CsvRows source, Spool spool) throws IOException {
    int count = 0;
    Row shortest = null;
    Row last = null;
    for (Row row = layout.next(source); row != null; row = layout.next(source)) {
      if (count == 0 && CsvLayout.numbers(row) == 0) {
        unitsLine = row.line;
      }
      if (row.width > columns.size()) {
        throw ragged(row, row.width);
      }
      if (++count > Limits.TABLE_ROWS) {
        throw fault(row, "the table passes the limit of " + Limits.TABLE_ROWS + " rows");
      }
      for (int k = 0; k < columns.size(); k++) {
        spool.add(columns.get(k).read(row.cell(k), row.line));
      }
      spool.add((double) row.line);
      shortest = shortest == null || row.cells.length < shortest.cells.length ? row : shortest;
      last = row;
    }
    // A row may leave out notes at its end, but a missing number may have shifted the others.
    if (shortest != null
        && columns.stream().skip(shortest.cells.length).anyMatch(CsvColumn::isNumeric)) {
      throw ragged(shortest, shortest.cells.length);
    }
    if (last == null) {
      throw fault(layout.header(), "the table has no rows under this header");
    }
    if (SUMMARIES.contains(last.cells[0].toLowerCase(Locale.ROOT).replace(":", ""))) {
      throw fault(
          last, quote(last.cells[0]) + " looks like a summary; delete the row or rename it");
    }
    return count;
  }

  private ModelException ragged(Row row, int width) {
    if (row.cells[0].startsWith("```")) {
      return fault(row, "delete the lines with ```, which mark code in Markdown");
    }
    boolean commas = layout.separator() == ',' && width > columns.size();
    return fault(
        row,
        "this row has %d cell%s, but the header on line %d has %d%s"
            .formatted(
                width,
                width == 1 ? "" : "s",
                layout.header().line,
                columns.size(),
                commas ? "; a cell with a comma in it, even a decimal one, needs quotes" : ""));
  }

  private ModelException fault(Row row, String cause) {
    return new ModelException(file.line(row.line), cause + unitsHint(row.line));
  }

  private String unitsHint(long line) {
    return line == unitsLine
        ? "; if this is a row of units, start it with #, and convert the values in the model"
        : "";
  }

  @Override
  public String remark() {
    return remark;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<String> columns() {
    return names;
  }

  @Override
  public boolean isNumeric(String column) {
    return places.getOrDefault(column, List.of()).stream()
        .map(columns::get)
        .anyMatch(CsvColumn::isNumeric);
  }

  @Override
  public IntToDoubleFunction numbers(String column) {
    int place = place(column);
    try {
      columns.get(place).requireNumbers(file, columns, layout.separator());
    } catch (ModelException e) {
      throw new ModelException(
          e.location(), e.reason() + (remark.isEmpty() ? unitsHint(e.location().line()) : remark));
    }
    Spool.Contents numbers = cells;
    long stride = columns.size() + 1L;
    return row -> numbers.number(row * stride + place);
  }

  @Override
  public synchronized IntFunction<String> labels(String column) {
    return labels.computeIfAbsent(column, name -> readLabels(place(name)));
  }

  private IntFunction<String> readLabels(int place) {
    try (CsvRows source = new CsvRows(file, layout.separator());
        Spool textSpool = new Spool();
        Spool startSpool = new Spool()) {
      startSpool.add(0);
      for (Row row = layout.next(source); row != null; row = layout.next(source)) {
        textSpool.add(row.cell(place).getBytes(UTF_8));
        startSpool.add((double) textSpool.size());
      }
      if (!version(file).equals(version)) {
        throw file.fault("has changed since it was loaded");
      }
      Spool.Contents text = textSpool.finish();
      Spool.Contents starts = startSpool.finish();
      return row ->
          new String(text.bytes((long) starts.number(row), (long) starts.number(row + 1L)), UTF_8);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private int place(String column) {
    List<Integer> found = places.getOrDefault(column, List.of());
    if (found.size() != 1) {
      String number = found.isEmpty() ? "no column " : found.size() + " columns named ";
      throw fault(layout.header(), "the table has " + number + quote(column));
    }
    return found.get(0);
  }

  @Override
  public Location locate(int row) {
    return file.line((long) cells.number(row * (columns.size() + 1L) + columns.size()));
  }
}
