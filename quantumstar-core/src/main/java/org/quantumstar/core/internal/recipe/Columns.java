package org.quantumstar.core.internal.recipe;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;

/** The rule by which a name picks a column of a table. */
public final class Columns {
  private Columns() {}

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
