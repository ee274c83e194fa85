package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.ModelException;

/** Records whether the cells of a column are numbers, and which decimal mark they use. */
final class CsvColumn {
  final String name;
  private final NumberReader reader = new NumberReader();
  private long numbers;
  private long others;
  private @Nullable Cell firstBad;
  private final MarkUses point = new MarkUses();
  private final MarkUses comma = new MarkUses();

  private record Cell(long line, String text) {}

  /** The uses of a point, or of a comma. In 1,5 it is surely decimal; in 1,234 it is ambiguous. */
  private static final class MarkUses {
    boolean surelyDecimal;
    @Nullable Cell firstAmbiguous;
  }

  CsvColumn(String name) {
    this.name = name;
  }

  /** Takes the next cell, and returns its number or NaN. */
  double read(String cell, long line) {
    double value = reader.read(cell);
    if (Double.isNaN(value)) {
      others += cell.isEmpty() ? 0 : 1;
      firstBad = firstBad == null ? new Cell(line, cell) : firstBad;
      return value;
    }
    numbers++;
    if (reader.mark() != NumberReader.NONE) {
      MarkUses mark = mark(reader.mark());
      if (!reader.isAmbiguous()) {
        mark.surelyDecimal = true;
      } else if (mark.firstAmbiguous == null) {
        mark.firstAmbiguous = new Cell(line, cell);
      }
    }
    return value;
  }

  private MarkUses mark(char symbol) {
    return symbol == '.' ? point : comma;
  }

  /** Returns whether some cell is a number, or the table has no rows. */
  boolean isNumeric() {
    return numbers > 0 || firstBad == null;
  }

  /** Throws, naming the cell, unless every cell is a number that can be read in one way only. */
  void requireNumbers(TextFile file, List<CsvColumn> all, char separator) {
    String in = " in column " + quote(name);
    Cell bad = firstBad;
    if (bad != null) {
      String cause =
          bad.text().isEmpty()
              ? "the cell" + in + " is empty, but must be a number"
              : quote(bad.text()) + in + " is not a finite number";
      throw new ModelException(file.line(bad.line()), cause);
    }
    for (char symbol : new char[] {'.', ','}) {
      Cell cell = mark(symbol).firstAmbiguous;
      if (cell != null && !isDecimal(symbol, all, separator)) {
        String cause =
            "%s%s is ambiguous: its '%c' may mark decimals or thousands; write %s0 or %s"
                .formatted(
                    quote(cell.text()),
                    in,
                    symbol,
                    cell.text(),
                    cell.text().replace(String.valueOf(symbol), ""));
        throw new ModelException(file.line(cell.line()), cause);
      }
    }
  }

  /** The table's other numbers decide. Failing that, a decimal comma goes with the separator ;. */
  private static boolean isDecimal(char symbol, List<CsvColumn> all, char separator) {
    return !isSurelyDecimal(symbol == '.' ? ',' : '.', all)
        && (isSurelyDecimal(symbol, all) || (symbol == ',') == (separator == ';'));
  }

  private static boolean isSurelyDecimal(char symbol, List<CsvColumn> all) {
    return all.stream().anyMatch(one -> one.numbers > one.others && one.mark(symbol).surelyDecimal);
  }
}
