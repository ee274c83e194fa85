package org.quantumstar.tensornet.internal.mpo;

import java.util.function.IntFunction;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * Eliminates an inner spin of a tree. From the influence of its children on it, this makes the
 * influence of its whole subtree on its parent.
 */
public final class SpinElimination {
  private SpinElimination() {}

  /**
   * Returns the exact influence on the parent, whose bond is the spin's level and then the old
   * bond. On a slice the old influence acts first, or last on a reversed one.
   *
   * @param axis the parent's axis
   * @param gates each slice's gate, with the parent's level as the slower index
   * @param ket the spin's initial state, as {@link Mpo#ofSystem} takes it
   * @param bra the components of the bra that it ends in, in the same shape
   */
  public static Mpo through(
      Mpo below,
      TimeAxis axis,
      IntFunction<ComplexMatrix> gates,
      ComplexMatrix ket,
      ComplexMatrix bra) {

    int slices = axis.slices();
    ComplexMatrix[] tensors = new ComplexMatrix[slices];
    ComplexMatrix[] caps = new ComplexMatrix[slices + 1];
    for (int k = 0; k < slices; k++) {
      ComplexMatrix tensor =
          join(
              below.plainTensor(k),
              gates.apply(k),
              below.axis.basis().levels(),
              axis.isReversed(k));
      tensors[k] =
          axis.stored(Mpo.withAncilla(ket.columns(), axis.basis().analyse(tensor, axis.weight(k))));
      caps[k + 1] = Mpo.asColumn(bra).kron(below.caps[k + 1]);
    }
    return Mpo.withBoundaries(axis, ket, tensors, caps, below.logScales, below.discarded());
  }

  /** Joins W[l out in, r] and a gate [p′ c′, p c] into a tensor [(c l) p′ p, (c′ r)]. */
  private static ComplexMatrix join(
      ComplexMatrix w, ComplexMatrix gate, int levels, boolean gateFirst) {
    int size = levels * levels;
    int left = w.rows() / size;
    int right = w.columns();
    int above = gate.rows() / levels;
    ComplexMatrix joined = w.zeros(levels * left * above * above, levels * right);
    for (int parent = 0; parent < above * above; parent++) {
      for (int child = 0; child < size; child++) {
        int out = child / levels;
        int in = child % levels;
        for (int x = 0; x < levels; x++) {
          int row = parent / above * levels + (gateFirst ? x : out);
          int column = parent % above * levels + (gateFirst ? in : x);
          double re = gate.re(row, column);
          double im = gate.im(row, column);
          for (int l = 0; l < left; l++) {
            int from = l * size + (gateFirst ? out * levels + x : x * levels + in);
            for (int r = 0; r < right; r++) {
              joined.add(
                  (in * left + l) * above * above + parent,
                  out * right + r,
                  re * w.re(from, r) - im * w.im(from, r),
                  re * w.im(from, r) + im * w.re(from, r));
            }
          }
        }
      }
    }
    return joined;
  }
}
