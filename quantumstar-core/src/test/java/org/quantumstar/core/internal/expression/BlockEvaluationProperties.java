package org.quantumstar.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.internal.simd.Lanes;

class BlockEvaluationProperties {
  private static final int ENTRY = 1;
  private static final int ROWS = 3;

  @Property(seed = "1", tries = 400)
  void aBlockGivesWhatPlainEvaluationDoes(
      @ForAll long seed, @ForAll boolean vector, @ForAll @IntRange(min = 1, max = 11) int copies) {
    Random random = new Random(seed);
    Terms terms = new Terms();
    External lambda = new External(x -> x[0] - 2 * x[1]);
    List<Term> made =
        new ArrayList<>(
            List.of(
                terms.time(),
                terms.constant(0.7),
                terms.input(new Input.Index(0)),
                terms.input(new Input.Index(ENTRY))));
    for (int k = 0; k < 7; k++) {
      Op op = List.of(Op.values()).get(random.nextInt(Op.values().length));
      Term[] arguments =
          random.ints(op.arity(), 0, made.size()).mapToObj(made::get).toArray(Term[]::new);
      made.add(op == Op.MAX ? terms.call(lambda, List.of(arguments)) : terms.apply(op, arguments));
    }
    List<Term> outputs = made.subList(made.size() - 3, made.size());
    Tape tape = new Tape(outputs);
    Lanes lanes = vector ? Lanes.widest() : Lanes.scalar();
    BlockEvaluator block = new BlockEvaluator(tape, outputs, ENTRY, input -> 0.4, lanes, ROWS, 16);
    double[] times = random.doubles(ROWS).toArray();
    double[] prepared = block.prepare(times);

    // A full block, and then a shorter one, which must see nothing of the first.
    for (int width : new int[] {16, lanes.pad(copies)}) {
      double[] inputs = random.doubles(width, -1, 1).toArray();
      block.bind((input, out) -> System.arraycopy(inputs, 0, out, 0, width), width);
      block.at(prepared);
      for (int i = 0; i < ROWS * width; i++) {
        double own = inputs[i % width];
        PlainEvaluator plain = new PlainEvaluator(tape);
        plain.bind(input -> input.entry() == ENTRY ? own : 0.4).at(times[i / width]);
        for (Term output : outputs) {
          double expected = plain.value(output);
          double actual = block.values(output)[i];
          if (Double.isFinite(expected)) {
            assertThat(actual).isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
          } else {
            assertThat(Double.valueOf(actual)).isEqualTo(Double.valueOf(expected));
          }
        }
      }
    }
  }
}
