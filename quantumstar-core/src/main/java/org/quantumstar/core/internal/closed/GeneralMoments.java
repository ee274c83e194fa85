package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.GeneralLeaf;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.Gauss;

/**
 * The terms of third and fourth order in the coupling of one {@link GeneralLeaf}. In the frame of
 * the root's mean field, the two interact through V = S·(F − Tr ρF). As that has no mean, the third
 * order is the cubic term, and the fourth is the quartic term plus the pairings of the leaf's own
 * kernel. They are the root's parts of the joint density matrices
 *
 * <pre>
 *   σ₀ = (x₀ + x·σ)/2 ⊗ ρ      σ_n' = −i [V, σ_{n−1}]
 * </pre>
 *
 * <p>Not thread-safe.
 */
final class GeneralMoments {
  private static final int ORDER = 4;
  private static final List<ComplexMatrix> SPIN = SpinMatrices.of(2);

  private final GeneralLeaf leaf;
  private final Precession frame;

  /** σ_n at the start of the next panel, by column and then by order. */
  private final ComplexMatrix[][] starts;

  /** The root's Pauli matrices, on the states of both. */
  private final List<ComplexMatrix> pauli;

  private GeneralMoments(GeneralLeaf leaf, Precession frame, double[][] operators) {
    this.leaf = leaf;
    this.frame = frame;
    int levels = leaf.density().rows();
    pauli = SPIN.stream().map(spin -> spin.kron(ComplexMatrix.identity(levels)).scale(2)).toList();
    starts = new ComplexMatrix[operators.length][ORDER + 1];
    for (int c = 0; c < operators.length; c++) {
      ComplexMatrix root = ComplexMatrix.identity(2).scale(operators[c][3] / 2);
      for (int axis = 0; axis < 3; axis++) {
        root.add(operators[c][axis], SPIN.get(axis));
      }
      Arrays.setAll(starts[c], order -> new ComplexMatrix(2 * levels, 2 * levels));
      starts[c][0] = root.kron(leaf.density());
    }
  }

  /**
   * Adds the two terms of all copies of a leaf to their sums, for some initial operators of the
   * root.
   */
  static void add(
      GeneralLeaf leaf,
      Precession frame,
      double[][] operators,
      BlochTrajectory third,
      BlochTrajectory fourth) {
    GeneralMoments moments = new GeneralMoments(leaf, frame, operators);
    double[] weight = {leaf.weight()};
    for (int p = 0; p < third.panels; p++) {
      ComplexMatrix[] interaction = moments.interaction(p);
      for (int c = 0; c < operators.length; c++) {
        ComplexMatrix[] values = new ComplexMatrix[NODES];
        Arrays.fill(values, moments.starts[c][0]);
        for (int order = 1; order <= ORDER; order++) {
          raiseOrder(interaction, values, moments.starts[c][order]);
          if (order > 2) {
            (order == 3 ? third : fourth).add(c, p, moments.rootPart(values), weight, 1);
          }
        }
      }
    }
  }

  /** Returns −iV at a panel's nodes. */
  private ComplexMatrix[] interaction(int panel) {
    ComplexMatrix[] interaction = new ComplexMatrix[NODES];
    int states = pauli.get(0).rows();
    for (int j = 0; j < NODES; j++) {
      interaction[j] = new ComplexMatrix(states, states);
      for (int axis = 0; axis < 3; axis++) {
        ComplexMatrix spin = new ComplexMatrix(2, 2);
        for (int k = 0; k < 3; k++) {
          spin.addRows(0, new Complex(0, -frame.entry(panel, j, axis, k)), SPIN.get(k));
        }
        interaction[j].add(1, spin.kron(leaf.centredField(panel, axis, j)));
      }
    }
    return interaction;
  }

  /** Replaces σ_{n−1} at a panel's nodes by σ_n, and moves the start of σ_n to the panel's end. */
  private static void raiseOrder(
      ComplexMatrix[] interaction, ComplexMatrix[] values, ComplexMatrix start) {
    ComplexMatrix[] slopes = new ComplexMatrix[NODES];
    for (int j = 0; j < NODES; j++) {
      slopes[j] = interaction[j].times(values[j]);
      slopes[j].add(1, slopes[j].adjoint());
      values[j] = start.copy();
    }
    for (int j = 0; j < NODES; j++) {
      for (int i = 0; i < NODES; i++) {
        values[i].add(Gauss.RUNNING[i * NODES + j], slopes[j]);
      }
      start.add(Gauss.WEIGHTS[j], slopes[j]);
    }
  }

  /** Returns the root's x at the nodes, by axis. */
  private double[][] rootPart(ComplexMatrix[] values) {
    double[][] bloch = new double[3][NODES];
    for (int axis = 0; axis < 3; axis++) {
      for (int j = 0; j < NODES; j++) {
        bloch[axis][j] = pauli.get(axis).traceOfProduct(values[j]).getReal();
      }
    }
    return bloch;
  }
}
