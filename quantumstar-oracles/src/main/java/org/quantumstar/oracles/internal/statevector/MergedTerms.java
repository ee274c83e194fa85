package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;

/**
 * Terms of one row that each stand for several {@link RowTerms} with one source. Each has a complex
 * pattern, Σ factor·pattern, which is kept for as long as the rows have the same factors. Not
 * thread-safe.
 */
final class MergedTerms {
  /**
   * All patterns, one after another: the real parts of each, and then its imaginary parts. The last
   * is zero.
   */
  final double[] patterns;

  final int[] source;

  /** Column j reads the column j XOR flip of the source. */
  final int[] flip;

  final int[] pattern;
  int count;

  private final int width;

  /** For each pattern, the factors that it was last made from. */
  private final double[][] factors;

  private final double[] re;
  private final double[] im;

  /** Makes room for patterns of so many parts each. */
  MergedTerms(int[] parts, int width) {
    this.width = width;
    int rowLength = parts.length == 0 ? 0 : width;
    patterns = new double[2 * rowLength * (parts.length + 1)];
    source = new int[parts.length + RowKernel.GROUP];
    flip = new int[source.length];
    pattern = new int[source.length];
    factors = Arrays.stream(parts).mapToObj(its -> new double[2 * its]).toArray(double[][]::new);
    re = new double[rowLength];
    im = new double[rowLength];
  }

  /**
   * Adds a term, given the real and the imaginary part of the factor on each part of its pattern.
   */
  void add(int term, double[][] parts, double[] wanted, int from, int flipped) {
    if (!Arrays.equals(wanted, 0, 2 * parts.length, factors[term], 0, 2 * parts.length)) {
      System.arraycopy(wanted, 0, factors[term], 0, 2 * parts.length);
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int part = 0; part < parts.length; part++) {
        addMultiple(wanted[2 * part], parts[part], re);
        addMultiple(wanted[2 * part + 1], parts[part], im);
      }
      System.arraycopy(re, 0, patterns, 2 * width * term, width);
      System.arraycopy(im, 0, patterns, 2 * width * term + width, width);
    }
    append(term, from, flipped);
  }

  private static void addMultiple(double factor, double[] part, double[] sum) {
    if (factor != 0) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factor * part[j];
      }
    }
  }

  private void append(int term, int from, int flipped) {
    source[count] = from;
    flip[count] = flipped;
    pattern[count++] = 2 * width * term;
  }

  /** Fills the last group with terms that add nothing to a row. */
  void pad(int row) {
    while (count % RowKernel.GROUP != 0) {
      append(factors.length, row, 0);
    }
  }
}
