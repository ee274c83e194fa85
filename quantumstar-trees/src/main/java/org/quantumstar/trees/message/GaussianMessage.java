package org.quantumstar.trees.message;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.trees.internal.hybrid.DenseMessages;
import org.quantumstar.trees.internal.hybrid.GaussianMoments;

/**
 * A message (ℓ, μ, κ) of the type {@link BuiltIn#GAUSSIAN}: Eq. (25) of the paper, summed over some
 * subtrees of one spin. It describes the field B = Σ K S that they put on that spin, so the
 * couplings are already applied. Like {@link TreeSpin#field}, B is per unit of the fraction of a
 * panel. Only the solver implements this.
 *
 * <p>The solver keeps leaves unsolved until it knows their parent, and then solves them in vector
 * lanes. Reading a message solves them one by one, which is much slower for a large bath.
 */
public interface GaussianMessage {
  /**
   * One term of an ordered kernel: κ^{αβ}(t, t') = Σ u^α(t) v^β(t') for t &gt; t'.
   *
   * @param u the factor at the later time
   * @param v the factor at the earlier time
   */
  record Mode(NodeFunction u, NodeFunction v) {}

  /**
   * Returns what a spin sends, given the moments of its own S with its parent cut off. They are
   * weak moments, or on a {@link Window#isClosed closed} window ordinary ones. This applies the
   * coupling, estimates the cumulants that are left out, and has the walk repeated on finer panels
   * if the functions need them.
   *
   * @param scalar ℓ, the log A of the spin and all below it
   * @param mean μ(t)
   * @param kernel the connected κ(t, t')
   */
  static GaussianMessage of(
      Window window, TreeSpin spin, LogAmplitude scalar, NodeFunction mean, List<Mode> kernel) {
    return GaussianMoments.sent(window, spin, scalar, mean, kernel);
  }

  /**
   * Does the same for the first spin of a system that was solved at the window's {@link
   * Window#nodes}.
   */
  static GaussianMessage of(Window window, TreeSpin spin, DenseEvolution evolution) {
    return DenseMessages.sent(window, spin, evolution);
  }

  /**
   * Returns the message of a field B that is Gaussian. The scalar's error must include whatever
   * that leaves out.
   */
  static GaussianMessage ofField(
      Window window, LogAmplitude scalar, NodeFunction mean, List<Mode> kernel) {
    return GaussianMoments.ofField(window, scalar, mean, kernel);
  }

  /**
   * Returns ℓ. Its error is that of taking B to be Gaussian, in log A or on a closed window in ⟨S⟩.
   */
  default LogAmplitude scalar() {
    return GaussianMoments.of(this).scalar();
  }

  /** Returns μ = ⟨B(t)⟩. */
  default NodeFunction mean() {
    return GaussianMoments.of(this).mean();
  }

  /**
   * Returns the modes of κ = ⟨δB(t) δB(t')⟩. On a closed window each has u = conj(v), and κ holds
   * for any order of the times.
   */
  default List<Mode> modes() {
    return GaussianMoments.of(this).modes();
  }

  /** Returns κ^{αβ}(t, t') at two nodes, of which the first is the later, with α as its rows. */
  default FieldMatrix<Complex> kernel(int panel, int node, int earlierPanel, int earlierNode) {
    FieldMatrix<Complex> sum = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), 3, 3);
    for (Mode mode : modes()) {
      for (int k = 0; k < 9; k++) {
        sum.addToEntry(
            k / 3,
            k % 3,
            mode.u()
                .at(panel, node, k / 3)
                .multiply(mode.v().at(earlierPanel, earlierNode, k % 3)));
      }
    }
    return sum;
  }

  /**
   * Returns this message with another kernel.
   *
   * @param error about what the change adds to log A, or on a closed window to ⟨S⟩
   */
  default GaussianMessage withModes(List<Mode> kernel, double error) {
    return GaussianMoments.of(this).withModes(kernel, error);
  }
}
