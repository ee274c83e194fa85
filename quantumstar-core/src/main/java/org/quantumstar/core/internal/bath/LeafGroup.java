package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.recipe.WhereFilter;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/** The leaves of one entry in a bath, in chunks that threads can take. */
sealed interface LeafGroup {
  /** Takes leaves one by one. */
  @FunctionalInterface
  interface Receiver {
    void accept(long index, double weight);
  }

  Siblings siblings();

  /** Returns the number of leaves that must be solved. */
  long distinct();

  /** Returns the number of leaves that it stands for. */
  double size();

  /**
   * Returns the most levels that a leaf has, or 0 if the group is of plain spins ½, which take the
   * lanes.
   */
  int generalLevels();

  long chunks();

  void read(long chunk, WhereFilter filter, Receiver receiver);

  /** Returns a few leaves from all over the group, weighted to stand for it. */
  List<Leaf> spread(int count);

  /** Leaves that are named one by one. */
  record Listed(Siblings siblings, List<Leaf> leaves) implements LeafGroup {
    @Override
    public long distinct() {
      return leaves.size();
    }

    @Override
    public double size() {
      return leaves.stream().mapToDouble(Leaf::weight).sum();
    }

    @Override
    public int generalLevels() {
      return siblings.areSpinHalves()
          ? 0
          : leaves.stream().mapToInt(leaf -> leaf.site().dimension()).max().orElse(0);
    }

    @Override
    public long chunks() {
      return 1;
    }

    @Override
    public void read(long chunk, WhereFilter filter, Receiver receiver) {
      leaves.forEach(leaf -> receiver.accept(leaf.index(), leaf.weight()));
    }

    @Override
    public List<Leaf> spread(int count) {
      return leaves;
    }
  }

  /** All the copies of a group of siblings, which differ. */
  record Streamed(Siblings siblings, long distinct) implements LeafGroup {
    /** Returns how many candidates hold about so many leaves. */
    private long span(long leaves) {
      return (long) Math.ceil((double) leaves * (double) siblings.candidates() / (double) distinct);
    }

    @Override
    public double size() {
      return (double) distinct;
    }

    @Override
    public int generalLevels() {
      return siblings.areSpinHalves()
          ? 0
          : siblings.distinct().mapToInt(Site::dimension).max().orElse(0);
    }

    private long chunkSpan() {
      return span(!siblings.areSpinHalves() ? 4 : distinct < 1 << 16 ? 64 : 1024);
    }

    @Override
    public long chunks() {
      return (siblings.candidates() - 1) / chunkSpan() + 1;
    }

    @Override
    public void read(long chunk, WhereFilter filter, Receiver receiver) {
      long from = chunk * chunkSpan();
      long to = Math.min(siblings.candidates(), from + chunkSpan());
      filter.forEach(from, to, index -> receiver.accept(index, 1));
    }

    @Override
    public List<Leaf> spread(int count) {
      int windows = distinct > count ? 4 : 1;
      long length = Math.min(siblings.candidates(), span(count / windows));
      List<Long> indices = new ArrayList<>();
      WhereFilter filter = new WhereFilter(siblings);
      for (int k = 0; k < windows; k++) {
        long from = (siblings.candidates() - length) * k / Math.max(1, windows - 1);
        filter.forEach(from, from + length, indices::add);
      }
      List<Long> some = indices.subList(0, Math.min(indices.size(), 2 * count));
      double weight = (double) distinct / some.size();
      return some.stream().map(index -> new Leaf(siblings, index, weight, 1 / weight)).toList();
    }
  }
}
