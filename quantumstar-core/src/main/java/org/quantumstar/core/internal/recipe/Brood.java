package org.quantumstar.core.internal.recipe;

import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.ModelException;

/** The copies of one entry that hang from one spin, made on demand. Immutable. */
public final class Brood {
  private final Entry entry;
  private final Copy parent;
  private final boolean identical;
  private final long candidates;
  private final Tape condition;
  private final @Nullable BitSet subset;

  Brood(Entry entry, Copy parent, boolean identical) {
    this(entry, parent, identical, null);
  }

  private Brood(Entry entry, Copy parent, boolean identical, @Nullable BitSet subset) {
    this.subset = subset;
    this.entry = entry;
    this.parent = parent;
    this.identical = identical;
    condition = new Tape(List.of(entry.where().term()));
    Links links = entry.links();
    candidates = links == null ? count() : links.childCount(parentRow());
    if ((!identical || isFiltered()) && candidates > Limits.DISTINCT_COUNT) {
      throw new ModelException(
          entry.count().location(),
          "%s has %d copies that differ, and the limit is %s"
              .formatted(
                  Words.quote(entry.name()), candidates, Words.number(Limits.DISTINCT_COUNT)));
    }
  }

  private long count() {
    Quantity count = entry.count();
    Term term = count.term();
    double value = new PlainEvaluator(new Tape(List.of(term))).bind(parent).value(term);
    if (!count.allows(value)) {
      throw parent.fault(count, value, 0);
    }
    return Math.round(value);
  }

  private int parentRow() {
    return parent.entry().id() == entry.id() ? parent.row() : Links.TOP;
  }

  public Entry entry() {
    return entry;
  }

  public Copy parent() {
    return parent;
  }

  /** Returns whether all copies are the same, subtrees included, so that one stands for all. */
  public boolean isIdentical() {
    return identical;
  }

  /** Returns the number of copies before {@code where} leaves any out. */
  public long candidates() {
    return candidates;
  }

  /** Returns the copies that have one of some indices, as if {@code where} left out the others. */
  public Brood only(BitSet indices) {
    return new Brood(entry, parent, false, (BitSet) indices.clone());
  }

  /** Returns whether {@link #only} has left an index in. */
  boolean admits(long index) {
    return subset == null || subset.get(Math.toIntExact(index));
  }

  /** Returns whether some copies are kept and others left out. */
  private boolean isFiltered() {
    return subset != null || entry.where().term().owner() == entry.id();
  }

  /** Returns the copy with the given index, whether or not {@code where} keeps it. */
  public Copy copy(long index) {
    return new Copy(entry, parent, index, row(index));
  }

  int row(long index) {
    Links links = entry.links();
    return links == null ? (int) index : links.child(parentRow(), (int) index);
  }

  /** Returns the indices of the copies that {@code where} keeps, from one up to another. */
  public LongStream indices(long from, long to) {
    PlainEvaluator evaluator = new PlainEvaluator(condition);
    if (!isFiltered()) {
      return LongStream.range(from, from < to && keeps(evaluator, from) ? to : from);
    }
    return LongStream.range(from, to).filter(index -> admits(index) && keeps(evaluator, index));
  }

  /** Returns the indices of all copies that {@code where} keeps. */
  public LongStream indices() {
    return indices(0, candidates);
  }

  private boolean keeps(PlainEvaluator evaluator, long index) {
    Copy copy = copy(index);
    double value = evaluator.bind(copy).value(entry.where().term());
    if (!entry.where().allows(value)) {
      throw copy.fault(entry.where(), value, 0);
    }
    return value != 0;
  }

  /** Returns the number of copies. Under a {@code where}, this visits each candidate. */
  public long size() {
    if (!isFiltered()) {
      return indices().count();
    }
    long[] size = {0};
    new Sieve(this).forEach(0, candidates, index -> size[0]++);
    return size[0];
  }

  /** Returns one copy for each different spin: all of them, or the first if they are identical. */
  public Stream<Copy> distinct() {
    return (identical ? indices().limit(1) : indices()).mapToObj(this::copy);
  }
}
