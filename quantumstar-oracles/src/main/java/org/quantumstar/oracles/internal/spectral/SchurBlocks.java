package org.quantumstar.oracles.internal.spectral;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * The leaves' density matrix as one block M_L for each total spin L, with multiplicities traced
 * out. A leaf is added by M_L′ = Σ_L C (M_L ⊗ ρ) C†, with the Clebsch–Gordan isometries C. This is
 * Eq. (53) of the paper.
 *
 * <p>Blocks are numbered by n = 2L, and their rows by k = L − m. Only the final diagonals and their
 * neighbours are wanted, and a leaf moves an element by at most one place from or toward the
 * diagonal. So a block is held as the band below its diagonal that can still reach those.
 */
final class SchurBlocks {
  /** The moments of second order need the elements so far from the diagonal. */
  private static final int NEIGHBOURS = 2;

  private final TaskPool pool;
  private int added;
  private int band;

  /** For each n/2, rounded down, the elements (k, k − j) in the order of k and j; Re, then Im. */
  private double[][] blocks = {{1, 0}};

  /** Starts with no leaves, and room for so many. */
  SchurBlocks(int leaves, TaskPool pool) {
    this.pool = pool;
    band = leaves + NEIGHBOURS;
  }

  /** Returns the most bytes held at a time for so many leaves. */
  static double bytes(double leaves) {
    return 1.5 * leaves * leaves * leaves + 1000;
  }

  /** Returns about how many operations so many leaves take. */
  static double cost(double leaves) {
    return 2 * Math.pow(leaves + 4, 4);
  }

  /** Adds a leaf with the Bloch vector (x, y, z). */
  void add(double x, double y, double z) {
    int parity = (added + 1) % 2;
    double[][] next = new double[(added + 1) / 2 + 1][];
    double[] leaf = {(1 + z) / 2, (1 - z) / 2, x / 2, y / 2};
    pool.forEach(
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

  /** Returns the part of the leaves' state that has the total spin n/2. */
  SectorMoments sector(int n) {
    Block block = new Block(blocks[n / 2], n, Math.min(n, band) + 1);
    double weight = 0;
    double z = 0;
    double zz = 0;
    // ⟨L₊⟩, ⟨L₊ L_z + L_z L₊⟩ and ⟨L₊²⟩.
    Complex raise = Complex.ZERO;
    Complex tilt = Complex.ZERO;
    Complex twice = Complex.ZERO;
    for (int k = 0; k <= n; k++) {
      double m = n / 2.0 - k;
      weight += block.re(k, k);
      z += m * block.re(k, k);
      zz += m * m * block.re(k, k);
      double step = Math.sqrt(k * (n - k + 1.0));
      if (k > 0) {
        raise = raise.add(block.at(k, k - 1).multiply(step));
        tilt = tilt.add(block.at(k, k - 1).multiply(step * (2 * m + 1)));
        twice = twice.add(block.at(k, k - 2).multiply(step * Math.sqrt((k - 1) * (n - k + 2.0))));
      }
    }
    double across = weight * n * (n + 2) / 4 - zz;
    Vector3D rowX = new Vector3D(across + twice.getReal(), twice.getImaginary(), tilt.getReal());
    Vector3D rowY =
        new Vector3D(twice.getImaginary(), across - twice.getReal(), tilt.getImaginary());
    Vector3D rowZ = new Vector3D(tilt.getReal(), tilt.getImaginary(), 2 * zz);
    return new SectorMoments(
        n + 1,
        weight,
        new Vector3D(raise.getReal(), raise.getImaginary(), z),
        r -> new Vector3D(rowX.dotProduct(r), rowY.dotProduct(r), rowZ.dotProduct(r)));
  }

  /** A Hermitian band matrix, which reads as zero outside its levels. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Block(double[] elements, int last, int width) {

    double re(int row, int column) {
      return row >= column ? lower(row, column, 0) : lower(column, row, 0);
    }

    double im(int row, int column) {
      return row >= column ? lower(row, column, 1) : -lower(column, row, 1);
    }

    Complex at(int row, int column) {
      return new Complex(re(row, column), im(row, column));
    }

    private double lower(int high, int low, int part) {
      return low < 0 || high > last ? 0 : elements[2 * (high * width + high - low) + part];
    }
  }
}
