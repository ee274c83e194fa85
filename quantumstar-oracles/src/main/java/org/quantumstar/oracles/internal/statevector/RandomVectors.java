package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.model.Site;

/**
 * Random pure states whose mean is the initial state. If the bath starts in ρ = Σ p_i |i⟩⟨i|, each
 * is
 *
 * <pre>|root⟩ ⊗ Σ z_i √p_i |i⟩,</pre>
 *
 * <p>with independent phases z_i from 1, i, −1 and −i. The root itself is not sampled. Immutable.
 */
final class RandomVectors {
  private final StateLayout layout;
  private final long seed;

  /** For each node of the bath, the pure states of its mixture. */
  private final List<List<Levels.Multiplet>> members;

  /** √p_i is the product of a number for the column and one for the row. */
  private final double[] ofColumn;

  private final double[] ofRow;

  /** The layout must have the root outermost, and one multiplet for each other spin. */
  RandomVectors(StateLayout layout, long seed) {
    this.layout = layout;
    this.seed = new SplittableRandom(seed).nextLong();
    members =
        layout.nodes.stream()
            .skip(1)
            .map(node -> Mixture.OfOneSpin.of(node.site()).multiplets())
            .toList();
    ofColumn = new double[layout.columns];
    ofRow = new double[layout.rows / layout.nodes.get(0).levels().size()];
    Arrays.fill(ofColumn, 1);
    Arrays.fill(ofRow, 1);
    for (int node = 1; node < layout.nodes.size(); node++) {
      double[] moduli = moduli(layout.nodes.get(node), members.get(node - 1));
      double[] factors = layout.isInner(node) ? ofColumn : ofRow;
      for (int k = 0; k < factors.length; k++) {
        factors[k] *= moduli[layout.level(node, k)];
      }
    }
  }

  /**
   * Returns √p for each level. A qubit's states are no levels, and wait on the first ones for
   * {@link #turn}.
   */
  private static double[] moduli(Node node, List<Levels.Multiplet> states) {
    double[] moduli = new double[node.levels().size()];
    for (int k = 0; k < states.size(); k++) {
      moduli[node.isQubit() ? k : states.get(k).flips()] = Math.sqrt(states.get(k).weight());
    }
    return moduli;
  }

  /**
   * Returns a bound on the variance of one vector's ⟨A⟩, for any A on the bath with ‖A‖ ≤ 1:
   *
   * <pre>Σ_{i≠j} p_i p_j |A_ij|² ≤ Tr ρ² − (p₁ − p₂)²,</pre>
   *
   * <p>where p₁ and p₂ are the two largest weights. It holds since no row or column of |A_ij|² sums
   * to more than 1. It is 1/D for D equal weights, and zero for a pure bath.
   */
  static double varianceBound(List<Site> bath) {
    double purity = 1;
    double largest = 1;
    double ratio = 0;
    for (Site site : bath) {
      double[] weights = Arrays.stream(site.values().populations()).sorted().toArray();
      int last = weights.length - 1;
      purity *= Arrays.stream(weights).map(weight -> weight * weight).sum();
      largest *= weights[last];
      ratio = Math.max(ratio, weights[last - 1] / weights[last]);
    }
    return Math.max(0, purity - Math.pow(largest * (1 - ratio), 2));
  }

  /** Returns a new array with one of the vectors, which depends only on the seed and its number. */
  double[] vector(int number) {
    double[] state = new double[Math.toIntExact(layout.length())];
    for (Levels.Start root : layout.nodes.get(0).levels().starts()) {
      SplittableRandom phases = new SplittableRandom(seed + number).split();
      double re = root.amplitude().getReal();
      double im = root.amplitude().getImaginary();
      // The real parts of the root's amplitude times 1, i, −1 and −i. Each imaginary part is the
      // real part before.
      double[] turned = {re, -im, -re, im};
      for (int row = 0; row < ofRow.length; row++) {
        int start = layout.start(root.level() * ofRow.length + row);
        for (int column = 0; column < ofColumn.length; column++) {
          int quarters = phases.nextInt(4);
          double modulus = ofRow[row] * ofColumn[column];
          state[start + column] = modulus * turned[quarters];
          state[start + column + layout.width] = modulus * turned[(quarters + 3) % 4];
        }
      }
    }
    for (int node = 1; node < layout.nodes.size(); node++) {
      if (layout.nodes.get(node).isQubit()) {
        turn(node, state);
      }
    }
    return state;
  }

  /** Replaces each of a qubit's first levels by the state that it stands for. */
  private void turn(int node, double[] state) {
    List<Levels.Multiplet> states = members.get(node - 1);
    int distance = layout.distance(node);
    double[] re = new double[states.size()];
    double[] im = new double[states.size()];
    for (int row = 0; row < layout.rows; row++) {
      for (int column = 0; column < layout.columns; column++) {
        if (layout.level(node, layout.isInner(node) ? column : row) != 0) {
          continue;
        }
        int first = layout.start(row) + column;
        for (int k = 0; k < re.length; k++) {
          re[k] = state[first + k * distance];
          im[k] = state[first + k * distance + layout.width];
        }
        for (int level = 0; level < layout.nodes.get(node).levels().size(); level++) {
          double x = 0;
          double y = 0;
          for (int k = 0; k < re.length; k++) {
            Complex entry = states.get(k).start().get(level);
            x += entry.getReal() * re[k] - entry.getImaginary() * im[k];
            y += entry.getReal() * im[k] + entry.getImaginary() * re[k];
          }
          state[first + level * distance] = x;
          state[first + level * distance + layout.width] = y;
        }
      }
    }
  }
}
