package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.model.ModelException;

/**
 * Rewrites a recipe with another spin as its root, and the same Hamiltonian. Each spin on the line
 * from the new root up to the old one becomes an entry of its own, and hangs from its former child
 * by the transposed coupling. All other spins stay in copies of their entries, so they are still
 * made on demand, and identical ones stay identical. All keep their names, indices and draws.
 */
public final class NewRoot {
  /** A spin that a bond may end on, by its entry's former id. */
  private record End(int entry, long index) {}

  private final Recipe recipe;
  private final Terms terms;
  private final List<Entry> entries = new ArrayList<>();

  /** The new ids of the spins on the line. */
  private final Map<End, Integer> alone = new HashMap<>();

  /** The new ids of the entries. One that a bond names hangs from a single spin, so it has one. */
  private final Map<Integer, Integer> renumbered = new HashMap<>();

  private NewRoot(Recipe recipe, Terms terms) {
    this.recipe = recipe;
    this.terms = terms;
  }

  /** Returns the recipe with the spin at an address as its root. */
  public static Recipe at(SiteAddress address, Recipe recipe, Terms terms) {
    return new NewRoot(recipe, terms).rewrite(address.lineIn(recipe));
  }

  private Recipe rewrite(List<SpinInstance> fromRoot) {
    // A spin without a parent is not coupled to the root, so the line ends at it.
    boolean besideRoot = fromRoot.size() > 1 && fromRoot.get(1).entry.isParentless();
    List<SpinInstance> line =
        new ArrayList<>(fromRoot.subList(besideRoot ? 1 : 0, fromRoot.size()));
    Collections.reverse(line);
    for (int id = 0; id < line.size(); id++) {
      addAlone(line.get(id), id == 0 ? null : line.get(id - 1));
    }
    for (int id = 0; id < line.size(); id++) {
      SpinInstance spin = line.get(id);
      SpinInstance moved = id == 0 ? null : line.get(id - 1);
      if (spin.entry.isNested()) {
        addOthers(spin.entry, spin, id, moved);
      }
      for (Entry child : recipe.entriesBelow(spin.entry)) {
        addOthers(child, spin, id, moved);
      }
    }
    SpinInstance top = line.get(line.size() - 1);
    for (Entry entry : recipe.entries()) {
      if (entry.isParentless()) {
        addOthers(entry, recipe.root(), 0, top);
      }
    }
    return recipe.with(entries, recipe.bondSets().stream().flatMap(this::split).toList());
  }

  private UnaryOperator<Term> valuesOf(SpinInstance spin) {
    return terms.substitution(input -> terms.constant(spin.applyAsDouble(input)));
  }

  /** Adds a spin of the line, below its former child. The edge is new, so it names no message. */
  private void addAlone(SpinInstance spin, @Nullable SpinInstance formerChild) {
    if (spin.index() >= Integer.MAX_VALUE) {
      throw new ModelException(
          spin.entry.location(),
          "only a copy with an index below %d can be the root".formatted(Integer.MAX_VALUE));
    }
    Template own = spin.entry.template().map(valuesOf(spin));
    List<CheckedTerm> downward =
        formerChild == null
            ? CheckedTerm.map(own.coupling(), term -> terms.constant(0))
            : CheckedTerm.map(formerChild.entry.template().coupling(), valuesOf(formerChild));
    Template template =
        own.with(
            own.field(),
            IntStream.range(0, 9).mapToObj(k -> downward.get(k % 3 * 3 + k / 3)).toList(),
            own.levels(),
            List.of());
    Term count = terms.constant((double) spin.index() + 1);
    Term one = terms.constant(1);
    int id = entries.size();
    alone.put(new End(spin.entry.id(), spin.index()), id);
    entries.add(
        new Entry(
            id,
            id == 0 ? Term.NO_ENTRY : id - 1,
            spin.name(),
            spin.entry.location(),
            spin.entry.count().on(count),
            spin.entry.where().on(one),
            terms.tapeOf(count),
            terms.tapeOf(one),
            null,
            null,
            template,
            new Tape(template.terms()),
            null,
            new Entry.Placement(
                spin.entry.parentPath((SpinInstance) spin.parent().orElse(null)),
                new int[] {(int) spin.index()}),
            Entry.NONE_ABSENT));
  }

  /**
   * Adds the copies of an entry under one spin, with all that hangs from them.
   *
   * @param parentId the new id of that spin
   * @param moved a spin of the line, which is left out if it is one of these copies
   */
  private void addOthers(
      Entry entry, SpinInstance parent, int parentId, @Nullable SpinInstance moved) {
    boolean ownRows = entry.isNested() && parent.entry.id() == entry.id();
    EntryCopies copies =
        new EntryCopies(entry, parent, true, ownRows ? null : Recipe.members(entry));
    long absent =
        moved != null && moved.entry.id() == entry.id() ? moved.index() : Entry.NONE_ABSENT;
    if (copies.indices().noneMatch(index -> index != absent)) {
      return;
    }
    Map<Integer, Integer> ids = new HashMap<>();
    UnaryOperator<Term> rebind =
        terms.substitution(
            input -> {
              Integer to = ids.get(input.entry());
              return to == null
                  ? terms.constant(parent.applyAsDouble(input))
                  : terms.input(input.of(to));
            });
    for (Deque<Entry> open = new ArrayDeque<>(List.of(entry)); !open.isEmpty(); ) {
      Entry next = open.remove();
      boolean isFirst = ids.isEmpty();
      int id = entries.size();
      ids.put(next.id(), id);
      renumbered.put(next.id(), id);
      CheckedTerm count = next.count().on(rebind.apply(next.count().term()));
      CheckedTerm where = next.where().on(rebind.apply(next.where().term()));
      Template template = next.template().map(rebind);
      entries.add(
          new Entry(
              id,
              isFirst ? parentId : Objects.requireNonNull(ids.get(next.parent())),
              next.name(),
              next.location(),
              count,
              where,
              terms.tapeOf(count.term()),
              terms.tapeOf(where.term()),
              next.table(),
              isFirst && ownRows
                  ? Objects.requireNonNull(next.links()).below(parent.row)
                  : next.links(),
              template,
              new Tape(template.terms()),
              next.message(),
              next.placement(),
              isFirst ? absent : Entry.NONE_ABSENT));
      open.addAll(recipe.entriesBelow(next));
    }
  }

  /** Returns a set's bonds in one set for each pair of the entries that now hold their ends. */
  private Stream<BondSet> split(BondSet set) {
    Map<List<Integer>, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row : set.rows()) {
      rows.computeIfAbsent(
              List.of(newId(set.first(), row), newId(set.second(), row)),
              ids -> IntStream.builder())
          .add(row);
    }
    return rows.entrySet().stream()
        .map(
            part ->
                new BondSet(
                    new BondSet.Ends(part.getKey().get(0), set.first().indices()),
                    new BondSet.Ends(part.getKey().get(1), set.second().indices()),
                    part.getValue().build().toArray(),
                    set.coupling(),
                    set.checks(),
                    set.tape()));
  }

  private int newId(BondSet.Ends ends, int row) {
    Integer own = alone.get(new End(ends.entry(), ends.indices()[row]));
    return own != null ? own : Objects.requireNonNull(renumbered.get(ends.entry()));
  }
}
