package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Mpo;

/**
 * The weak mean and kernel of a spin under an influence matrix, at some nodes of the circuit. The
 * spin and the bond form one system, whose state is a row that each slice multiplies. A mixed spin
 * brings an idle partner, as the slowest index.
 */
final class Insertions {

  /** By place and axis. */
  final Complex[][] mean;

  /** By the later place; the row 3j + β is for the earlier place j, and the column is α. */
  final ComplexMatrix[] kernel;

  /** Inserts the spin at rising nodes. */
  Insertions(Mpo below, Gates spin, List<Slice> slices, int[] nodes) {
    int places = nodes.length;
    ComplexMatrix states = spin.states();
    ComplexMatrix partner = ComplexMatrix.identity(states.columns());
    ComplexMatrix[] steps = new ComplexMatrix[places + 1];
    for (int i = 0, k = 0; i <= places; i++) {
      steps[i] = ComplexMatrix.identity(2 * below.bond(k));
      for (; k < (i < places ? nodes[i] : slices.size()); k++) {
        steps[i] = steps[i].times(transfer(below, spin, slices.get(k), k));
      }
      steps[i] = partner.kron(steps[i]);
    }
    ComplexMatrix start = states.transpose().withRows(1);
    ComplexMatrix[] bras = new ComplexMatrix[places + 1];
    bras[places] = start.adjoint();
    for (int i = places - 1; i >= 0; i--) {
      ComplexMatrix bra = steps[i + 1].times(bras[i + 1]);
      bras[i] = bra.scale(1 / bra.norm());
    }

    mean = new Complex[places][3];
    kernel = new ComplexMatrix[places];
    // The first row is the ket, and three more follow for each place: the ket after S − μ there.
    ComplexMatrix rows = start;
    for (int i = 0; i < places; i++) {
      rows = rows.times(steps[i]);
      Complex amplitude = rows.firstRows(1).times(bras[i]).get(0, 0);
      ComplexMatrix one = ComplexMatrix.identity(rows.columns() / 2 / partner.rows());
      ComplexMatrix more = new ComplexMatrix(rows.rows() + 3, rows.columns());
      more.addRows(0, amplitude.reciprocal(), rows);
      ComplexMatrix ket = more.firstRows(1);
      ComplexMatrix closings = new ComplexMatrix(rows.columns(), 0);
      for (int axis = 0; axis < 3; axis++) {
        ComplexMatrix operator = partner.kron(SpinMatrices.along(axis).transpose()).kron(one);
        closings = closings.beside(operator.times(bras[i]));
        mean[i][axis] = ket.times(operator).times(bras[i]).get(0, 0);
        more.addRows(rows.rows() + axis, Complex.ONE, ket.times(operator));
        more.addRows(rows.rows() + axis, mean[i][axis].negate(), ket);
      }
      rows = more;
      kernel[i] = rows.times(closings).transpose().columnRange(1, rows.rows()).transpose();
    }
  }

  /** Returns a slice as the matrix [(in left), (out right)]. */
  static ComplexMatrix transfer(Mpo below, Gates spin, Slice slice, int site) {
    Contour contour = below.axis().contour();
    ComplexMatrix gates =
        contour.gate(spin.closing(slice)).kron(contour.gate(spin.opening(slice)).transpose());
    ComplexMatrix w = gates.timesEachBlock(below.plainTensor(site));
    int levels = below.axis().basis().levels();
    int left = below.bond(site);
    ComplexMatrix step = w.zeros(levels * left, levels * w.columns());
    for (int row = 0; row < w.rows(); row++) {
      for (int r = 0; r < w.columns(); r++) {
        step.add(
            row % levels * left + row / levels / levels,
            row / levels % levels * w.columns() + r,
            w.re(row, r),
            w.im(row, r));
      }
    }
    return step;
  }
}
