package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.expression.Term;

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
    List<CheckedTerm> checks) {

  /** Returns the field and then the coupling. */
  public List<CheckedTerm> drives() {
    return Stream.concat(field.stream(), coupling.stream()).toList();
  }

  /** Returns every term that an evaluator must provide. */
  public List<Term> terms() {
    List<Term> all = new ArrayList<>(spinor);
    all.add(polarization);
    drives().forEach(drive -> all.add(drive.term()));
    for (KickTrain train : kicks) {
      all.addAll(List.of(train.first(), train.period(), train.count()));
      all.addAll(train.rotation());
    }
    checks.forEach(check -> all.add(check.term()));
    return all;
  }
}
