package org.quantumstar.core.internal.recipe;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Table;

/** The rule by which a name picks a column of a table. */
public final class Columns {
  /** A table whose file may be of another format, which would explain a missing column. */
  public interface FromFile {
    /** Returns the end of a message that says what the file is, or "" if it seems to be a table. */
    String remark();
  }

  private Columns() {}

  /** Returns the end of a message about a column that a table lacks. */
  public static String remarkOn(Table table) {
    return table instanceof FromFile file ? file.remark() : "";
  }

  /** As {@link #match(List, String, Location)}, among all the columns of a table. */
  public static String match(Table table, String name, Location place) {
    try {
      return match(table.columns(), name, place);
    } catch (ModelException e) {
      throw new ModelException(place, e.reason() + remarkOn(table));
    }
  }

  /**
   * Returns the column of exactly that name, or else the one that differs only in letter case.
   *
   * @throws ModelException if there is none, or more than one
   */
  public static String match(List<String> columns, String name, Location place) {
    if (columns.contains(name)) {
      return name;
    }
    List<String> similar = columns.stream().filter(name::equalsIgnoreCase).toList();
    if (similar.size() == 1) {
      return similar.get(0);
    }
    throw new ModelException(
        place,
        similar.isEmpty()
            ? "the table has no column %s (it has %s)%s"
                .formatted(quote(name), ErrorText.list(columns), ErrorText.suggest(name, columns))
            : quote(name) + " could be any of the columns " + ErrorText.list(similar));
  }
}
