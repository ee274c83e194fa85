package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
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

  /** The index of a copy that another entry holds, or {@link Entry#NONE_ABSENT}. */
  final long absent;

  /** The rising indices of all copies, if they are listed and not left to {@code where}. */
  private final int @Nullable [] members;

  /** Found on first use. Threads that race find the same. */
  private volatile @Nullable Boolean spinHalves;

  EntryCopies(Entry entry, SpinInstance parent, boolean identical, int @Nullable [] members) {
    absent = parent.entry.id() == entry.id() ? Entry.NONE_ABSENT : entry.absent();
    this.members =
        members == null || absent == Entry.NONE_ABSENT
            ? members
            : Arrays.stream(members).filter(index -> index != absent).toArray();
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
    return entry.isNested() && parent.entry.id() == entry.id() ? parent.row : RowTree.TOP;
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
    return !CheckedTerm.areZero(entry.template().coupling());
  }

  @Override
  public boolean areSpinHalves() {
    Boolean known = spinHalves;
    if (known == null) {
      known = entry.template().levels().isHalf() || distinct().allMatch(Site::isSpinHalf);
      spinHalves = known;
    }
    return known;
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
    return new EntryCopies(
        entry,
        parent,
        false,
        indices.stream()
            .filter(index -> indices(index, index + 1L).findAny().isPresent())
            .toArray());
  }

  /** Returns whether a copy has an index. */
  boolean has(long index) {
    return index < candidates && indices(index, index + 1).findAny().isPresent();
  }

  /** Returns whether the copies are listed, so that {@code where} need not be asked. */
  boolean areListed() {
    return members != null;
  }

  private static int rank(int[] members, long index) {
    int found = Arrays.binarySearch(members, (int) Math.min(index, Integer.MAX_VALUE));
    return found >= 0 ? found : -found - 1;
  }

  /** Returns whether some copies are kept and others left out. */
  private boolean isFiltered() {
    return members != null || entry.where().term().owner() == entry.id();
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
    if (members != null) {
      return Arrays.stream(members, rank(members, from), rank(members, Math.max(from, to)))
          .asLongStream();
    }
    if (from <= absent && absent < to) {
      return LongStream.concat(indices(from, absent), indices(absent + 1, to));
    }
    LongPredicate kept = index -> site(index).evaluate(entry.where(), entry.whereTape()) != 0;
    if (!isFiltered()) {
      return LongStream.range(from, from < to && kept.test(from) ? to : from);
    }
    return LongStream.range(from, to).filter(kept);
  }

  @Override
  public long size() {
    if (!isFiltered() || members != null) {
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

  /** Returns the same copies as a list, so that {@code where} is asked only once. */
  EntryCopies listed() {
    IntStream.Builder kept = IntStream.builder();
    long[] size = {0};
    LongConsumer keep =
        index -> {
          if (++size[0] > Limits.BONDED_SPINS || candidates > Integer.MAX_VALUE) {
            throw new ModelException(
                entry.location(),
                "%s has too many copies for bonds: the limit is %d"
                    .formatted(ErrorText.quote(entry.name()), Limits.BONDED_SPINS));
          }
          kept.add((int) index);
        };
    new WhereFilter(this).forEach(0, candidates, keep);
    return new EntryCopies(entry, parent, false, kept.build().toArray());
  }
}
