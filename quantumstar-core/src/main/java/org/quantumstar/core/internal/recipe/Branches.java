package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * How the entries of an {@link Unrolling} hang from one another. An entry may hang from many, so a
 * tree of exponential size takes few entries. Entries are listed by depth. The first few are roots:
 * that of the model, and further ones whose trees share its subtrees. Immutable.
 */
public final class Branches {
  /**
   * The most identical parents that a walk reports. Solvers divide their tolerances by the number
   * of spins. An unrolled graph has exponentially many, but nearly all are at the edge of the light
   * cone, where an error hardly reaches the root.
   */
  private static final double MOST_COPIES = 1000;

  private final List<Entry> entries;
  private final int roots;

  /**
   * For each entry, the number of its subtree. Entries of one subtree differ only in their count.
   */
  private final int[] subtrees;

  /** For each subtree, the ids of the entries that hang from its top. */
  private final List<int[]> below;

  private final List<List<Integer>> above = new ArrayList<>();

  Branches(List<Entry> entries, int roots, int[] subtrees, List<int[]> below) {
    this.entries = entries;
    this.roots = roots;
    this.subtrees = subtrees;
    this.below = below;
    entries.forEach(entry -> above.add(new ArrayList<>()));
    for (Entry entry : entries) {
      for (int child : below(entry)) {
        above.get(child).add(entry.id());
      }
    }
  }

  private int[] below(Entry entry) {
    return below.get(subtrees[entry.id()]);
  }

  /** Returns the roots of a recipe, its own first. None has a parent. */
  public List<Site> roots(Recipe recipe) {
    return IntStream.range(0, roots)
        .<Site>mapToObj(id -> new SpinInstance(recipe, entries.get(id), null, 0, 0))
        .toList();
  }

  /** Returns the most different subtrees at any one depth. */
  public int widest() {
    int[] depths = new int[below.size()];
    int[] widths = new int[below.size()];
    for (int top = 0; top < depths.length; top++) {
      widths[depths[top]]++;
      for (int child : below.get(top)) {
        depths[subtrees[child]] = depths[top] + 1;
      }
    }
    return Arrays.stream(widths).max().orElseThrow();
  }

  /**
   * Returns a number that spins share if they, their couplings to their parents and all below them
   * are equal.
   */
  public int subtree(Site site) {
    return subtrees[Entry.of(site).id()];
  }

  List<Integer> parents(Entry entry) {
    return above.get(entry.id());
  }

  boolean isParent(Entry entry) {
    return below(entry).length > 0;
  }

  List<Siblings> children(SpinInstance parent) {
    return Arrays.stream(below(parent.entry))
        .<Siblings>mapToObj(id -> new EntryCopies(entries.get(id), parent, true, null))
        .toList();
  }

  /**
   * Visits the children of each subtree once. The further roots are visited as uncoupled children
   * of the first, so that a scan sees their drives.
   */
  void walk(SpinInstance root, SpinSystem.Visitor visitor) {
    for (Entry further : entries.subList(1, roots)) {
      visitor.visit(new EntryCopies(further, root, true, null), 1, 1);
    }
    // Subtrees are numbered by depth too, so all parents of one come before it.
    List<Site> tops = new ArrayList<>(roots(root.recipe));
    double[] copies = new double[below.size()];
    Arrays.fill(copies, 0, roots, 1);
    for (int top = 0; top < tops.size(); top++) {
      double parents = Math.min(MOST_COPIES, copies[top]);
      for (Siblings siblings : tops.get(top).children()) {
        visitor.visit(siblings, siblings.size(), parents);
        int subtree = subtrees[Entry.of(siblings).id()];
        copies[subtree] += parents * (double) siblings.size();
        if (subtree == tops.size()) {
          tops.add(siblings.site(0));
        }
      }
    }
  }
}
