package org.quantumstar.core.internal.recipe;

import java.util.BitSet;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/** The copies of one entry under one spin, from its count or table and its {@code where}. */
public final class EntryCopies implements Siblings {
  final Entry entry;
  private final SpinInstance parent;
  private final boolean identical;
  private final long candidates;
  private final @Nullable BitSet subset;

  EntryCopies(Entry entry, SpinInstance parent, boolean identical, @Nullable BitSet subset) {
    this.subset = subset;
    this.entry = entry;
    this.parent = parent;
    this.identical = identical;
    RowTree links = entry.links();
    candidates =
        links == null
            ? Math.round(parent.evaluate(entry.count(), entry.countTape()))
            : links.childCount(parentRow());
    if ((!identical || isFiltered()) && candidates > Limits.DISTINCT_COUNT) {
      throw new ModelException(
          entry.count().location(),
          "%s has %d copies that differ, and the limit is %s"
              .formatted(
                  ErrorText.quote(entry.name()),
                  candidates,
                  ErrorText.number(Limits.DISTINCT_COUNT)));
    }
  }

  private int parentRow() {
    return parent.entry.id() == entry.id() ? parent.row : RowTree.TOP;
  }

  @Override
  public String name() {
    return entry.name();
  }

  @Override
  public boolean areLeaves() {
    return !parent.recipe.isParent(entry);
  }

  @Override
  public boolean areCoupled() {
    return !entry.template().coupling().stream().allMatch(part -> part.term().is(0));
  }

  @Override
  public SpinInstance parent() {
    return parent;
  }

  @Override
  public boolean isIdentical() {
    return identical;
  }

  @Override
  public long candidates() {
    return candidates;
  }

  /** Returns the copies that have one of some indices, as if {@code where} left out the others. */
  public EntryCopies only(BitSet indices) {
    return new EntryCopies(entry, parent, false, (BitSet) indices.clone());
  }

  /** Returns whether {@link #only} has left an index in. */
  boolean admits(long index) {
    return subset == null || subset.get(Math.toIntExact(index));
  }

  /** Returns whether some copies are kept and others left out. */
  private boolean isFiltered() {
    return subset != null || entry.where().term().owner() == entry.id();
  }

  @Override
  public SpinInstance site(long index) {
    return new SpinInstance(parent.recipe, entry, parent, index, row(index));
  }

  int row(long index) {
    RowTree links = entry.links();
    return links == null ? (int) index : links.child(parentRow(), (int) index);
  }

  @Override
  public LongStream indices(long from, long to) {
    LongPredicate kept = index -> site(index).evaluate(entry.where(), entry.whereTape()) != 0;
    if (!isFiltered()) {
      return LongStream.range(from, from < to && kept.test(from) ? to : from);
    }
    return LongStream.range(from, to).filter(index -> admits(index) && kept.test(index));
  }

  @Override
  public long size() {
    if (!isFiltered()) {
      return indices().count();
    }
    long[] size = {0};
    new WhereFilter(this).forEach(0, candidates, index -> size[0]++);
    return size[0];
  }

  @Override
  public Stream<Site> distinct() {
    return (identical ? indices().limit(1) : indices()).mapToObj(this::site);
  }
}
