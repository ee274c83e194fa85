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
 * @param placement null if the copies hang where they were written
 * @param absent the index of a copy that has moved to an entry of its own, or {@link #NONE_ABSENT}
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
    @Nullable Message message,
    @Nullable Placement placement,
    long absent) {
  /** The {@link #absent} of an entry that holds all its copies. */
  public static final long NONE_ABSENT = -1;

  /**
   * Marks copies that do not hang where the model wrote them, and so take their draws from
   * elsewhere.
   *
   * @param parentPath the {@link SpinInstance#path} of their written parent, or 0 if they had none
   * @param members the rising indices of the copies, or null if it is all that {@code where} keeps
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Placement(long parentPath, int @Nullable [] members) {
    /** Copies that have no parent in the model. */
    public static final Placement NO_PARENT = new Placement(0, null);
  }

  /** Returns this entry with another template. */
  Entry with(Template other) {
    return new Entry(
        id,
        parent,
        name,
        location,
        count,
        where,
        countTape,
        whereTape,
        table,
        links,
        other,
        new Tape(other.terms()),
        message,
        placement,
        absent);
  }

  /** Returns the index path of one copy under a parent. */
  long path(@Nullable SpinInstance above, long index) {
    return HashRandom.absorb(parentPath(above), index);
  }

  /** Returns the index path of the parent that the model wrote for a copy. */
  long parentPath(@Nullable SpinInstance above) {
    return placement != null ? placement.parentPath : above == null ? 0 : above.path;
  }

  /** Returns whether the model gives its copies no parent. */
  public boolean isParentless() {
    return Placement.NO_PARENT.equals(placement);
  }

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
