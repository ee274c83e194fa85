package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Frame;
import org.quantumstar.oracles.internal.RootStates;

/**
 * Reads the reduced matrices of a root of any spin. It has a multiplet for each of its {@link
 * RootStates}, all of one weight, along the model's axes.
 */
record MatrixProbe(StateLayout layout, TaskPool pool, RootStates states) implements RootProbe {
  /** Returns such a root. */
  static Node node(Site root, RootStates states) {
    ComplexMatrix columns = states.states().transpose();
    List<Levels.Multiplet> multiplets =
        IntStream.range(0, states.count())
            .mapToObj(a -> Levels.Multiplet.of(columns.columnRange(a, a + 1)))
            .toList();
    return new Node(root, Node.NO_PARENT, new Levels(multiplets), Frame.MODEL);
  }

  @Override
  public double[] read(double[] state) {
    int levels = layout.nodes.get(0).levels().size();
    int rows = layout.rows / levels;
    ComplexMatrix products = new ComplexMatrix(levels, levels);
    // Each task writes the entries (ket, bra) and (bra, ket) with bra ≤ ket, which no other task
    // does.
    pool.forEach(
        levels,
        ket -> {
          for (int bra = 0; bra <= ket; bra++) {
            for (int row = 0; row < rows; row++) {
              addRow(
                  state,
                  layout.start(ket * rows + row),
                  layout.start(bra * rows + row),
                  products,
                  ket,
                  bra);
            }
            if (bra < ket) {
              products.add(bra, ket, products.re(ket, bra), -products.im(ket, bra));
            }
          }
        });
    return states.images(products.scale(states.count())).interleaved();
  }

  private void addRow(double[] state, int x, int y, ComplexMatrix products, int ket, int bra) {
    int width = layout.width;
    double re = 0;
    double im = 0;
    for (int j = 0; j < layout.columns; j++) {
      re += state[x + j] * state[y + j] + state[x + width + j] * state[y + width + j];
      im += state[x + width + j] * state[y + j] - state[x + j] * state[y + width + j];
    }
    products.add(ket, bra, re, im);
  }

  @Override
  public void write(double[] numbers, BlochSeries series, int output, double error) {
    int levels = states.states().columns();
    series.set(output, ComplexMatrix.of(numbers.length / 2 / levels, levels, numbers), error);
  }

  /** The whole error may lie in one of r states, which has the norm 1/√r. */
  @Override
  public double sensitivity() {
    return states.range() * Math.sqrt(states.count());
  }

  @Override
  public double gain() {
    return states.range();
  }
}
