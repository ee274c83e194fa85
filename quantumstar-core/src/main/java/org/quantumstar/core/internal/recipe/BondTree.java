package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;

/**
 * Rewrites a recipe whose couplings form no loop as an ordinary tree, so that every solver of trees
 * takes it. A spin with neighbours below it becomes an entry of its own. The leaves of one spin
 * that differ only in their index share an entry, and so keep their lanes. Each part that is not
 * coupled to the root hangs from it with zero coupling. All spins keep their names, indices and
 * draws.
 */
public final class BondTree {
  /** A bond, as one of its ends sees it. It is {@code reversed} if that is its second end. */
  private record Link(int neighbour, int set, int row, boolean reversed) {}

  /** A spin that a bond may end on. {@code links} is filled with its bonds to its new parent. */
  private record Member(SpinInstance site, List<Link> links) {}

  private final Recipe recipe;
  private final Terms terms;

  /** The ids of the entries that are rearranged. The others stay below their parents. */
  private final BitSet moved = new BitSet();

  private final List<BondSet> sets;
  private final List<Member> members = new ArrayList<>();

  /** By entry: the number of its first member, and the indices of all. */
  private final Map<Integer, Integer> firsts = new HashMap<>();

  private final Map<Integer, int[]> indices = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  private BondTree(Recipe recipe, List<BondSet> bonds, Terms terms) {
    this.recipe = recipe;
    this.terms = terms;
    sets = new ArrayList<>(bonds);
    for (BondSet set : bonds) {
      moved.set(set.first().entry());
      moved.set(set.second().entry());
    }
    for (int id = recipe.entries().size() - 1; id >= 0; id--) {
      Entry entry = recipe.entries().get(id);
      if (entry.isParentless() || moved.get(id)) {
        moved.set(id);
        moved.set(Math.max(0, entry.parent()));
      }
    }
    moved.stream().mapToObj(recipe.entries()::get).forEach(this::enlist);
  }

  /**
   * Returns the recipe with some further bonds: as a tree if they form one, and else as they are.
   */
  public static Recipe join(Recipe recipe, List<BondSet> bonds, Terms terms) {
    if (bonds.isEmpty()
        && recipe.entries().stream().filter(Entry::isParentless).count() == 1
        && recipe.copies(recipe.root().entry).size() == 1) {
      return recipe;
    }
    BondTree tree = new BondTree(recipe, bonds, terms);
    return tree.hasLoop() ? recipe.withBonds(bonds) : recipe.with(tree.entries(), List.of());
  }

  /** Numbers an entry's copies, and turns their couplings to their parent into bonds. */
  private void enlist(Entry entry) {
    EntryCopies copies = recipe.copies(entry);
    int[] own = copies.indices().mapToInt(index -> (int) index).toArray();
    firsts.put(entry.id(), members.size());
    indices.put(entry.id(), own);
    Arrays.stream(own)
        .forEach(
            index -> members.add(new Member(recipe.copy(entry.id(), index), new ArrayList<>())));
    if (copies.areCoupled()) {
      int[] parents = new int[own.length];
      Arrays.fill(parents, (int) copies.parent().index());
      UnaryOperator<Term> byRow =
          terms.substitution(
              input ->
                  terms.input(
                      new Input.Cell(
                          entry.id(), row -> copies.site(own[row]).applyAsDouble(input))));
      sets.add(
          new BondSet(
              new BondSet.Ends(entry.parent(), parents),
              new BondSet.Ends(entry.id(), own),
              IntStream.range(0, own.length).toArray(),
              CheckedTerm.map(entry.template().coupling(), byRow),
              List.of()));
    }
  }

  private int number(BondSet.Ends ends, int row) {
    return Objects.requireNonNull(firsts.get(ends.entry()))
        + Arrays.binarySearch(
            Objects.requireNonNull(indices.get(ends.entry())), ends.indices()[row]);
  }

  /** Joins the spins bond by bond, and stops at the first new pair that is already connected. */
  private boolean hasLoop() {
    int[] joined = IntStream.range(0, members.size()).toArray();
    Set<Long> pairs = new HashSet<>();
    for (BondSet set : sets) {
      for (int row : set.rows()) {
        int a = number(set.first(), row);
        int b = number(set.second(), row);
        if (pairs.add((long) Math.min(a, b) * joined.length + Math.max(a, b))) {
          if (leader(joined, a) == leader(joined, b)) {
            return true;
          }
          joined[leader(joined, a)] = leader(joined, b);
        }
      }
    }
    return false;
  }

  private static int leader(int[] joined, int spin) {
    int at = spin;
    while (joined[at] != at) {
      joined[at] = joined[joined[at]];
      at = joined[at];
    }
    return at;
  }

  private List<Entry> entries() {
    List<List<Integer>> below = orient();
    Deque<int[]> open = new ArrayDeque<>();
    open.add(new int[] {0, add(List.of(members.get(0)), Term.NO_ENTRY)});
    while (!open.isEmpty()) {
      int[] spinAndId = open.remove();
      Map<List<Object>, List<Member>> leaves = new LinkedHashMap<>();
      for (int child : below.get(spinAndId[0]).stream().sorted().toList()) {
        Member member = members.get(child);
        if (below.get(child).isEmpty()) {
          List<Object> kind =
              List.of(
                  member.site.entry.id(),
                  member.links.stream().map(link -> List.of(link.set, link.reversed)).toList());
          leaves.computeIfAbsent(kind, key -> new ArrayList<>()).add(member);
        } else {
          open.add(new int[] {child, add(List.of(member), spinAndId[1])});
        }
      }
      leaves.values().forEach(group -> add(group, spinAndId[1]));
    }
    return entries;
  }

  /** Leaves each member only its links to its new parent, and returns the children of each. */
  private List<List<Integer>> orient() {
    for (int s = 0; s < sets.size(); s++) {
      for (int row : sets.get(s).rows()) {
        int a = number(sets.get(s).first(), row);
        int b = number(sets.get(s).second(), row);
        members.get(a).links.add(new Link(b, s, row, false));
        members.get(b).links.add(new Link(a, s, row, true));
      }
    }
    List<List<Integer>> below =
        Stream.<List<Integer>>generate(ArrayList::new).limit(members.size()).toList();
    BitSet seen = new BitSet();
    for (int top = 0; top < members.size(); top = seen.nextClearBit(top)) {
      if (top > 0) {
        below.get(0).add(top);
      }
      seen.set(top);
      for (Deque<Integer> open = new ArrayDeque<>(List.of(top)); !open.isEmpty(); ) {
        int spin = open.remove();
        List<Link> links = members.get(spin).links;
        List<Integer> children =
            links.stream()
                .map(Link::neighbour)
                .filter(other -> !seen.get(other))
                .distinct()
                .toList();
        links.removeIf(link -> !seen.get(link.neighbour));
        children.forEach(seen::set);
        open.addAll(children);
        below.get(spin).addAll(children);
      }
    }
    return below;
  }

  /** Adds the entry of some members, and those that hang from theirs. Returns its id. */
  private int add(List<Member> group, int parent) {
    SpinInstance first = group.get(0).site;
    int id = entries.size();
    int[] own = group.stream().mapToInt(member -> (int) member.site.index()).toArray();
    Map<Integer, Integer> ids =
        new HashMap<>(own.length > 1 ? Map.of(first.entry.id(), id) : Map.of());
    UnaryOperator<Term> rebind =
        terms.substitution(
            input -> {
              Integer to = ids.get(input.entry());
              return to == null
                  ? terms.constant(first.applyAsDouble(input))
                  : terms.input(input.of(to));
            });
    Entry written = first.entry;
    long parentPath = written.isParentless() ? 0 : recipe.copies(written).parent().path;
    entries.add(
        renumbered(
            written,
            parent,
            rebind,
            coupled(written.template().map(rebind), group, id, own),
            new Entry.Placement(parentPath, own)));
    Map<Integer, Integer> parents = new HashMap<>(Map.of(written.id(), id));
    for (Entry entry : recipe.entries()) {
      Integer above = parents.get(entry.parent());
      if (above != null && !moved.get(entry.id())) {
        parents.put(entry.id(), entries.size());
        ids.put(entry.id(), entries.size());
        entries.add(renumbered(entry, above, rebind, entry.template().map(rebind), null));
      }
    }
    return id;
  }

  private Entry renumbered(
      Entry entry,
      int parent,
      UnaryOperator<Term> rebind,
      Template template,
      Entry.@Nullable Placement placement) {
    CheckedTerm count = entry.count().on(rebind.apply(entry.count().term()));
    CheckedTerm where =
        entry
            .where()
            .on(placement == null ? rebind.apply(entry.where().term()) : terms.constant(1));
    return new Entry(
        entries.size(),
        parent,
        entry.name(),
        entry.location(),
        count,
        where,
        terms.tapeOf(count.term()),
        terms.tapeOf(where.term()),
        entry.table(),
        entry.links(),
        template,
        new Tape(template.terms()),
        entry.message(),
        placement,
        entry.absent());
  }

  /** Returns a template whose coupling is the sum of the members' bonds to their parent. */
  private Template coupled(Template template, List<Member> group, int id, int[] own) {
    List<CheckedTerm> sum =
        new ArrayList<>(CheckedTerm.map(template.coupling(), term -> terms.constant(0)));
    List<CheckedTerm> checks = new ArrayList<>();
    for (int k = 0; k < group.get(0).links.size(); k++) {
      int place = k;
      Link link = group.get(0).links.get(place);
      int[] rows = group.stream().mapToInt(member -> member.links.get(place).row).toArray();
      UnaryOperator<Term> rebind =
          terms.substitution(
              input ->
                  own.length == 1
                      ? terms.constant(BondSet.inputs(rows[0]).applyAsDouble(input))
                      : terms.input(
                          new Input.Cell(
                              id,
                              index ->
                                  BondSet.inputs(rows[Arrays.binarySearch(own, index)])
                                      .applyAsDouble(input))));
      BondSet set = sets.get(link.set);
      for (int entry = 0; entry < sum.size(); entry++) {
        // The rows of a coupling belong to the parent, which is the bond's first end if the link is
        // reversed.
        CheckedTerm part = set.coupling().get(link.reversed ? entry : entry % 3 * 3 + entry / 3);
        sum.set(entry, part.on(terms.sum(sum.get(entry).term(), rebind.apply(part.term()))));
      }
      checks.addAll(CheckedTerm.map(set.checks(), rebind));
    }
    return template.with(template.field(), List.copyOf(sum), template.levels(), checks);
  }
}
