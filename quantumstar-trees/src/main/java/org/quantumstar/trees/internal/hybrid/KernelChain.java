package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.TreeVertex;
import org.quantumstar.trees.internal.im.ChainGroups;
import org.quantumstar.trees.message.InfluenceMessage;

/**
 * A Gaussian influence written as an influence matrix. To first order in a kernel of rank r, the
 * bond is r + 2: nothing has happened yet, a mode is excited, or it has been taken back. A kernel
 * that is not small is cut into equal parts, whose product comes nearer to its exponential.
 */
record KernelChain(SlicedPanels sliced) {
  /** A kernel is cut until what its first order leaves out is below this. */
  private static final double FIRST_ORDER_ERROR = 1e-6;

  private static final int MOST_PARTS = 256;

  /** Converts the Gaussian message of the children of a spin. */
  static InfluenceMessage convert(HybridWindow hybrid, Site spin, GaussianInfluence children) {
    if (children.isScalar()) {
      return new HeldInfluence(hybrid, List.of(), children.series());
    }
    TreeVertex alone = new TreeVertex(hybrid.shared, spin.values(), children, 1, 1);
    double g1 = alone.resonantG1();
    double square = g1 * g1 / 2;
    int parts =
        Integer.highestOneBit((int) Math.min(MOST_PARTS, Math.max(1, square / FIRST_ORDER_ERROR)));
    double cubic = alone.resonantCubic();
    double error = square / parts + cubic;
    double factor =
        error > 0 && hybrid.is(HybridWindow.Probe.KERNEL) ? (error < g1 ? 1 - error / g1 : 0) : 1;
    InfluenceChain chain =
        new KernelChain(hybrid.sliced)
            .of(
                hybrid.pushed(alone.meanField(), cubic),
                alone.kernel(),
                factor,
                parts,
                hybrid.truncation());
    return new HeldInfluence(
        hybrid, List.of(new ChainGroups.Group(chain, 1)), alone.childrenSeries().withMore(error));
  }

  /** Returns the influence of a mean field and a multiple of a kernel, as a product of parts. */
  InfluenceChain of(
      ComplexArray mean, Kernel kernel, double factor, int parts, Truncation truncation) {
    int states = kernel.rank() + 2;

    ComplexMatrix ket = new ComplexMatrix(states, 1);
    ket.add(0, 0, 1, 0);
    ComplexMatrix bra = ket.copy();
    bra.add(states - 1, 0, 1, 0);
    Mpo part =
        Mpo.ofSystem(
            sliced.axis,
            site ->
                sliced.slicing.slices().get(site).isKick()
                    ? ComplexMatrix.identity(2 * states)
                    : gate(mean, kernel, factor, 1.0 / parts, site),
            ket,
            bra);
    return new InfluenceChain(
        part.compressed(truncation).power(parts, truncation), PhaseUnwrapper.empty(sliced.slicing));
  }

  private ComplexMatrix gate(
      ComplexArray mean, Kernel kernel, double factor, double share, int slice) {
    int states = kernel.rank() + 2;
    ComplexMatrix half = sliced.exponent(mean, slice).scale(share / 2).exp();
    ComplexMatrix whole = half.times(half);
    ComplexMatrix gate = whole.kron(ComplexMatrix.identity(states));
    for (int r = 1; r <= kernel.rank(); r++) {
      Kernel.Mode mode = kernel.modes().get(r - 1);
      ComplexMatrix a = sliced.exponent(mode.a(), slice).scale(factor * share);
      ComplexMatrix b = sliced.exponent(mode.b(), slice);
      put(half.times(b).times(half), r, 0, gate);
      put(half.times(a).times(half), states - 1, r, gate);
      put(half.times(a).times(b).times(half).scale(0.5), states - 1, 0, gate);
    }
    return gate;
  }

  /** Adds an operator on the spin that takes the bond from one state to another. */
  private static void put(ComplexMatrix operator, int to, int from, ComplexMatrix gate) {
    int states = gate.rows() / 2;
    for (int k = 0; k < 4; k++) {
      gate.add(
          k / 2 * states + to,
          k % 2 * states + from,
          operator.re(k / 2, k % 2),
          operator.im(k / 2, k % 2));
    }
  }
}
