package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.expression.Op;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.model.JumpOperator;

/**
 * Writes a root with {@code levels} as a spin ½, where its S_z is conserved between its kicks. On
 * its two levels S_z = m̄ + Δ s_z, with m̄ = (m_up + m_down)/2 and Δ = m_up − m_down. So its
 * couplings grow by Δ, its dephasing rate by Δ², and each child gains the field m̄ K. That is
 * exact.
 */
public final class QubitRoot {
  private static final int ZZ = 8;

  private QubitRoot() {}

  /** Returns whether the root has levels that nothing mixes with its others. */
  public static boolean appliesTo(Recipe recipe) {
    Entry root = recipe.root().entry;
    Template template = root.template();
    List<CheckedTerm> quadratic = template.levels().quadratic();
    boolean axial =
        quadratic.isEmpty()
            || (CheckedTerm.areZero(List.of(quadratic.get(1), quadratic.get(2), quadratic.get(5)))
                && quadratic.get(0).term().equals(quadratic.get(4).term()));
    return !template.levels().qubit().isEmpty()
        && axial
        && onlyDephases(template.levels().jumps())
        && CheckedTerm.areZero(template.field().subList(0, 2))
        && (recipe.bondSets().isEmpty() || recipe.copies(root).size() == 1)
        && recipe.bondSets().stream()
            .noneMatch(set -> set.first().entry() == 0 || set.second().entry() == 0)
        && recipe.entries().stream()
            .filter(entry -> entry.parent() == 0)
            .allMatch(
                child ->
                    !child.isNested()
                        && CheckedTerm.areZero(child.template().coupling().subList(0, 6)));
  }

  private static boolean onlyDephases(List<Term> rates) {
    return Stream.of(JumpOperator.values())
        .limit(rates.size())
        .allMatch(
            operator ->
                operator == JumpOperator.Z || rates.get(SpinLevels.placeOf(operator)).is(0));
  }

  /**
   * Returns the recipe with a spin ½ as its root.
   *
   * @param keepPhase whether the mean energy of the two levels is kept, which only an amplitude
   *     sees. It becomes that of one more leaf, which is uncoupled.
   */
  public static Recipe reduce(Recipe recipe, Terms terms, boolean keepPhase) {
    SpinInstance root = recipe.root();
    Template template = root.entry.template();
    double spin = root.value(template.levels().spin());
    double up = root.value(template.levels().qubit().get(0));
    double down = root.value(template.levels().qubit().get(1));
    List<CheckedTerm> quadratic = template.levels().quadratic();
    Term across = quadratic.isEmpty() ? terms.constant(0) : quadratic.get(0).term();
    Term axial =
        quadratic.isEmpty() ? across : terms.apply(Op.SUBTRACT, quadratic.get(ZZ).term(), across);
    Term field = template.field().get(2).term();

    List<Entry> entries = new ArrayList<>();
    Term splitting =
        terms.sum(terms.times(up - down, field), terms.times(up * up - down * down, axial));
    List<Term> jumps =
        template.levels().jumps().stream()
            .map(rate -> terms.times((up - down) * (up - down), rate))
            .toList();
    entries.add(
        root.entry.with(inField(template, splitting, SpinLevels.half(terms).withJumps(jumps))));
    for (Entry entry : recipe.entries().subList(1, recipe.entries().size())) {
      entries.add(
          entry.parent() == 0 ? entry.with(shifted(entry.template(), up, down, terms)) : entry);
    }
    if (keepPhase) {
      Term twiceMean =
          terms.sum(
              terms.times(up + down, field),
              terms.times(up * up + down * down, axial),
              terms.times(2 * spin * (spin + 1), across));
      entries.add(energyLeaf(root.entry, entries.size(), twiceMean, terms));
    }
    return recipe.with(entries, recipe.bondSets());
  }

  private static Template inField(Template root, Term alongZ, SpinLevels levels) {
    List<CheckedTerm> field = new ArrayList<>(root.field());
    field.set(2, field.get(2).on(alongZ));
    return root.with(field, root.coupling(), levels, List.of());
  }

  private static Template shifted(Template child, double up, double down, Terms terms) {
    List<CheckedTerm> field = new ArrayList<>(child.field());
    for (int axis = 0; axis < 3; axis++) {
      CheckedTerm coupling = child.coupling().get(6 + axis);
      field.set(
          axis,
          field
              .get(axis)
              .on(
                  terms.sum(
                      field.get(axis).term(), terms.times((up + down) / 2, coupling.term()))));
    }
    return child.with(
        field,
        CheckedTerm.map(child.coupling(), term -> terms.times(up - down, term)),
        child.levels(),
        List.of());
  }

  /** Returns a leaf that stays up in a field along z, so that its amplitude is a pure phase. */
  private static Entry energyLeaf(Entry root, int id, Term field, Terms terms) {
    Term zero = terms.constant(0);
    Term one = terms.constant(1);
    Template plain = inField(root.template(), field, SpinLevels.half(terms));
    Template template =
        new Template(
            List.of(one, zero, zero),
            one,
            plain.field(),
            plain.coupling(),
            List.of(),
            List.of(),
            plain.levels(),
            null);
    Tape single = terms.tapeOf(one);
    return new Entry(
        id,
        0,
        "the mean energy of " + root.name(),
        root.location(),
        root.count().on(one),
        root.where().on(one),
        single,
        single,
        null,
        null,
        template,
        new Tape(template.terms()),
        null,
        null,
        Entry.NONE_ABSENT);
  }
}
