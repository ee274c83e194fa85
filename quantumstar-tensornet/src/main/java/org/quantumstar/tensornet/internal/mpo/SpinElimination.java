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
      ComplexMatrix gate =
          axis.basis().analyse(Mpo.asTensor(gates.apply(k), axis.basis().levels()), axis.weight(k));
      ComplexMatrix tensor = join(below.plainTensor(k), axis.stored(gate), axis.isReversed(k));
      tensors[k] = Mpo.withAncilla(ket.columns(), tensor);
      caps[k + 1] = Mpo.asColumn(bra).kron(below.caps[k + 1]);
    }
    return Mpo.withBoundaries(axis, ket, tensors, caps, below.logScales, below.discarded());
  }

  /** Joins W[l out in, r] and a gate G[in p, out] into a tensor [(in l) p, (out r)]. */
  private static ComplexMatrix join(ComplexMatrix w, ComplexMatrix gate, boolean gateFirst) {
    int levels = gate.columns();
    int size = gate.rows() / levels;
    int left = w.rows() / (levels * levels);
    // The product has the rows [l out in p] if the gate is first, and else [l p out in].
    ComplexMatrix product =
        gateFirst
            ? gate.timesEachBlock(w)
            : gate.withRows(levels).transpose().timesEachBlock(w.withRows(left * levels));
    int[] rows = new int[levels * left * size * levels];
    for (int in = 0, row = 0; in < levels; in++) {
      for (int l = 0; l < left; l++) {
        for (int p = 0; p < size; p++) {
          for (int out = 0; out < levels; out++) {
            rows[row++] =
                gateFirst
                    ? ((l * levels + out) * levels + in) * size + p
                    : ((l * size + p) * levels + out) * levels + in;
          }
        }
      }
    }
    return product.withRows(rows.length).selectRows(rows).withRows(levels * left * size);
  }
}
