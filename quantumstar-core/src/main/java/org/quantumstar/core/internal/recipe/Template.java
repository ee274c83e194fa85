package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.PulseSequence;

/**
 * What one spin of an entry is and does, in terms. Fields and couplings are in radians per time.
 *
 * @param spinor the coherent state as cos θ/2, Re e^{iφ} sin θ/2 and Im e^{iφ} sin θ/2
 * @param field three components
 * @param coupling nine entries, row by row with the parent's axes as rows; zeros for the root
 * @param checks every value that does not depend on t and has a rule to keep
 */
public record Template(
    List<Term> spinor,
    Term polarization,
    List<CheckedTerm> field,
    List<CheckedTerm> coupling,
    List<KickTrain> kicks,
    List<CheckedTerm> checks,
    SpinLevels levels,
    @Nullable PulseSequence sequence) {

  /** Returns the field, the coupling and then any quadratic term. */
  public List<CheckedTerm> drives() {
    return Stream.of(field, coupling, levels.quadratic()).flatMap(List::stream).toList();
  }

  /** Returns every term that an evaluator must provide. */
  public List<Term> terms() {
    List<Term> all = new ArrayList<>(spinor);
    Collections.addAll(all, polarization, levels.spin(), levels.start());
    all.addAll(levels.jumps());
    drives().forEach(drive -> all.add(drive.term()));
    for (KickTrain train : kicks) {
      all.addAll(List.of(train.first(), train.period(), train.count()));
      all.addAll(train.rotation());
    }
    checks.forEach(check -> all.add(check.term()));
    return all;
  }

  /** Returns this template with what a function makes of each term. */
  Template map(UnaryOperator<Term> change) {
    return new Template(
        spinor.stream().map(change).toList(),
        change.apply(polarization),
        CheckedTerm.map(field, change),
        CheckedTerm.map(coupling, change),
        kicks.stream()
            .map(
                train ->
                    new KickTrain(
                        change.apply(train.first()),
                        change.apply(train.period()),
                        change.apply(train.count()),
                        train.rotation().stream().map(change).toList()))
            .toList(),
        CheckedTerm.map(checks, change),
        levels.map(change),
        sequence);
  }

  /** Returns this template with other drives and levels, and further checks. */
  Template with(
      List<CheckedTerm> newField,
      List<CheckedTerm> newCoupling,
      SpinLevels newLevels,
      List<CheckedTerm> more) {
    return new Template(
        spinor,
        polarization,
        newField,
        newCoupling,
        kicks,
        Stream.concat(checks.stream(), more.stream()).toList(),
        newLevels,
        sequence);
  }
}
