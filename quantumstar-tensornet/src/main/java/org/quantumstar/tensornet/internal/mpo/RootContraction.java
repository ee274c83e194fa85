package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;

/**
 * Contracts the retained spin with one or more chains, slice by slice. Its state has an index for
 * the bond of each chain, so their product is taken exactly without being formed. Not thread-safe.
 */
public final class RootContraction {
  private final List<Mpo> chains;
  private final TimeAxis axis;
  private final int levels;

  /** For each column of the ket, a state [level, bonds]. Their common norm is kept apart. */
  private final ComplexMatrix[] states;

  private final Scratch[] scratches = {new Scratch(), new Scratch()};
  private int latest;
  private double logNorm;
  private int node;

  /**
   * Starts before the first slice.
   *
   * @param chains in the order in which they act on a slice that is not reversed
   */
  public RootContraction(List<Mpo> chains, ComplexMatrix ket) {
    this.chains = chains;
    axis = chains.get(0).axis;
    levels = axis.basis().levels();
    states = new ComplexMatrix[ket.columns()];
    Arrays.setAll(states, column -> ket.columnRange(column, column + 1));
  }

  /**
   * Returns about how many floating-point operations a slice takes, given the root's levels and
   * each chain's bond.
   */
  public static double work(int levels, List<Integer> bonds) {
    return 6.25 * levels * levels * product(bonds) * bonds.stream().mapToDouble(bond -> bond).sum();
  }

  /** Returns about how many bytes the states take. */
  public static double memory(int levels, List<Integer> bonds) {
    return 64 * Math.max(4, levels) * product(bonds);
  }

  private static double product(List<Integer> bonds) {
    return bonds.stream().mapToDouble(bond -> bond).reduce(1, (a, b) -> a * b);
  }

  /** Crosses the next slice, with gates on the retained spin before and after the chains' own. */
  public void advance(ComplexMatrix before, ComplexMatrix after) {
    boolean reversed = axis.isReversed(node);
    List<ComplexMatrix> steps = chains.stream().map(chain -> step(chain, reversed)).toList();
    double weight = 0;
    for (int column = 0; column < states.length; column++) {
      ComplexMatrix state = before.timesEachBlock(states[column], spare());
      states[column] = after.times(reversed ? backward(state, steps) : forward(state, steps));
      weight += Math.pow(states[column].norm(), 2);
    }
    if (weight > 0) {
      for (ComplexMatrix state : states) {
        state.scale(1 / Math.sqrt(weight));
      }
      logNorm += Math.log(weight) / 2;
    }
    node++;
  }

  /** The level moves past each bond as that chain acts, from the slowest index to the fastest. */
  private ComplexMatrix forward(ComplexMatrix entering, List<ComplexMatrix> steps) {
    ComplexMatrix state = entering;
    int faster = state.columns();
    for (int c = 0; c < steps.size(); c++) {
      faster /= chains.get(c).bond(node);
      state = apply(steps.get(c), state, faster);
    }
    return withColumns(state, levels).mirrored(1, spare());
  }

  /** The same, from the fastest index to the slowest. */
  private ComplexMatrix backward(ComplexMatrix entering, List<ComplexMatrix> steps) {
    ComplexMatrix state = entering.mirrored(1, spare());
    int faster = 1;
    for (int c = steps.size() - 1; c >= 0; c--) {
      state = apply(steps.get(c), state, faster);
      faster *= chains.get(c).bond(node + 1);
    }
    return state.withRows(levels);
  }

  /**
   * Applies a matrix to one index of a state. The faster indices take {@code faster} values in all.
   */
  private ComplexMatrix apply(ComplexMatrix step, ComplexMatrix state, int faster) {
    return faster == 1
        ? withColumns(state, step.columns()).timesEachBlock(step.transpose(), spare())
        : step.timesEachBlock(withColumns(state, faster), spare());
  }

  private static ComplexMatrix withColumns(ComplexMatrix matrix, int columns) {
    return matrix.withRows(matrix.rows() * matrix.columns() / columns);
  }

  /** Returns the scratch space that does not hold the latest result. */
  private Scratch spare() {
    latest = 1 - latest;
    return scratches[latest];
  }

  /** Returns a slice as [(right out), (in left)], or if reversed as [(out right), (left in)]. */
  private ComplexMatrix step(Mpo chain, boolean reversed) {
    ComplexMatrix tensor = chain.plainTensor(node);
    int left = chain.bond(node);
    int right = tensor.columns();
    ComplexMatrix step = tensor.zeros(right * levels, levels * left);
    for (int l = 0, row = 0; l < left; l++) {
      for (int out = 0; out < levels; out++) {
        for (int in = 0; in < levels; in++, row++) {
          for (int r = 0; r < right; r++) {
            step.add(
                reversed ? out * right + r : r * levels + out,
                reversed ? l * levels + in : in * left + l,
                tensor.re(row, r),
                tensor.im(row, r));
          }
        }
      }
    }
    return step;
  }

  /**
   * Ends the chains here, where they must be able to end. Returns the retained spin's state, with a
   * column for each of the ket's, and without the factor of {@link #logScale}.
   */
  public ComplexMatrix end() {
    ComplexMatrix cap =
        chains.stream().map(chain -> chain.caps[node]).reduce(ComplexMatrix::kron).orElseThrow();
    return Arrays.stream(states)
        .map(state -> state.times(cap))
        .reduce(ComplexMatrix::beside)
        .orElseThrow();
  }

  /** Returns the logarithm of the factor that {@link #end} leaves out. */
  public double logScale() {
    return logNorm + chains.stream().mapToDouble(chain -> chain.logScales[node]).sum();
  }
}
