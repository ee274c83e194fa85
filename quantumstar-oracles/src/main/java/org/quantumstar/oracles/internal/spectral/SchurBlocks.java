package org.quantumstar.oracles.internal.spectral;

import java.util.Arrays;
import org.quantumstar.oracles.internal.Crew;

/**
 * The leaves' density matrix as one block M_L for each total spin L, with multiplicities traced
 * out. A leaf is added by M_L′ = Σ_L C (M_L ⊗ |ν⟩⟨ν|) C†, with the Clebsch–Gordan isometries C.
 *
 * <p>Blocks are numbered by n = 2L, and their rows by k = L − m. Only the final diagonals are
 * wanted, and a leaf moves an element by at most one place from or toward the diagonal. So a block
 * is held as the band below its diagonal that is as wide as the number of leaves still to come.
 */
final class SchurBlocks {
  private final Crew crew;
  private int added;
  private int band;

  /** For each n/2, rounded down, the elements (k, k − j) in the order of k and j; Re, then Im. */
  private double[][] blocks = {{1, 0}};

  /** Starts with no leaves, and room for so many. */
  SchurBlocks(int leaves, Crew crew) {
    this.crew = crew;
    band = leaves;
  }

  /** Returns the most bytes held at a time for so many leaves. */
  static double bytes(double leaves) {
    return 1.5 * leaves * leaves * leaves + 1000;
  }

  /** Returns about how many operations so many leaves take. */
  static double cost(double leaves) {
    return 2 * Math.pow(leaves + 4, 4);
  }

  /** Adds a leaf whose direction is the unit vector (x, y, z). */
  void add(double x, double y, double z) {
    int parity = (added + 1) % 2;
    double[][] next = new double[(added + 1) / 2 + 1][];
    double[] leaf = {(1 + z) / 2, (1 - z) / 2, x / 2, y / 2};
    crew.run(
        next.length,
        task -> {
          int index = next.length - 1 - task;
          int n = 2 * index + parity;
          next[index] = new double[2 * (n + 1) * (Math.min(n, band - 1) + 1)];
          if (n > 0) {
            project(n - 1, n, leaf, next[index]);
          }
          if (n < added) {
            project(n + 1, n, leaf, next[index]);
          }
        });
    blocks = next;
    added++;
    band--;
  }

  /**
   * Adds one block's part to a new one. The new level k is made of the old level k + shift with the
   * leaf up, and the old level before that with the leaf down.
   *
   * @param leaf ρ↑↑, ρ↓↓, and the real and imaginary parts of ρ↓↑
   */
  private void project(int old, int n, double[] leaf, double[] target) {
    int shift = n < old ? 1 : 0;
    double[] up = new double[n + 1];
    double[] down = new double[n + 1];
    Arrays.setAll(up, k -> (1 - 2 * shift) * Math.sqrt((n < old ? k + 1.0 : n - k) / (old + 1.0)));
    Arrays.setAll(down, k -> Math.sqrt((n < old ? old - k : k) / (old + 1.0)));
    Block source = new Block(blocks[old / 2], old, Math.min(old, band) + 1);
    int width = Math.min(n, band - 1) + 1;
    for (int k = 0; k <= n; k++) {
      for (int j = 0; j <= k && j < width; j++) {
        int row = k + shift;
        int column = row - j;
        double upUp = up[k] * up[k - j] * leaf[0];
        double downDown = down[k] * down[k - j] * leaf[1];
        double downUp = down[k] * up[k - j];
        double upDown = up[k] * down[k - j];
        double aboveRe = downUp * source.re(row - 1, column);
        double aboveIm = downUp * source.im(row - 1, column);
        double beforeRe = upDown * source.re(row, column - 1);
        double beforeIm = upDown * source.im(row, column - 1);
        target[2 * (k * width + j)] +=
            upUp * source.re(row, column)
                + downDown * source.re(row - 1, column - 1)
                + leaf[2] * (aboveRe + beforeRe)
                - leaf[3] * (aboveIm - beforeIm);
        target[2 * (k * width + j) + 1] +=
            upUp * source.im(row, column)
                + downDown * source.im(row - 1, column - 1)
                + leaf[2] * (aboveIm + beforeIm)
                + leaf[3] * (aboveRe - beforeRe);
      }
    }
  }

  /** Returns the probability that the leaves have total spin n/2 and the z component n/2 − k. */
  double population(int n, int k) {
    return new Block(blocks[n / 2], n, Math.min(n, band) + 1).re(k, k);
  }

  /** A Hermitian band matrix, which reads as zero outside its levels. */
  private static final class Block {
    private final double[] elements;
    private final int last;
    private final int width;

    Block(double[] elements, int last, int width) {
      this.elements = elements;
      this.last = last;
      this.width = width;
    }

    double re(int row, int column) {
      return row >= column ? lower(row, column, 0) : lower(column, row, 0);
    }

    double im(int row, int column) {
      return row >= column ? lower(row, column, 1) : -lower(column, row, 1);
    }

    private double lower(int high, int low, int part) {
      return low < 0 || high > last ? 0 : elements[2 * (high * width + high - low) + part];
    }
  }
}
