package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The amplitude on one segment, A(x) = Σ w·exp(−iEx), with complex weights. Mutable. */
final class Lines {
  private final Map<Block, double[]> weights = new LinkedHashMap<>();

  /**
   * Adds the overlaps ⟨bra|exp(−iHx)|ket⟩ of some states, which are expanded in the same
   * eigenbasis.
   */
  void add(BlockHamiltonian.Expansion bras, BlockHamiltonian.Expansion kets) {
    kets.parts()
        .forEach(
            (block, ket) -> {
              ComplexMatrix bra = bras.parts().get(block);
              for (int state = 0; bra != null && state < ket.rows(); state++) {
                double[] sum = of(block);
                for (int k = 0; k < ket.columns(); k++) {
                  sum[2 * k] +=
                      bra.re(state, k) * ket.re(state, k) + bra.im(state, k) * ket.im(state, k);
                  sum[2 * k + 1] +=
                      bra.re(state, k) * ket.im(state, k) - bra.im(state, k) * ket.re(state, k);
                }
              }
            });
  }

  void add(Lines more) {
    more.weights.forEach(
        (block, its) -> {
          double[] sum = of(block);
          Arrays.setAll(sum, k -> sum[k] + its[k]);
        });
  }

  private double[] of(Block block) {
    return weights.computeIfAbsent(block, key -> new double[2 * block.indices.length]);
  }

  /** One term of the sum. */
  record Line(double energy, double re, double im) {
    double modulus() {
      return Math.hypot(re, im);
    }
  }

  /** Returns the terms that are not zero. */
  List<Line> list() {
    List<Line> lines = new ArrayList<>();
    weights.forEach(
        (block, its) -> {
          double[] energies = block.solution().energies();
          for (int k = 0; k < energies.length; k++) {
            if (its[2 * k] != 0 || its[2 * k + 1] != 0) {
              lines.add(new Line(energies[k], its[2 * k], its[2 * k + 1]));
            }
          }
        });
    return lines;
  }
}
