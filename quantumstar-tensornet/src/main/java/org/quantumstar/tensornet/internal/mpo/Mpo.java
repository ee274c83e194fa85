package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * A temporal matrix-product operator, or chain: the influence of some eliminated spins on one that
 * is retained. It has one tensor per slice, as in Eq. (60) of the paper. Node j lies after j
 * slices.
 *
 * <p>One chain serves all final times. At each node j where its axis lets it end, it has a boundary
 * vector c_j, the cap, and a scale. The influence up to there is F_j = exp(logScale_j)·W_0 W_1 …
 * W_{j−1} c_j. A tensor W is a matrix [left p, right], with p in the axis's weighted basis.
 * Immutable.
 */
public final class Mpo {
  final TimeAxis axis;
  final ComplexMatrix[] tensors;

  /** For each node, a column; or a matrix with no columns where the chain does not end. */
  final ComplexMatrix[] caps;

  final double[] logScales;

  /** Whether the rows of each [W | c] are orthonormal, from the second slice on. */
  final boolean canonical;

  private final double discarded;

  Mpo(
      TimeAxis axis,
      ComplexMatrix[] tensors,
      ComplexMatrix[] caps,
      double[] logScales,
      boolean canonical,
      double discarded) {
    this.axis = axis;
    this.tensors = tensors;
    this.caps = caps;
    Arrays.setAll(tensors, k -> axis.stored(tensors[k]));
    Arrays.setAll(caps, k -> axis.stored(caps[k]));
    this.logScales = logScales;
    this.canonical = canonical;
    this.discarded = discarded;
  }

  /**
   * Returns the exact influence of one system: Eq. (63) of the paper, the gate read as a tensor.
   * The bond is the system's dimension times that of its ancilla, on which no gate acts.
   *
   * @param gates each slice's gate, with the retained spin's level as the slower index
   * @param ket the system's initial state, with a column for each level of the ancilla
   * @param bra the components of the bra that it ends in, in the same shape
   */
  public static Mpo ofSystem(
      TimeAxis axis, IntFunction<ComplexMatrix> gates, ComplexMatrix ket, ComplexMatrix bra) {
    int slices = axis.slices();
    ComplexMatrix[] tensors = new ComplexMatrix[slices];
    ComplexMatrix[] caps = new ComplexMatrix[slices + 1];
    ComplexMatrix end = asColumn(bra);
    ComplexMatrix none = new ComplexMatrix(end.rows(), 0);
    ComplexMatrix previous = none;
    for (int k = 0; k < slices; k++) {
      // A static system returns the same gate for many slices, which then share one tensor.
      ComplexMatrix gate = gates.apply(k);
      tensors[k] =
          gate.equals(previous) && axis.weight(k) == axis.weight(k - 1)
              ? tensors[k - 1]
              : withAncilla(
                  ket.columns(),
                  axis.basis()
                      .analyse(asTensor(axis.stored(gate), axis.basis().levels()), axis.weight(k)));
      previous = gate;
      caps[k] = axis.endsAt(k) ? end : none;
    }
    caps[slices] = end;
    return withBoundaries(axis, ket, tensors, caps, new double[slices + 1], 0);
  }

  /**
   * Returns the chain that has the given {@link #plainTensor}s, {@link #cap}s and {@link
   * #logScale}s.
   *
   * @throws IllegalArgumentException if their shapes do not fit the axis or one another
   */
  public static Mpo ofPlain(
      TimeAxis axis, List<ComplexMatrix> plain, List<ComplexMatrix> ends, double[] logScales) {
    int slices = axis.slices();
    if (plain.size() != slices || ends.size() != slices + 1 || logScales.length != slices + 1) {
      throw new IllegalArgumentException(
          "a chain needs %d tensors, and one more cap and scale".formatted(slices));
    }
    ComplexMatrix[] tensors = new ComplexMatrix[slices];
    for (int k = 0, left = 1; k < slices; left = plain.get(k++).columns()) {
      if (plain.get(k).rows() != left * axis.basis().size()
          || ends.get(k + 1).rows() != plain.get(k).columns()) {
        throw new IllegalArgumentException(
            "tensor " + k + " does not fit its neighbour or its cap");
      }
      tensors[k] = axis.basis().analyse(plain.get(k), axis.weight(k));
    }
    return withBoundaries(
        axis,
        ComplexMatrix.identity(1),
        tensors,
        ends.toArray(ComplexMatrix[]::new),
        logScales.clone(),
        0);
  }

  /** Returns a chain whose first tensor absorbs a ket, and whose last absorbs the last cap. */
  static Mpo withBoundaries(
      TimeAxis axis,
      ComplexMatrix ket,
      ComplexMatrix[] tensors,
      ComplexMatrix[] caps,
      double[] logScales,
      double discarded) {
    int slices = tensors.length;
    ComplexMatrix start = axis.stored(asColumn(ket).transpose());
    tensors[0] = start.times(tensors[0].withRows(start.columns())).withRows(axis.basis().size());
    tensors[slices - 1] = tensors[slices - 1].times(axis.stored(caps[slices]));
    caps[0] = new ComplexMatrix(1, 0);
    caps[slices] = ComplexMatrix.identity(1);
    return new Mpo(axis, tensors, caps, logScales, false, discarded);
  }

  /** Returns a state [level, ancilla] as a column, with the ancilla as the slower index. */
  static ComplexMatrix asColumn(ComplexMatrix state) {
    return state.transpose().withRows(state.rows() * state.columns());
  }

  /** Returns a tensor whose bonds also carry an ancilla with the given number of levels. */
  static ComplexMatrix withAncilla(int levels, ComplexMatrix tensor) {
    return levels == 1 ? tensor : ComplexMatrix.identity(levels).kron(tensor);
  }

  /** Reads a gate [out l′, in l] as a tensor [l out in, l′]. */
  static ComplexMatrix asTensor(ComplexMatrix gate, int levels) {
    int bond = gate.rows() / levels;
    ComplexMatrix tensor = gate.zeros(bond * levels * levels, bond);
    for (int l = 0, row = 0; l < bond; l++) {
      for (int out = 0; out < levels; out++) {
        for (int in = l; in < gate.columns(); in += bond, row++) {
          for (int next = 0; next < bond; next++) {
            tensor.add(row, next, gate.re(out * bond + next, in), gate.im(out * bond + next, in));
          }
        }
      }
    }
    return tensor;
  }

  /** Returns the chain that acts as the identity on every slice. */
  public static Mpo identity(TimeAxis axis) {
    ComplexMatrix gate = ComplexMatrix.identity(axis.basis().levels());
    return ofSystem(axis, slice -> gate, ComplexMatrix.identity(1), ComplexMatrix.identity(1));
  }

  /**
   * Returns the slice-wise product, in canonical form and truncated. This chain's gates act first
   * on a slice, or last on a reversed one.
   */
  public Mpo then(Mpo second, Truncation truncation) {
    if (!axis.equals(second.axis)) {
      throw new IllegalArgumentException("the two chains were made for different slices");
    }
    return MpoProduct.of(this, second, truncation);
  }

  /** Returns this chain in canonical form, truncated. */
  public Mpo compressed(Truncation truncation) {
    return then(identity(axis), truncation);
  }

  /**
   * Returns the product of one or more copies of this chain, by repeated squaring. While copies are
   * few, it is cheaper to multiply them in one by one than to square a wide chain.
   */
  public Mpo power(long copies, Truncation truncation) {
    long few = (long) axis.basis().size() * truncation.chi() / ((long) widest() * widest());
    if (copies <= Math.max(1, few)) {
      Mpo product = copies == 1 ? compressed(truncation) : this;
      for (long k = 1; k < copies; k++) {
        product = product.then(this, truncation.repeated((double) copies));
      }
      return product;
    }
    Mpo half = power(copies / 2, truncation.repeated(2));
    Mpo square = half.then(half, truncation);
    return copies % 2 == 0 ? square : square.then(this, truncation);
  }

  public TimeAxis axis() {
    return axis;
  }

  /** Returns the dimension of the bond at a node, which is 1 at the two ends. */
  public int bond(int node) {
    return node == 0 ? 1 : tensors[node - 1].columns();
  }

  /** Returns the number of entries in a slice's tensor. */
  public long parameters(int slice) {
    return (long) tensors[slice].rows() * tensors[slice].columns();
  }

  /** Returns the largest bond. */
  public int widest() {
    return IntStream.rangeClosed(0, tensors.length).map(this::bond).max().orElseThrow();
  }

  /** Returns the relative weights that truncations have discarded, summed over all of them. */
  public double discarded() {
    return discarded;
  }

  /** Returns a slice's tensor as [left out in, right], with no weights. */
  public ComplexMatrix plainTensor(int slice) {
    return axis.basis().synthesise(tensors[slice], axis.weight(slice));
  }

  /** Returns the cap at a node where the chain ends. */
  public ComplexMatrix cap(int node) {
    return caps[node].copy();
  }

  /** Returns the logarithm of the factor that the tensors and the cap leave out at a node. */
  public double logScale(int node) {
    return logScales[node];
  }

  /**
   * Contracts the chain with the retained spin (step 4 of the paper's appendix E), and returns log
   * ⟨bra|…|ket⟩ at each node, on the principal branch. It is 0 where the chain does not end.
   *
   * @param before each slice's gate on the retained spin before the chain's own
   * @param after the same, after it
   * @param bra the bra's components, in the shape of the ket; their columns are summed over
   */
  public Complex[] close(
      IntFunction<ComplexMatrix> before,
      IntFunction<ComplexMatrix> after,
      ComplexMatrix ket,
      ComplexMatrix bra) {
    Complex[] logs = new Complex[tensors.length + 1];
    Arrays.fill(logs, Complex.ZERO);
    ComplexMatrix row = bra.withRows(1);
    RootContraction contraction = new RootContraction(List.of(this), ket);
    for (int k = 0; k < tensors.length; k++) {
      contraction.advance(before.apply(k), after.apply(k));
      if (axis.endsAt(k + 1)) {
        Complex overlap = row.times(contraction.end().withRows(row.columns())).get(0, 0);
        logs[k + 1] = overlap.log().add(contraction.logScale());
      }
    }
    return logs;
  }
}
