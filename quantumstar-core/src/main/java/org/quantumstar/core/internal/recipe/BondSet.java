package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Site;

/**
 * The compiled bonds of one item of a model's {@code bonds}. Each bond is a row, and every input of
 * the terms is an {@link Input.Cell} of that row. Immutable.
 *
 * @param first the ends whose axes are the rows of K
 * @param rows the rows that {@code where} keeps
 * @param coupling nine entries, in radians per time
 * @param checks the values that do not depend on t and have a rule to keep
 * @param tape evaluates both
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BondSet(
    Ends first,
    Ends second,
    int[] rows,
    List<CheckedTerm> coupling,
    List<CheckedTerm> checks,
    Tape tape) {
  /** One end of every bond: an entry's id, and the index of a copy for each row. */
  public record Ends(int entry, int[] indices) {}

  /** Makes the tape. */
  public BondSet(
      Ends first, Ends second, int[] rows, List<CheckedTerm> coupling, List<CheckedTerm> checks) {
    this(
        first,
        second,
        rows,
        coupling,
        checks,
        new Tape(
            Stream.concat(coupling.stream(), checks.stream()).map(CheckedTerm::term).toList()));
  }

  /** Returns the inputs of a row. */
  public static ToDoubleFunction<Input> inputs(int row) {
    return input -> ((Input.Cell) input).column().applyAsDouble(row);
  }

  Stream<Bond> bonds(Recipe recipe) {
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                new Instance(
                    this,
                    row,
                    recipe.copy(first.entry, first.indices[row]),
                    recipe.copy(second.entry, second.indices[row])));
  }

  /** The bond of one row. */
  record Instance(BondSet set, int row, Site first, Site second) implements Bond {
    @Override
    public boolean isDriven() {
      return CheckedTerm.anyTimed(set.coupling);
    }

    @Override
    public BondValues values() {
      PlainEvaluator evaluator = new PlainEvaluator(set.tape).bind(inputs(row));
      set.checks.forEach(check -> value(check, evaluator, 0));
      return (time, out) -> {
        evaluator.at(time);
        for (int k = 0; k < set.coupling.size(); k++) {
          out[k] = value(set.coupling.get(k), evaluator, time);
        }
      };
    }

    private double value(CheckedTerm checked, PlainEvaluator evaluator, double time) {
      double value = evaluator.value(checked.term());
      if (!checked.allows(value)) {
        String when = checked.term().isTimed() ? " at t = " + ErrorText.number(time) : "";
        throw checked.fault(
            value,
            when + " for the copies with indices " + first.index() + " and " + second.index());
      }
      return value;
    }
  }
}
