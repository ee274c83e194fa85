package org.quantumstar.core.model.file;

import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.ModelException;

/** Streams the rows of a CSV file that are not empty, each with its line. Not thread-safe. */
final class CsvRows implements Closeable {
  /** What a spreadsheet writes for a failed formula, or for a number too wide for its cell. */
  private static final Pattern ERROR_VALUE =
      Pattern.compile("###+|#N/?[ABDV]|#[¡¿]?[\\p{Lu}/0]+[!?]");

  private final TextFile file;
  private final char separator;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private int rowLength;

  /** A row's cells, without the space around them. */
  static final class Row {
    final long line;
    final String[] cells;

    /** The number of cells up to the last one that is not empty. */
    final int width;

    Row(long line, String[] cells) {
      this.line = line;
      this.cells = cells;
      int filled = cells.length;
      while (filled > 0 && cells[filled - 1].isEmpty()) {
        filled--;
      }
      width = filled;
    }

    String cell(int column) {
      return column < cells.length ? cells[column] : "";
    }

    boolean isComment() {
      return cells[0].startsWith("#")
          && !(ERROR_VALUE.matcher(cells[0]).matches() && (width > 1 || !cells[0].endsWith("#")));
    }
  }

  /** Opens a file whose cells one character separates; a space stands for any run of spaces. */
  CsvRows(TextFile file, char separator) throws IOException {
    this.file = file;
    this.separator = separator;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .setTrailingData(true)
            .get();
    parser = format.parse(new Bounded(file.open()));
    records = parser.iterator();
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException {
    while (advance()) {
      String[] cells = records.next().values();
      for (int k = 0; k < cells.length; k++) {
        cells[k] = trim(cells[k]);
      }
      if (parser.getCurrentLineNumber() > line) {
        requireNoSwallowedRows(cells);
      }
      if (separator == ' ') {
        cells = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
      }
      Row row = new Row(line, cells);
      if (row.width > 0) {
        return row;
      }
    }
    return null;
  }

  private boolean advance() throws IOException {
    line = parser.getCurrentLineNumber() + 1;
    rowLength = 0;
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw openQuote();
      }
      throw e.getCause();
    }
  }

  /** A quoted cell may span lines, but between two stray quotes whole rows would vanish. */
  private void requireNoSwallowedRows(String[] cells) {
    for (String cell : cells) {
      long separators = cell.chars().filter(c -> c == separator).count();
      if (cell.lines().count() > 1
          && (separators >= cells.length - 1 || cells[0].startsWith("#"))) {
        throw openQuote();
      }
    }
  }

  private ModelException openQuote() {
    return new ModelException(file.line(line), "a quote (\") opens in this row and does not close");
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Stops a row that never ends before it fills the heap. */
  private final class Bounded extends FilterReader {
    Bounded(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (rowLength > Limits.TABLE_ROW_LENGTH + length) {
        throw new ModelException(
            file.line(line),
            "this row passes the limit of %d characters; is a quote (\") left open?"
                .formatted(Limits.TABLE_ROW_LENGTH));
      }
      int count = super.read(buffer, offset, length);
      rowLength += count;
      return count;
    }
  }
}
