package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.RootContraction;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.InheritedError;
import org.quantumstar.trees.message.Expectations;
import org.quantumstar.trees.message.Trajectory;

/**
 * The root's expectation values under folded chains. They are found after each pair of slices, and
 * interpolated between. The error of that falls as Δt⁸, so the limit of narrow slices removes it.
 */
final class FoldedTrajectory implements Trajectory {
  private static final int STENCIL = 8;

  private final SlicedPanels sliced;
  private final InheritedError inherited;

  /**
   * By node of the circuit: the columns of a {@link Readout}, and how far their trace has drifted.
   */
  private final ComplexMatrix[] columns;

  private final double[] drift;

  FoldedTrajectory(HybridWindow window, Gates root, HeldInfluence below) {
    sliced = window.sliced;
    inherited = below.error();
    List<Mpo> chains =
        window.chains().chains(below.groups()).stream().map(InfluenceChain::influence).toList();
    chains.forEach(chain -> window.noteDiscarded(chain.discarded()));
    ComplexMatrix ket = Contour.FOLDED.ket(root);
    ComplexMatrix others = ComplexMatrix.identity(4).realPart().columnRange(1, 4);
    // For ⟨S⟩ alone, the other three columns are not followed.
    boolean whole = window.settings.columns() > 1;
    RootContraction contraction = new RootContraction(chains, whole ? ket.beside(others) : ket);
    columns = new ComplexMatrix[sliced.slicing.size() + 1];
    drift = new double[columns.length];
    columns[0] = ket.beside(others);
    for (int node = 1; node < columns.length; node++) {
      Slice slice = sliced.slicing.slices().get(node - 1);
      contraction.advance(
          Contour.FOLDED.gate(root.opening(slice)), Contour.FOLDED.gate(root.closing(slice)));
      ComplexMatrix state = contraction.end();
      double trace = state.re(0, 0);
      drift[node] = Math.abs(trace * Math.exp(contraction.logScale()) - 1);
      columns[node] = whole ? state.scale(1 / trace) : state.scale(1 / trace).beside(others);
    }
  }

  @Override
  public Expectations at(int panel, double fraction) {
    int last = sliced.first(panel + 1);
    ComplexMatrix values =
        sliced.grid.panel(panel).isKick()
            ? columns[last]
            : interpolated(sliced.first(panel), fraction * sliced.each / 2);
    List<Vector3D> evolution =
        IntStream.range(0, 4)
            .mapToObj(c -> new Vector3D(values.re(1, c), values.re(2, c), values.re(3, c)))
            .toList();
    return Scalars.ofEvolution(
        evolution, drift[last] + inherited.at(new GridPoint(panel, fraction), 0.5));
  }

  /** Returns Lagrange's polynomial at a place, which is counted in pairs of slices from a node. */
  private ComplexMatrix interpolated(int first, double place) {
    int from = Math.max(0, Math.min(sliced.each / 2 + 1 - STENCIL, (int) place + 1 - STENCIL / 2));
    ComplexMatrix sum = new ComplexMatrix(4, 4);
    for (int j = from; j < from + STENCIL; j++) {
      double weight = 1;
      for (int k = from; k < from + STENCIL; k++) {
        weight *= k == j ? 1 : (place - k) / (j - k);
      }
      sum.addRows(0, new Complex(weight), columns[first + 2 * j]);
    }
    return sum;
  }
}
