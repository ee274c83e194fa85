package org.quantumstar.core.model;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Op;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.internal.recipe.CheckedTerm;
import org.quantumstar.core.internal.recipe.CheckedTerm.Rule;
import org.quantumstar.core.internal.recipe.Columns;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.recipe.KickTrain;
import org.quantumstar.core.internal.recipe.RowTree;
import org.quantumstar.core.internal.recipe.Template;

/** Turns one {@link Spin} into an {@link Entry}. */
final class EntryCompiler {
  private static final String AXES = "xyz";

  /** The names that this entry sees. Its children start from it, once it is compiled. */
  final Scope scope;

  private final Spin spin;
  private final Scope outer;
  private final Terms terms;
  private final String of;
  private final List<CheckedTerm> checks = new ArrayList<>();

  /** Whether there are no copies, so that a drive such as g/count needs no value. */
  private boolean absent;

  EntryCompiler(Spin spin, int id, Scope outer) {
    this.spin = spin;
    this.outer = outer;
    scope = new Scope(outer, id, spin.table, spin.location);
    terms = scope.terms;
    of = " of " + quote(spin.name);
  }

  Entry compile(long seed, double radiansPerTime) {
    CheckedTerm count = count();
    absent = count.term().is(0);
    Definitions variables = new Definitions(scope);
    spin.random.forEach(
        (name, law) ->
            variables.add(name, List.of(law.first, law.second), () -> draw(name, law, seed)));
    variables.addAll(spin.let, (name, formula) -> scope.compile(formula));
    variables.define();
    CheckedTerm where =
        scope.fixed(
            Objects.requireNonNullElse(spin.where, Formula.ONE), Rule.FINITE, "'where'" + of);
    if (spin.parent == null && !(count.term().is(1) && where.term().is(1))) {
      throw fault("is the root, so there must be exactly one of it");
    }
    State state = spin.state;
    if (state == null) {
      throw fault("needs a state");
    }
    List<Term> spinor = spinor(state);
    Term polarization = checked(state.polarization, Rule.FRACTION, "the polarization");
    List<CheckedTerm> field = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      field.add(drive(spin.field.get(axis), radiansPerTime, "the " + AXES.charAt(axis) + " field"));
    }
    List<CheckedTerm> coupling = coupling(radiansPerTime);
    List<KickTrain> kicks = spin.kicks.stream().map(this::train).toList();
    Template template =
        new Template(
            spinor, polarization, List.copyOf(field), coupling, kicks, List.copyOf(checks));
    return new Entry(
        scope.entry,
        outer.entry,
        spin.name,
        spin.location,
        count,
        where,
        terms.tapeOf(count.term()),
        terms.tapeOf(where.term()),
        spin.table,
        links(),
        template,
        new Tape(template.terms()),
        spin.message);
  }

  private CheckedTerm count() {
    Table table = spin.table;
    if (table != null && spin.count != null) {
      throw fault("has both a count and a table, which gives one copy per row");
    }
    Formula count = table != null ? Formula.of(table.rows()) : spin.count;
    // A count is read before there are copies, so it sees only what the parent sees.
    return outer.fixed(count == null ? Formula.ONE : count, Rule.WHOLE, "the count" + of);
  }

  private @Nullable RowTree links() {
    Table table = spin.table;
    if (spin.links.isEmpty()) {
      return null;
    }
    if (table == null) {
      throw fault("has links, but no table");
    }
    String idColumn = Columns.match(table, spin.links.get(0), spin.location);
    String parentColumn = Columns.match(table, spin.links.get(1), spin.location);
    return new RowTree(table, idColumn, parentColumn, spin.location);
  }

  private Term draw(String name, Distribution law, long seed) {
    String its = " of " + quote(name) + " in the draws";
    Term first =
        checked(law.first, Rule.FINITE, (law.normal ? "the mean" : "the lower bound") + its);
    Term spread;
    if (law.normal) {
      spread = checked(law.second, Rule.NOT_NEGATIVE, "the deviation" + its);
    } else {
      spread =
          terms.apply(
              Op.SUBTRACT, checked(law.second, Rule.FINITE, "the upper bound" + its), first);
      check(
          scope.withRule(spread, Rule.NOT_NEGATIVE, "high - low" + its + of, law.second.location));
    }
    Term unit =
        terms.input(new Input.Draw(scope.entry, HashRandom.key(seed, spin.name, name), law.normal));
    return terms.apply(Op.ADD, first, terms.apply(Op.MULTIPLY, spread, unit));
  }

  private List<Term> spinor(State state) {
    Term theta;
    Term phi;
    if (state.direction.size() == 2) {
      theta = checked(state.direction.get(0), Rule.FINITE, "the state's theta");
      phi = checked(state.direction.get(1), Rule.FINITE, "the state's phi");
    } else {
      List<Term> n = unit(state.direction, "the state vector", state.location);
      theta = terms.apply(Op.ATAN2, length(n.subList(0, 2)), n.get(2));
      phi = terms.apply(Op.ATAN2, n.get(1), n.get(0));
    }
    Term half = terms.apply(Op.MULTIPLY, terms.constant(0.5), theta);
    Term sine = terms.apply(Op.SIN, half);
    return List.of(
        terms.apply(Op.COS, half),
        terms.apply(Op.MULTIPLY, sine, terms.apply(Op.COS, phi)),
        terms.apply(Op.MULTIPLY, sine, terms.apply(Op.SIN, phi)));
  }

  private List<Term> unit(List<Formula> vector, String what, Location place) {
    List<Term> parts = vector.stream().map(part -> checked(part, Rule.FINITE, what)).toList();
    Term length = length(parts);
    Location where = place.orElse(vector.get(0).location).orElse(spin.location);
    if (length.is(0)) {
      throw new ModelException(where, what + of + " is zero, so it has no direction");
    }
    check(scope.withRule(length, Rule.POSITIVE, "the length of " + what + of, where));
    return parts.stream().map(part -> terms.apply(Op.DIVIDE, part, length)).toList();
  }

  private Term length(List<Term> parts) {
    Term sum = terms.constant(0);
    for (Term part : parts) {
      sum = terms.apply(Op.ADD, sum, terms.apply(Op.MULTIPLY, part, part));
    }
    return terms.apply(Op.SQRT, sum);
  }

  private List<CheckedTerm> coupling(double radiansPerTime) {
    List<Formula> given = spin.coupling;
    if (spin.parent == null && !given.isEmpty()) {
      throw fault("has a coupling, but no parent");
    }
    if (spin.parent != null && !List.of(1, 3, 9).contains(given.size())) {
      throw fault("needs a coupling to its parent: one value, three, or 3x3");
    }
    List<CheckedTerm> matrix = new ArrayList<>();
    for (int k = 0; k < 9; k++) {
      Formula entry = Formula.ZERO;
      if (given.size() == 9) {
        entry = given.get(k);
      } else if (k % 4 == 0 && !given.isEmpty()) {
        entry = given.get(k / 4 % given.size());
      }
      String axes = given.size() == 1 ? "" : "" + AXES.charAt(k / 3) + AXES.charAt(k % 3) + " ";
      matrix.add(drive(entry, radiansPerTime, "the " + axes + "coupling"));
    }
    return List.copyOf(matrix);
  }

  private CheckedTerm drive(Formula formula, double radiansPerTime, String what) {
    Term term = terms.apply(Op.MULTIPLY, terms.constant(radiansPerTime), scope.drive(formula));
    CheckedTerm drive =
        scope.withRule(absent ? terms.constant(0) : term, Rule.FINITE, what + of, formula.location);
    if (drive.term().isConstant()) {
      // It has been checked. Its name is dropped, as names would take half of an entry's memory.
      return new CheckedTerm(drive.term(), Rule.FINITE, "a drive", drive.location());
    }
    if (!term.isTimed()) {
      check(drive);
    }
    return drive;
  }

  private KickTrain train(Kick kick) {
    Term angle = checked(kick.angle, Rule.FINITE, "the angle of a kick");
    Term first = checked(kick.time, Rule.NOT_NEGATIVE, "the time of a kick");
    Term count =
        kick.count == null
            ? terms.constant(Double.POSITIVE_INFINITY)
            : terms.apply(
                Op.ROUND, checked(kick.count, Rule.WHOLE, "the count of a train of kicks"));
    return new KickTrain(
        first,
        period(kick.every, count),
        count,
        unit(kick.axis, "the axis of a kick", Location.UNKNOWN).stream()
            .map(part -> terms.apply(Op.MULTIPLY, angle, part))
            .toList());
  }

  /** Returns a positive period. A train with no second kick may give 0, which becomes 1. */
  private Term period(Formula every, Term count) {
    String what = "the period of a train of kicks" + of;
    Term given = scope.fixed(every, Rule.NOT_NEGATIVE, what).term();
    Term isZero = terms.apply(Op.PULSE, given, terms.constant(0), terms.constant(Double.MIN_VALUE));
    Term isSingle = terms.apply(Op.STEP, terms.apply(Op.SUBTRACT, terms.constant(1), count));
    Term period =
        isZero.is(0)
            ? given
            : terms.apply(Op.ADD, given, terms.apply(Op.MULTIPLY, isZero, isSingle));
    return check(scope.withRule(period, Rule.POSITIVE, what, every.location));
  }

  private Term checked(Formula formula, Rule rule, String what) {
    return check(scope.fixed(formula, rule, what + of));
  }

  /** Notes a value to be checked for each copy, unless it was checked as a plain number. */
  private Term check(CheckedTerm checked) {
    if (!checked.term().isConstant()) {
      checks.add(checked);
    }
    return checked.term();
  }

  private ModelException fault(String predicate) {
    return new ModelException(spin.location, quote(spin.name) + " " + predicate);
  }
}
