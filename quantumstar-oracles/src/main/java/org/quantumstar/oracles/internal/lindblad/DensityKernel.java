package org.quantumstar.oracles.internal.lindblad;

import java.util.List;
import org.quantumstar.core.internal.simd.VectorApi;

/** The hot loops of the {@link Liouvillian}. Its subclass has them on the Vector API. */
class DensityKernel {
  /** Rows are a multiple of this long. */
  static final int STRIDE = 8;

  /** Terms come in groups of so many. */
  static final int GROUP = 4;

  /** The fastest kernel that this JVM can run. */
  static final DensityKernel FASTEST =
      VectorApi.choose(DensityKernel.class, "VectorDensityKernel", new DensityKernel());

  /**
   * The terms that are added to one row: shifted rows, each times a factor and a pattern of
   * columns.
   */
  static final class RowShifts {
    final int[] source;
    final int[] pattern;
    final double[] factor;
    int count;

    RowShifts(int capacity) {
      source = new int[capacity + GROUP];
      pattern = new int[source.length];
      factor = new double[source.length];
    }

    void add(int from, int patternStart, double value) {
      source[count] = from;
      pattern[count] = patternStart;
      factor[count++] = value;
    }

    /** Fills the last group with terms that add nothing to a row. */
    void pad(int row) {
      while (count % GROUP != 0) {
        add(row, 0, 0);
      }
    }
  }

  /** Adds Σ_terms factor·in[source + j] to out[row + j], for each column j. */
  void addPlain(RowShifts terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k++) {
      int source = terms.source[k];
      double factor = terms.factor[k];
      for (int j = 0; j < width; j++) {
        out[row + j] += factor * in[source + j];
      }
    }
  }

  /**
   * Adds Σ_terms factor·patterns[pattern + j]·in[source + j] to out[row + j], for each column j.
   */
  void addPatterned(
      RowShifts terms, double[] patterns, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k++) {
      int source = terms.source[k];
      int pattern = terms.pattern[k];
      double factor = terms.factor[k];
      for (int j = 0; j < width; j++) {
        out[row + j] += factor * patterns[pattern + j] * in[source + j];
      }
    }
  }

  /** Adds multiples of some arrays to another, between two indices that are whole strides apart. */
  void addMultiples(double[] factors, List<double[]> in, double[] out, int from, int to) {
    for (int k = 0; k < in.size(); k++) {
      double[] source = in.get(k);
      for (int j = from; j < to; j++) {
        out[j] += factors[k] * source[j];
      }
    }
  }

  /** Adds a term to a sum between two such indices, and returns its squared length there. */
  double accumulate(double[] term, double[] sum, int from, int to) {
    double square = 0;
    for (int j = from; j < to; j++) {
      sum[j] += term[j];
      square += term[j] * term[j];
    }
    return square;
  }
}
