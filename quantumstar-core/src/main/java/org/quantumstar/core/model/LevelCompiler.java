package org.quantumstar.core.model;

import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.expression.Op;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.internal.recipe.CheckedTerm;
import org.quantumstar.core.internal.recipe.CheckedTerm.Rule;
import org.quantumstar.core.internal.recipe.SpinLevels;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * Compiles what an entry says of its spin's levels: S, the qubit, the quadratic term and the
 * initial state.
 */
final class LevelCompiler {
  private final Spin spin;
  private final CheckedValues values;
  private final Terms terms;

  /** S. */
  final Term size;

  /** Takes the S that holds unless the entry states one. */
  LevelCompiler(Spin spin, CheckedValues values, Term otherwise) {
    this.spin = spin;
    this.values = values;
    terms = values.terms;
    size = spin.spin == null ? otherwise : values.checked(spin.spin, Rule.SPIN, "the spin");
  }

  SpinLevels levels(State state) {
    List<Term> qubit = spin.levels.stream().map(m -> level(m, size, "")).toList();
    if (!qubit.isEmpty()) {
      values.require(
          terms.apply(Op.SUBTRACT, qubit.get(0), qubit.get(1)),
          "the two 'levels'" + values.of + " must differ",
          spin.levels.get(0).location);
    }
    Term start =
        state.level == null ? terms.constant(0) : terms.apply(Op.ABS, startLevel(state.level));
    return new SpinLevels(
        size,
        start,
        state.level == null,
        qubit,
        quadratic(),
        JumpCompiler.rates(spin, values, size));
  }

  private Term startLevel(Formula m) {
    return spin.levels.isEmpty()
        ? level(m, size, "")
        : level(m, terms.constant(0.5), "; with 'levels', its state is that of a spin 1/2");
  }

  private Term level(Formula formula, Term of, String remark) {
    Term m = values.checked(formula, Rule.FINITE, "a level");
    Term exists = terms.call(x -> Math.abs(x[1]) <= x[0] && (x[0] - x[1]) % 1 == 0 ? 1 : 0, of, m);
    String levels =
        of.isConstant()
            ? "; its levels run from %1$s to -%1$s in steps of 1"
                .formatted(ErrorText.half(of.constant()))
            : "";
    values.require(
        exists,
        "%s has no level m = %s%s"
            .formatted(ErrorText.quote(spin.name), formula, remark.isEmpty() ? levels : remark),
        formula.location);
    return m;
  }

  private List<CheckedTerm> quadratic() {
    if (!List.of(0, 3, 9).contains(spin.quadratic.size())) {
      throw new ModelException(
          spin.location, "the quadratic term" + values.of + " needs three values, or 3x3");
    }
    List<CheckedTerm> given =
        spin.quadratic.isEmpty() ? List.of() : values.matrix(spin.quadratic, "quadratic term");
    // An antisymmetric part would make the Hamiltonian non-Hermitian.
    return CheckedTerm.areZero(given)
        ? List.of()
        : IntStream.range(0, 9)
            .mapToObj(
                k -> {
                  int mirror = k % 3 * 3 + k / 3;
                  Term upper = given.get(Math.min(k, mirror)).term();
                  Term lower = given.get(Math.max(k, mirror)).term();
                  if (upper.isConstant()
                      && lower.isConstant()
                      && Math.abs(upper.constant() - lower.constant())
                          > 1e-3 * Math.abs(upper.constant())
                      && k < mirror) {
                    values.scope.warnings.add(
                        given.get(k).location(),
                        "the quadratic term"
                            + values.of
                            + " is not symmetric; only its symmetric part is used");
                  }
                  return given
                      .get(k)
                      .on(upper.equals(lower) ? upper : terms.times(0.5, terms.sum(upper, lower)));
                })
            .toList();
  }

  Term polarization(State state) {
    Term polarization = values.checked(state.polarization, Rule.FRACTION, "the polarization");
    if (state.level != null && !polarization.is(1)) {
      throw new ModelException(
          state.location.orElse(spin.location),
          "the state" + values.of + " takes a level 'm' or a 'polarization', but not both");
    }
    return polarization;
  }

  /**
   * Returns the direction as a spinor. A negative level becomes the positive one along the opposite
   * direction.
   */
  List<Term> spinor(State state) {
    Term theta;
    Term phi;
    if (state.direction.size() == 2) {
      theta = values.checked(state.direction.get(0), Rule.FINITE, "the state's theta");
      phi = values.checked(state.direction.get(1), Rule.FINITE, "the state's phi");
    } else {
      List<Term> n = values.unit(state.direction, "the state vector", state.location);
      theta = terms.apply(Op.ATAN2, values.length(n.subList(0, 2)), n.get(2));
      phi = terms.apply(Op.ATAN2, n.get(1), n.get(0));
    }
    if (state.level != null) {
      theta = terms.sum(theta, terms.call(m -> m[0] < 0 ? Math.PI : 0, startLevel(state.level)));
    }
    Term half = terms.apply(Op.MULTIPLY, terms.constant(0.5), theta);
    Term sine = terms.apply(Op.SIN, half);
    return List.of(
        terms.apply(Op.COS, half),
        terms.apply(Op.MULTIPLY, sine, terms.apply(Op.COS, phi)),
        terms.apply(Op.MULTIPLY, sine, terms.apply(Op.SIN, phi)));
  }
}
