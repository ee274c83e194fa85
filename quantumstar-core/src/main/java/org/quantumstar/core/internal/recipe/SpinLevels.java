package org.quantumstar.core.internal.recipe;

import java.util.List;
import java.util.function.UnaryOperator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.model.JumpOperator;

/**
 * The levels of an entry's spins, in terms.
 *
 * @param spin S
 * @param start |m| of a pure initial state along its direction, or 0 with {@code coherent}
 * @param coherent whether no m is stated, so that the polarization decides the state
 * @param qubit m_up and m_down, or nothing
 * @param quadratic the nine entries of the symmetric Q in radians per time, or nothing
 * @param jumps the rate of each {@link JumpOperator}, in their order, or nothing
 */
public record SpinLevels(
    Term spin,
    Term start,
    boolean coherent,
    List<Term> qubit,
    List<CheckedTerm> quadratic,
    List<Term> jumps) {
  /** Returns those of a spin ½. */
  public static SpinLevels half(Terms terms) {
    return new SpinLevels(
        terms.constant(0.5), terms.constant(0), true, List.of(), List.of(), List.of());
  }

  /** Returns the place of an operator's rate among the {@link #jumps}. */
  @SuppressWarnings("EnumOrdinal") // The order is never stored.
  public static int placeOf(JumpOperator operator) {
    return operator.ordinal();
  }

  SpinLevels withJumps(List<Term> rates) {
    return new SpinLevels(spin, start, coherent, qubit, quadratic, rates);
  }

  /** Returns whether every copy is a spin ½ whose Hamiltonian has nothing but a field. */
  public boolean isHalf() {
    return spin.is(0.5) && qubit.isEmpty() && quadratic.isEmpty();
  }

  SpinLevels map(UnaryOperator<Term> change) {
    return new SpinLevels(
        change.apply(spin),
        change.apply(start),
        coherent,
        qubit.stream().map(change).toList(),
        CheckedTerm.map(quadratic, change),
        jumps.stream().map(change).toList());
  }
}
