package org.quantumstar.core.internal.expression;

import java.util.function.IntToDoubleFunction;

/** A number that belongs to one copy of an entry. */
public sealed interface Input {
  /** Returns the entry's id. A child's id is larger than its parent's. */
  int entry();

  /** The copy's index under its parent. */
  record Index(int entry) implements Input {}

  /** A cell in the copy's row of the entry's table. */
  record Cell(int entry, IntToDoubleFunction column) implements Input {}

  /** A standard normal draw, or a uniform one on (0, 1), from the stream with the given key. */
  record Draw(int entry, long key, boolean normal) implements Input {}

  /** Returns the same input of another entry. */
  default Input of(int other) {
    if (this instanceof Cell cell) {
      return new Cell(other, cell.column);
    }
    return this instanceof Draw draw ? new Draw(other, draw.key, draw.normal) : new Index(other);
  }
}
