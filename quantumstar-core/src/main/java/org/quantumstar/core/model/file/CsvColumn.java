package org.quantumstar.core.model.file;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.ModelException;

/** What the cells of one column have shown: whether they are numbers, and whether that is sure. */
final class CsvColumn {
  final String name;
  private final Numeral numeral = new Numeral();
  private long numbers;
  private long others;
  private @Nullable Cell firstBad;
  private final Mark point = new Mark();
  private final Mark comma = new Mark();

  private record Cell(long line, String text) {}

  /** The uses of a point, or of a comma. */
  private static final class Mark {
    boolean surelyDecimal;
    @Nullable Cell firstDoubtful;
  }

  CsvColumn(String name) {
    this.name = name;
  }

  /** Takes the next cell, and returns its number or NaN. */
  double read(String cell, long line) {
    double value = numeral.read(cell);
    if (Double.isNaN(value)) {
      others += cell.isEmpty() ? 0 : 1;
      firstBad = firstBad == null ? new Cell(line, cell) : firstBad;
      return value;
    }
    numbers++;
    if (numeral.mark() != Numeral.NONE) {
      Mark mark = mark(numeral.mark());
      if (!numeral.isDoubtful()) {
        mark.surelyDecimal = true;
      } else if (mark.firstDoubtful == null) {
        mark.firstDoubtful = new Cell(line, cell);
      }
    }
    return value;
  }

  private Mark mark(char symbol) {
    return symbol == '.' ? point : comma;
  }

  /** Returns whether some cell is a number, or the table has no rows. */
  boolean isNumeric() {
    return numbers > 0 || firstBad == null;
  }

  /** Returns why the column cannot be used as numbers, if it cannot. */
  Optional<ModelException> fault(TextFile file, List<CsvColumn> all, char separator) {
    String in = " in column " + ErrorText.quote(name);
    Cell bad = firstBad;
    if (bad != null) {
      String cause =
          bad.text().isEmpty()
              ? "the cell" + in + " is empty, but must be a number"
              : ErrorText.quote(bad.text()) + in + " is not a finite number";
      return Optional.of(new ModelException(file.line(bad.line()), cause));
    }
    for (char symbol : new char[] {'.', ','}) {
      Cell cell = mark(symbol).firstDoubtful;
      if (cell != null && !isDecimal(symbol, all, separator)) {
        String cause =
            "%s%s is ambiguous: its '%c' may mark decimals or thousands; write %s0 or %s"
                .formatted(
                    ErrorText.quote(cell.text()),
                    in,
                    symbol,
                    cell.text(),
                    cell.text().replace(String.valueOf(symbol), ""));
        return Optional.of(new ModelException(file.line(cell.line()), cause));
      }
    }
    return Optional.empty();
  }

  /** The table's other numbers decide; if they do not, commas go with semicolons. */
  private static boolean isDecimal(char symbol, List<CsvColumn> all, char separator) {
    return !isShown(symbol == '.' ? ',' : '.', all)
        && (isShown(symbol, all) || (symbol == ',') == (separator == ';'));
  }

  private static boolean isShown(char symbol, List<CsvColumn> all) {
    return all.stream().anyMatch(one -> one.numbers > one.others && one.mark(symbol).surelyDecimal);
  }
}
