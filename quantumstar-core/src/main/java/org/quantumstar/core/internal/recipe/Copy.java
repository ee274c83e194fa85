package org.quantumstar.core.internal.recipe;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Table;

/** One copy of an entry: its place in the tree, and so the values of its variables. Immutable. */
public final class Copy implements ToDoubleFunction<Input> {
  private final Entry entry;
  private final @Nullable Copy parent;
  private final long index;
  private final int row;
  private final long path;

  Copy(Entry entry, @Nullable Copy parent, long index, int row) {
    this.entry = entry;
    this.parent = parent;
    this.index = index;
    this.row = row;
    path = Draws.absorb(parent == null ? 0 : parent.path, index);
  }

  public Entry entry() {
    return entry;
  }

  /** Returns the index under the parent, counted before {@code where} leaves any out. */
  public long index() {
    return index;
  }

  int row() {
    return row;
  }

  long path() {
    return path;
  }

  /** Returns an input of this copy, or of its nearest ancestor that is of the input's entry. */
  @Override
  public double applyAsDouble(Input input) {
    Copy owner = this;
    while (owner.entry.id() != input.entry()) {
      owner = Objects.requireNonNull(owner.parent);
    }
    if (input instanceof Input.Cell cell) {
      return cell.column().applyAsDouble(owner.row);
    }
    if (input instanceof Input.Draw draw) {
      return draw.normal()
          ? Draws.normal(draw.key(), owner.path)
          : Draws.uniform(draw.key(), owner.path, 0);
    }
    return (double) owner.index;
  }

  /** Returns the error for a value of this copy that breaks its rule, at a time if it is timed. */
  public ModelException fault(Quantity quantity, double value, double time) {
    String context = quantity.term().isTimed() ? " at t = " + Words.number(time) : "";
    if (quantity.term().owner() == entry.id()) {
      Table table = entry.table();
      Location line = table == null ? Location.UNKNOWN : table.locate(row);
      context += " for the copy with index " + index + (line.line() > 0 ? " (" + line + ")" : "");
    }
    return quantity.fault(value, context);
  }
}
