package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SiteValues;

/**
 * The propagator P(t) of one {@link GeneralLeaf} at the nodes of a grid, in a given basis. A static
 * Hamiltonian is diagonalised once, and so is each kick. A driven one goes to the small dense
 * solver.
 */
final class LeafPropagator {
  private static final double[] FRACTIONS =
      IntStream.range(0, NODES).mapToDouble(Gauss::node).toArray();

  /** For each panel, about the largest angle ∫|E| dt of an energy E. */
  final double[] angles;

  private final SiteValues values;
  private final Grid grid;
  private final ComplexMatrix basis;
  private final boolean driven;
  private final ComplexMatrix[] atNodes;
  private double errorPerPanel;

  /**
   * Solves so many of a grid's panels.
   *
   * @param basis orthonormal states, a column each
   * @param accuracy the error allowed on one panel
   */
  LeafPropagator(
      SiteValues values,
      boolean driven,
      ComplexMatrix basis,
      Grid grid,
      int panels,
      double accuracy) {
    this.values = values;
    this.driven = driven;
    this.basis = basis;
    this.grid = grid;
    angles = new double[panels];
    atNodes = new ComplexMatrix[NODES * panels];
    if (driven) {
      integrate(accuracy * panels);
    } else {
      diagonalise();
    }
  }

  /** Returns the Hamiltonian at a fraction of a panel, or the generator of a kick. */
  private ComplexMatrix hamiltonian(Panel panel, double fraction) {
    // The dense solver reads the very ends of a panel, where a drive may jump.
    double clearance =
        Math.min(Segment.CLEARANCE * Math.ulp(panel.end()), (panel.end() - panel.start()) / 2);
    double time =
        Math.max(
            panel.start() + clearance, Math.min(panel.end() - clearance, panel.time(fraction)));
    ComplexMatrix given =
        ComplexMatrix.of(
            panel.isKick() ? values.kickGenerator(panel.kick(), time) : values.hamiltonian(time));
    return basis.adjoint().times(given).times(basis);
  }

  private void integrate(double tolerance) {
    DenseSystem system = new DenseSystem(angles.length);
    system.addSpin(
        values.state(),
        (p, fraction) -> {
          ComplexMatrix perPanel =
              hamiltonian(grid.panel(p), fraction).scale(grid.panel(p).scale());
          angles[p] = Math.max(angles[p], perPanel.largestRowSum());
          return perPanel.toFieldMatrix();
        });
    DenseEvolution evolution = system.evolve(FRACTIONS, tolerance);
    Arrays.setAll(
        atNodes, node -> ComplexMatrix.of(evolution.propagator(node / NODES, node % NODES)));
    errorPerPanel = evolution.error() / angles.length;
  }

  private void diagonalise() {
    ComplexMatrix start = ComplexMatrix.identity(basis.rows());
    HermitianEigen steady = null;
    for (int p = 0; p < angles.length; p++) {
      Panel panel = grid.panel(p);
      HermitianEigen eigen =
          panel.isKick() || steady == null ? HermitianEigen.of(hamiltonian(panel, 0.5)) : steady;
      steady = panel.isKick() ? steady : eigen;
      double[] energies = eigen.values();
      ComplexMatrix vectors = eigen.vectors();
      ComplexMatrix amplitudes = vectors.adjoint().times(start);
      for (int j = 0; j < NODES; j++) {
        atNodes[p * NODES + j] =
            vectors.times(evolved(amplitudes, energies, FRACTIONS[j] * panel.scale()));
      }
      start = vectors.times(evolved(amplitudes, energies, panel.scale()));
      for (double energy : energies) {
        angles[p] = Math.max(angles[p], Math.abs(energy) * panel.scale());
      }
    }
  }

  /** Returns a matrix with each row multiplied by exp(−iEt). */
  private static ComplexMatrix evolved(ComplexMatrix amplitudes, double[] energies, double time) {
    ComplexMatrix later = new ComplexMatrix(energies.length, energies.length);
    for (int m = 0; m < energies.length; m++) {
      double cos = Math.cos(energies[m] * time);
      double sin = Math.sin(energies[m] * time);
      for (int k = 0; k < energies.length; k++) {
        double re = amplitudes.re(m, k);
        double im = amplitudes.im(m, k);
        later.add(m, k, cos * re + sin * im, cos * im - sin * re);
      }
    }
    return later;
  }

  /** Returns P at a node. Nobody writes to it. */
  ComplexMatrix atNode(int panel, int node) {
    return atNodes[panel * NODES + node];
  }

  /** Interpolates P. */
  ComplexMatrix at(GridPoint point) {
    return combine(point.panel(), Gauss.valueAt(point.fraction()), 0);
  }

  /** Returns the dense solver's error, shared evenly among the panels. No finer grid lessens it. */
  double errorPerPanel() {
    return errorPerPanel;
  }

  /**
   * Estimates the error of {@link #at} on a panel. For a static Hamiltonian, a small angle leaves
   * none.
   */
  double interpolationError(int panel) {
    double[] squares = new double[Gauss.TAIL_ROWS];
    for (int row = 0; driven && row < squares.length; row++) {
      squares[row] = Math.pow(combine(panel, Gauss.TAIL, row * NODES).norm(), 2);
    }
    // A value errs by 2·NODES times as much as a running integral.
    return 2 * NODES * Gauss.error(squares, 0, 1);
  }

  private ComplexMatrix combine(int panel, double[] weights, int from) {
    ComplexMatrix sum = new ComplexMatrix(basis.rows(), basis.rows());
    for (int j = 0; j < NODES; j++) {
      sum.add(weights[from + j], atNode(panel, j));
    }
    return sum;
  }
}
