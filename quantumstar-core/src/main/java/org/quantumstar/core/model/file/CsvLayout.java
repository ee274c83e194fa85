package org.quantumstar.core.model.file;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Parser;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.file.CsvRows.Row;

/**
 * How a CSV file is laid out, as its first rows show.
 *
 * @param header the row of names, above which nothing counts
 * @param fit a score, which grows with the numbers below the header, and then with the names in it
 */
record CsvLayout(char separator, Row header, long fit) {
  /** In the order in which they win a tie. A file of one column is read as if it had tabs. */
  private static final String SEPARATORS = "\t;,| ";

  private static final Pattern DECLARED = Pattern.compile("\"?sep=([\t;,| ])\"?[\r\n]");
  private static final Pattern NUMBERS =
      Pattern.compile("([^,;]*[,;] *)?[-+.\\d][-+.\\deEdD;,| \t]*");
  private static final int SAMPLE_ROWS = 100;
  private static final int SAMPLE_CHARACTERS = 1 << 15;

  /** Returns the start of a file, from which its layout is judged. */
  static String start(TextFile file) throws IOException {
    char[] start = new char[SAMPLE_CHARACTERS];
    try (Reader reader = file.open()) {
      return new String(start, 0, Math.max(0, reader.read(start)));
    }
  }

  /** Tries each separator, and returns the reading with the most numbers under a header. */
  static CsvLayout of(TextFile file, String text) throws IOException {
    if (text.isBlank() && text.length() < SAMPLE_CHARACTERS) {
      throw file.fault("is empty");
    }
    Matcher declared = DECLARED.matcher(text);
    CsvLayout best = null;
    ModelException failure = null;
    for (char separator : (declared.lookingAt() ? declared.group(1) : SEPARATORS).toCharArray()) {
      if (separator != '\t' && text.indexOf(separator) < 0 && text.length() < SAMPLE_CHARACTERS) {
        continue;
      }
      List<Row> sample = new ArrayList<>();
      try {
        sample(file, separator, sample);
      } catch (ModelException e) {
        // Another separator may do better; if this one wins, loading meets the fault again.
        failure = e;
      }
      CsvLayout layout = of(separator, sample);
      if (layout != null && (best == null || layout.fit > best.fit)) {
        best = layout;
      }
    }
    if (best == null) {
      throw failure != null ? failure : noHeader(file);
    }
    // Under the wrong separator, a first row of numbers, labelled or not, passes for one long name.
    if (best.header.width == 1 && NUMBERS.matcher(best.header.cells[0]).matches()) {
      throw noHeader(file);
    }
    return best;
  }

  private static ModelException noHeader(TextFile file) {
    return new ModelException(
        file.line(1), "the table needs a header: a row that names its columns, above the numbers");
  }

  private static void sample(TextFile file, char separator, List<Row> sample) throws IOException {
    try (CsvRows rows = new CsvRows(file, separator)) {
      int wanted = SAMPLE_ROWS;
      for (Row row = rows.next(); row != null && wanted > 0; row = rows.next()) {
        // Of a run of comments only the last can be a header.
        if (row.isComment() && !sample.isEmpty() && sample.get(sample.size() - 1).isComment()) {
          sample.remove(sample.size() - 1);
        }
        sample.add(row);
        wanted -= row.isComment() ? 0 : 1;
      }
    }
  }

  private static @Nullable CsvLayout of(char separator, List<Row> sample) {
    Row header = header(sample, separator);
    if (header == null) {
      return null;
    }
    long fit = 0;
    for (Row row : sample) {
      if (row.line > header.line && !row.isComment() && row.width <= header.cells.length) {
        fit += 2 * numbers(row) + (row.width > 1 ? 1 : 0);
      }
    }
    return new CsvLayout(separator, header, fit * 1000 + Math.min(999, names(header)));
  }

  /**
   * Returns the row with the most names among those above the data that hold no number. A comment
   * just above the data counts too, if it has a name for each column, as NumPy writes it.
   */
  private static @Nullable Row header(List<Row> sample, char separator) {
    long[] filled =
        sample.stream()
            .filter(row -> !row.isComment())
            .mapToLong(CsvLayout::filled)
            .sorted()
            .toArray();
    long usual = filled.length == 0 ? 0 : filled[filled.length / 2];
    Row best = null;
    Row previous = null;
    for (Row row : sample) {
      boolean text = !row.isComment() && numbers(row) == 0;
      if (text && (best == null || isBetter(row, best, previous))) {
        best = row;
      } else if (!text && !row.isComment() && filled(row) >= usual) {
        if (previous != null
            && previous.isComment()
            && (best == null || filled(best) < usual - 1)) {
          Row names = uncommented(previous, separator);
          best = names.width == row.width && numbers(names) == 0 ? names : best;
        }
        // With no header wide enough above it, a row such as "temperature,4" is one more title.
        if (numbers(row) == filled(row) || (best != null && best.width >= row.width)) {
          break;
        }
      }
      previous = row;
    }
    return best;
  }

  /** Between equals the first wins, unless an empty line shows that it was a title. */
  private static boolean isBetter(Row row, Row best, @Nullable Row previous) {
    long more = filled(row) != filled(best) ? filled(row) - filled(best) : names(row) - names(best);
    if (names(row) < names(best) && filled(best) > 2) {
      return false;
    }
    return more > 0 || (more == 0 && best.equals(previous) && row.line > best.line + 1);
  }

  private static Row uncommented(Row comment, char separator) {
    String[] cells = comment.cells.clone();
    cells[0] = cells[0].replaceFirst("#+\\s*", "");
    int from = separator == ' ' && cells[0].isEmpty() ? 1 : 0;
    return new Row(comment.line, Arrays.copyOfRange(cells, from, cells.length));
  }

  private static long filled(Row row) {
    return Arrays.stream(row.cells).filter(cell -> !cell.isEmpty()).count();
  }

  private static long names(Row row) {
    return Arrays.stream(row.cells).filter(Parser::isName).distinct().count();
  }

  static long numbers(Row row) {
    NumberReader reader = new NumberReader();
    return Arrays.stream(row.cells).filter(cell -> !Double.isNaN(reader.read(cell))).count();
  }

  /** Returns the next row of data, or null at the end. */
  @Nullable Row next(CsvRows rows) throws IOException {
    Row row = rows.next();
    while (row != null && (row.line <= header.line || row.isComment())) {
      row = rows.next();
    }
    return row;
  }
}
