package org.quantumstar.core.model;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.expression.Op;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.internal.recipe.CheckedTerm;

/**
 * What a coupling needs to know of the spins at one of its ends.
 *
 * @param position three terms, or none
 * @param gamma gives γ/2π in MHz/T, if the spin has one. It throws if the units for that are
 *     missing.
 */
record CouplingEnd(
    String name, List<Term> position, Function<Location, Optional<Term>> gamma, boolean secular) {
  private static final String DIPOLAR = "dipolar";

  /** Returns this end with what a function makes of its terms. */
  CouplingEnd map(UnaryOperator<Term> change) {
    return new CouplingEnd(
        name,
        position.stream().map(change).toList(),
        gamma.andThen(term -> term.map(change)),
        secular);
  }

  /**
   * Returns whether a coupling is the word {@code dipolar}, and no name of the model hides that.
   */
  static boolean isDipolar(List<Formula> given, Scope scope) {
    return given.size() == 1
        && given.get(0).toString().strip().equals(DIPOLAR)
        && scope.origin(DIPOLAR).isEmpty();
  }

  /**
   * Compiles the nine entries of K from this end to another, and drops those that a secular end
   * does not have.
   */
  List<CheckedTerm> couplingTo(
      CouplingEnd other, List<Formula> given, CheckedValues values, Scales scales) {
    List<CheckedTerm> matrix =
        isDipolar(given, values.scope)
            ? dipolarTo(other, values, scales, given.get(0).location.orElse(values.scope.location))
            : values.matrix(given, "coupling");
    return IntStream.range(0, 9)
        .mapToObj(
            k ->
                (secular && k / 3 < 2) || (other.secular && k % 3 < 2)
                    ? matrix.get(k).on(values.terms.constant(0))
                    : matrix.get(k))
        .toList();
  }

  /** Returns the vector to another end. {@code user} is what needs it. */
  List<Term> vectorTo(CouplingEnd other, Terms terms, String user, Location place) {
    requirePosition(user, place);
    other.requirePosition(user, place);
    return IntStream.range(0, 3)
        .mapToObj(axis -> terms.apply(Op.SUBTRACT, other.position.get(axis), position.get(axis)))
        .toList();
  }

  void requirePosition(String user, Location place) {
    if (position.isEmpty()) {
      throw new ModelException(place, user + " needs a 'position' for " + quote(name));
    }
  }

  /** Returns (μ₀ħγ₁γ₂/4πr³)(1 − 3 r̂r̂ᵀ). */
  private List<CheckedTerm> dipolarTo(
      CouplingEnd other, CheckedValues values, Scales scales, Location place) {
    Terms terms = values.terms;
    double constant = scales.dipolar(place);
    List<Term> vector = vectorTo(other, terms, "'dipolar'", place);
    Term distance = values.length(vector);
    values.require(
        distance,
        "two spins are at one position, so the dipolar coupling of %s and %s is infinite"
            .formatted(quote(name), quote(other.name)),
        place);
    Term square = terms.times(distance, distance);
    Term strength =
        terms.apply(
            Op.DIVIDE,
            terms.times(constant, terms.times(requiredGamma(place), other.requiredGamma(place))),
            terms.times(square, distance));
    Term factor = terms.apply(Op.DIVIDE, terms.times(-3, strength), square);
    List<CheckedTerm> matrix = new ArrayList<>();
    for (int k = 0; k < 9; k++) {
      Term along =
          terms.times(
              factor,
              terms.times(vector.get(Math.min(k / 3, k % 3)), vector.get(Math.max(k / 3, k % 3))));
      matrix.add(
          values.drive(
              k % 4 == 0 ? terms.sum(strength, along) : along, "the dipolar coupling", place));
    }
    return matrix;
  }

  private Term requiredGamma(Location place) {
    return gamma
        .apply(place)
        .orElseThrow(
            () ->
                new ModelException(
                    place, "'dipolar' needs a 'gamma' or an 'isotope' for " + quote(name)));
  }
}
