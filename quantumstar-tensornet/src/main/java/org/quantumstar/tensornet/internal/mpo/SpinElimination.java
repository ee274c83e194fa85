package org.quantumstar.tensornet.internal.mpo;

import java.util.function.IntFunction;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** Passes an influence on a spin through that spin, to make the influence of both on its parent. */
public final class SpinElimination {
  private SpinElimination() {}

  /**
   * Returns the exact influence on the parent, whose bond is the spin's level and then the old
   * bond. On a slice the old influence acts first, or last on a reversed one.
   *
   * @param gates each site's gate, with the parent's level as the slower index
   * @param ket the spin's initial state, as {@link Mpo#ofSystem} takes it
   * @param bra the components of the bra that it ends in, in the same shape
   */
  public static Mpo through(
      Mpo below, IntFunction<ComplexMatrix> gates, ComplexMatrix ket, ComplexMatrix bra) {
    TimeAxis axis = below.axis;
    int sites = axis.sites();
    ComplexMatrix[] tensors = new ComplexMatrix[sites];
    ComplexMatrix[] caps = new ComplexMatrix[sites + 1];
    for (int k = 0; k < sites; k++) {
      ComplexMatrix tensor =
          join(below.plainTensor(k), gates.apply(k), axis.basis().levels(), axis.isReversed(k));
      tensors[k] =
          axis.stored(Mpo.withPartner(ket.columns(), axis.basis().analyse(tensor, axis.weight(k))));
      caps[k + 1] = Mpo.asColumn(bra).kron(below.caps[k + 1]);
    }
    ComplexMatrix start = Mpo.asColumn(ket);
    tensors[0] =
        start.transpose().times(tensors[0].withRows(start.rows())).withRows(axis.basis().size());
    tensors[sites - 1] = tensors[sites - 1].times(caps[sites]);
    caps[0] = new ComplexMatrix(1, 0);
    caps[sites] = ComplexMatrix.identity(1);
    return new Mpo(axis, tensors, caps, below.logScales, false, below.discarded());
  }

  /** Joins W[l out in, r] and a gate [p′ c′, p c] into a tensor [(c l) p′ p, (c′ r)]. */
  private static ComplexMatrix join(
      ComplexMatrix w, ComplexMatrix gate, int levels, boolean gateFirst) {
    int size = levels * levels;
    int left = w.rows() / size;
    int right = w.columns();
    ComplexMatrix joined = w.zeros(levels * left * size, levels * right);
    for (int parent = 0; parent < size; parent++) {
      for (int child = 0; child < size; child++) {
        int out = child / levels;
        int in = child % levels;
        for (int x = 0; x < levels; x++) {
          int row = parent / levels * levels + (gateFirst ? x : out);
          int column = parent % levels * levels + (gateFirst ? in : x);
          double re = gate.re(row, column);
          double im = gate.im(row, column);
          for (int l = 0; l < left; l++) {
            int from = l * size + (gateFirst ? out * levels + x : x * levels + in);
            for (int r = 0; r < right; r++) {
              joined.add(
                  (in * left + l) * size + parent,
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
