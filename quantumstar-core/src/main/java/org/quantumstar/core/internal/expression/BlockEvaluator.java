package org.quantumstar.core.internal.expression;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * Evaluates a tape for a block of copies of one entry, at several times, an operation at a time.
 * What depends on neither the copy nor t is evaluated once, what depends on the copy alone once per
 * block, and what depends on t alone once per time. Not thread-safe.
 */
public final class BlockEvaluator {

  private final Tape tape;
  private final Lanes lanes;
  private final int rows;
  private final double[][] values;
  private final boolean[] inEveryRow;
  private final int[] perCopy;
  private final int[] perTime;
  private final int[] perBoth;
  private final PlainEvaluator shared;
  private int width;

  /**
   * Prepares for blocks of at most {@code capacity} lanes and exactly {@code rows} times.
   *
   * @param timed the terms that are wanted for every time, even if they do not depend on it; any
   *     other term that does not depend on t fills only the first row
   * @param ancestors the inputs of other entries
   */
  public BlockEvaluator(
      Tape tape,
      Collection<Term> timed,
      int entry,
      ToDoubleFunction<Input> ancestors,
      Lanes lanes,
      int rows,
      int capacity) {
    this.tape = tape;
    this.lanes = lanes;
    this.rows = rows;
    Term[] terms = tape.terms;
    inEveryRow = new boolean[terms.length];
    timed.forEach(term -> inEveryRow[tape.slot(term)] = true);
    for (int slot = 0; slot < terms.length; slot++) {
      if (terms[slot].isTimed() && terms[slot].owner() == entry) {
        inEveryRow[slot] = true;
        for (int argument : tape.arguments[slot]) {
          inEveryRow[argument] = true;
        }
      }
    }
    List<Term> common = Arrays.stream(terms).filter(term -> term.owner() != entry).toList();
    shared = new PlainEvaluator(new Tape(common)).bind(ancestors);
    values = new double[terms.length][];
    for (int slot = 0; slot < terms.length; slot++) {
      values[slot] = new double[(inEveryRow[slot] ? rows : 1) * capacity];
      if (terms[slot].owner() != entry && !terms[slot].isTimed()) {
        Arrays.fill(values[slot], shared.value(terms[slot]));
      }
    }
    perCopy = tape.slots(term -> term.owner() == entry && !term.isTimed());
    perTime =
        tape.slots(term -> term.owner() != entry && term.isTimed() && inEveryRow[tape.slot(term)]);
    perBoth = tape.slots(term -> term.owner() == entry && term.isTimed());
  }

  /** Returns the table in which a term's values appear, a row per time and a column per copy. */
  public double[] values(Term term) {
    return values[tape.slot(term)];
  }

  /** Evaluates all that does not depend on t. {@code inputs} writes an input for each lane. */
  public void bind(BiConsumer<Input, double[]> inputs, int blockWidth) {
    width = blockWidth;
    for (int slot : perCopy) {
      if (tape.terms[slot].head instanceof Input input) {
        inputs.accept(input, values[slot]);
      } else {
        compute(slot, width);
      }
      if (inEveryRow[slot]) {
        Lanes.repeatRow(values[slot], rows, width);
      }
    }
  }

  /** Returns what all copies share at the given times, for {@link #at} in any block. */
  public double[] prepare(double[] times) {
    double[] prepared = new double[perTime.length * rows];
    for (int row = 0; row < rows && perTime.length > 0; row++) {
      shared.at(times[row]);
      for (int k = 0; k < perTime.length; k++) {
        prepared[k * rows + row] = shared.value(tape.terms[perTime[k]]);
      }
    }
    return prepared;
  }

  /** Evaluates all that depends on t, for the bound block at prepared times. */
  public void at(double[] prepared) {
    for (int k = 0; k < perTime.length; k++) {
      for (int row = 0; row < rows; row++) {
        Arrays.fill(values[perTime[k]], row * width, (row + 1) * width, prepared[k * rows + row]);
      }
    }
    for (int slot : perBoth) {
      compute(slot, rows * width);
    }
  }

  private void compute(int slot, int length) {
    int[] from = tape.arguments[slot];
    double[] out = values[slot];
    if (tape.terms[slot].head instanceof External external) {
      call(external, from, out, length);
      return;
    }
    Op op = (Op) tape.terms[slot].head;
    double[] a = values[from[0]];
    double[] b = values[from[from.length / 2]];
    switch (op) {
      case ADD -> lanes.add(1, a, 1, b, out, length);
      case SUBTRACT -> lanes.add(1, a, -1, b, out, length);
      case MULTIPLY -> lanes.multiply(a, b, out, length);
      case DIVIDE -> lanes.divide(a, b, out, length);
      case NEGATE -> lanes.scale(-1, a, out, length);
      case SQRT -> lanes.sqrt(a, out, length);
      case SIN -> lanes.sin(a, out, length);
      case COS -> lanes.cos(a, out, length);
      case ACOS -> lanes.acos(a, out, length);
      case EXP -> lanes.exp(a, out, length);
      case LOG -> lanes.log(a, out, length);
      case ATAN2 -> lanes.atan2(a, b, out, length);
      default -> {
        double[] c = values[from[from.length - 1]];
        for (int i = 0; i < length; i++) {
          out[i] = op.apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  private void call(External external, int[] from, double[] out, int length) {
    double[] arguments = new double[from.length];
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < from.length; k++) {
        arguments[k] = values[from[k]][i];
      }
      out[i] = external.function.applyAsDouble(arguments);
    }
  }
}
