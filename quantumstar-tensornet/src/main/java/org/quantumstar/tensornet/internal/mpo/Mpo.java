package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * A temporal matrix-product operator: what some eliminated spins do to one that is retained.
 *
 * <p>One chain serves all final times. At each node j where its axis lets it end, it has a cap c_j
 * and a scale, and the influence up to there is F_j = exp(logScale_j)·W_0 W_1 … W_{j−1} c_j. A
 * tensor W is a matrix [left p, right], with p in the axis's weighted basis. Immutable.
 */
public final class Mpo {
  public final TimeAxis axis;
  final ComplexMatrix[] tensors;

  /** For each node, a column; or a matrix with no columns where the chain does not end. */
  final ComplexMatrix[] caps;

  final double[] logScales;

  /** Whether the rows of each [W | c] are orthonormal, from the second site on. */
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
   * Returns the exact influence of one system, whose bond is that system's dimension, times that of
   * a partner on which no gate acts.
   *
   * @param gates each site's gate, with the retained spin's level as the slower index
   * @param ket the system's initial state, with a column for each level of the partner
   * @param bra the components of the bra that it ends in, in the same shape
   */
  public static Mpo ofSystem(
      TimeAxis axis, IntFunction<ComplexMatrix> gates, ComplexMatrix ket, ComplexMatrix bra) {
    int sites = axis.sites();
    ComplexMatrix[] tensors = new ComplexMatrix[sites];
    ComplexMatrix[] caps = new ComplexMatrix[sites + 1];
    ComplexMatrix end = asColumn(bra);
    ComplexMatrix none = new ComplexMatrix(end.rows(), 0);
    ComplexMatrix previous = none;
    for (int k = 0; k < sites; k++) {
      // A static system hands over the same gate again and again, and its sites share one tensor.
      ComplexMatrix gate = gates.apply(k);
      tensors[k] =
          gate.equals(previous) && axis.weight(k) == axis.weight(k - 1)
              ? tensors[k - 1]
              : withPartner(
                  ket.columns(),
                  axis.basis().analyse(worldLine(gate, axis.basis().levels()), axis.weight(k)));
      previous = gate;
      caps[k] = axis.endsAt(k) ? end : none;
    }
    int size = axis.basis().size();
    tensors[0] = asColumn(ket).transpose().times(tensors[0].withRows(end.rows())).withRows(size);
    tensors[sites - 1] = tensors[sites - 1].times(end);
    caps[0] = new ComplexMatrix(1, 0);
    caps[sites] = ComplexMatrix.identity(1);
    return new Mpo(axis, tensors, caps, new double[sites + 1], false, 0);
  }

  /** Returns a state [level, partner] as a column, with the partner as the slower index. */
  static ComplexMatrix asColumn(ComplexMatrix state) {
    return state.transpose().withRows(state.rows() * state.columns());
  }

  /** Returns a tensor whose bonds also carry an idle partner of so many levels. */
  static ComplexMatrix withPartner(int levels, ComplexMatrix tensor) {
    return levels == 1 ? tensor : ComplexMatrix.identity(levels).kron(tensor);
  }

  /** Reads a gate [out l′, in l] as a tensor [l out in, l′]. */
  private static ComplexMatrix worldLine(ComplexMatrix gate, int levels) {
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

  /** Returns the influence of nothing. */
  public static Mpo identity(TimeAxis axis) {
    ComplexMatrix gate = ComplexMatrix.identity(axis.basis().levels());
    return ofSystem(axis, site -> gate, ComplexMatrix.identity(1), ComplexMatrix.identity(1));
  }

  /**
   * Returns the slice-wise product, in canonical form and truncated. This chain's gates act first
   * on a slice, or last on a reversed one.
   */
  public Mpo then(Mpo second, Truncation truncation) {
    if (!axis.equals(second.axis)) {
      throw new IllegalArgumentException("the two chains were made for different slices");
    }
    return new MpoProduct(this, second, truncation).compute();
  }

  /** Returns this chain in canonical form, truncated. */
  public Mpo compressed(Truncation truncation) {
    return then(identity(axis), truncation);
  }

  /**
   * Returns the product of so many copies of this chain, at least one, by repeated squaring. While
   * copies are few, it is cheaper to take them one by one than to square a wide chain.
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

  /** Returns the complex numbers in a site's tensor. */
  public long parameters(int site) {
    return (long) tensors[site].rows() * tensors[site].columns();
  }

  /** Returns the largest bond. */
  public int widest() {
    return IntStream.rangeClosed(0, tensors.length).map(this::bond).max().orElseThrow();
  }

  /** Returns the relative weights that truncations have discarded, summed over all of them. */
  public double discarded() {
    return discarded;
  }

  /** Returns a site's tensor as [left out in, right], with no weights. */
  public ComplexMatrix plainTensor(int site) {
    return axis.basis().synthesise(tensors[site], axis.weight(site));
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
   * Runs the retained spin through the chain, and returns log ⟨bra|…|ket⟩ at each node, on the
   * principal branch. It is 0 where the chain does not end.
   *
   * @param before each site's gate on the retained spin before the chain's own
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
    RootContraction passage = new RootContraction(List.of(this), ket);
    for (int k = 0; k < tensors.length; k++) {
      passage.advance(before.apply(k), after.apply(k));
      if (axis.endsAt(k + 1)) {
        Complex overlap = row.times(passage.end().withRows(row.columns())).get(0, 0);
        logs[k + 1] = overlap.log().add(passage.logScale());
      }
    }
    return logs;
  }
}
