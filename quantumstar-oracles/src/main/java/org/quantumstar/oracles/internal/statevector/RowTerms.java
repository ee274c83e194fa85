package org.quantumstar.oracles.internal.statevector;

/** The terms that are added to one row: shifted rows, each times a factor and a column pattern. */
final class RowTerms {
  /** All patterns, one after another. */
  final double[] patterns;

  final int[] source;
  final int[] pattern;
  final double[] re;
  final double[] im;
  int count;

  RowTerms(double[] patterns, int capacity) {
    this.patterns = patterns;
    source = new int[capacity];
    pattern = new int[capacity];
    re = new double[capacity];
    im = new double[capacity];
  }
}
