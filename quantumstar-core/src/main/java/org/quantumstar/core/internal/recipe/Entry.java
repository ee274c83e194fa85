package org.quantumstar.core.internal.recipe;

import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.Table;

/**
 * A compiled entry of a model: a template, and the rule that makes its copies. Immutable.
 *
 * @param id its place in the recipe, after its parent's
 * @param parent the parent's id, or {@link Term#NO_ENTRY}
 * @param count the copies under each parent before {@code where}; for a table, its rows
 * @param where the condition that a copy must meet
 * @param tape evaluates the template, as the other two tapes evaluate the count and the condition
 */
public record Entry(
    int id,
    int parent,
    String name,
    Location location,
    CheckedTerm count,
    CheckedTerm where,
    Tape countTape,
    Tape whereTape,
    @Nullable Table table,
    @Nullable RowTree links,
    Template template,
    Tape tape,
    @Nullable Message message) {
  /** Returns the entry that a site is a copy of. */
  public static Entry of(Site site) {
    return ((SpinInstance) site).entry;
  }

  /** Returns the entry that some siblings are copies of. */
  public static Entry of(Siblings siblings) {
    return ((EntryCopies) siblings).entry;
  }

  /** Returns whether its copies hang from one another, as the rows of a linked table may. */
  public boolean isNested() {
    return links != null && links.isNested();
  }
}
