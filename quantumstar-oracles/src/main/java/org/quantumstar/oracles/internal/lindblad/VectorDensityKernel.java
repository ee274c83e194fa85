package org.quantumstar.oracles.internal.lindblad;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel with lanes across columns. Four terms share each load and store of the sum. Loaded
 * only if the JVM has the Vector API.
 */
final class VectorDensityKernel extends DensityKernel {
  private static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() <= STRIDE
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  @Override
  void addPlain(RowShifts terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k += GROUP) {
      addPlainGroup(terms, k, in, out, row, width);
    }
  }

  @Override
  void addPatterned(
      RowShifts terms, double[] patterns, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k += GROUP) {
      addPatternedGroup(terms, k, patterns, in, out, row, width);
    }
  }

  private static void addPlainGroup(
      RowShifts terms, int k, double[] in, double[] out, int row, int width) {
    int source0 = terms.source[k];
    DoubleVector factor0 = DoubleVector.broadcast(LANES, terms.factor[k]);
    int source1 = terms.source[k + 1];
    DoubleVector factor1 = DoubleVector.broadcast(LANES, terms.factor[k + 1]);
    int source2 = terms.source[k + 2];
    DoubleVector factor2 = DoubleVector.broadcast(LANES, terms.factor[k + 2]);
    int source3 = terms.source[k + 3];
    DoubleVector factor3 = DoubleVector.broadcast(LANES, terms.factor[k + 3]);
    for (int j = 0; j < width; j += LANES.length()) {
      DoubleVector sum = DoubleVector.fromArray(LANES, out, row + j);
      sum = DoubleVector.fromArray(LANES, in, source0 + j).fma(factor0, sum);
      sum = DoubleVector.fromArray(LANES, in, source1 + j).fma(factor1, sum);
      sum = DoubleVector.fromArray(LANES, in, source2 + j).fma(factor2, sum);
      sum = DoubleVector.fromArray(LANES, in, source3 + j).fma(factor3, sum);
      sum.intoArray(out, row + j);
    }
  }

  private static void addPatternedGroup(
      RowShifts terms, int k, double[] patterns, double[] in, double[] out, int row, int width) {
    int source0 = terms.source[k];
    int pattern0 = terms.pattern[k];
    DoubleVector factor0 = DoubleVector.broadcast(LANES, terms.factor[k]);
    int source1 = terms.source[k + 1];
    int pattern1 = terms.pattern[k + 1];
    DoubleVector factor1 = DoubleVector.broadcast(LANES, terms.factor[k + 1]);
    int source2 = terms.source[k + 2];
    int pattern2 = terms.pattern[k + 2];
    DoubleVector factor2 = DoubleVector.broadcast(LANES, terms.factor[k + 2]);
    int source3 = terms.source[k + 3];
    int pattern3 = terms.pattern[k + 3];
    DoubleVector factor3 = DoubleVector.broadcast(LANES, terms.factor[k + 3]);
    for (int j = 0; j < width; j += LANES.length()) {
      DoubleVector sum = DoubleVector.fromArray(LANES, out, row + j);
      sum =
          DoubleVector.fromArray(LANES, in, source0 + j)
              .mul(DoubleVector.fromArray(LANES, patterns, pattern0 + j))
              .fma(factor0, sum);
      sum =
          DoubleVector.fromArray(LANES, in, source1 + j)
              .mul(DoubleVector.fromArray(LANES, patterns, pattern1 + j))
              .fma(factor1, sum);
      sum =
          DoubleVector.fromArray(LANES, in, source2 + j)
              .mul(DoubleVector.fromArray(LANES, patterns, pattern2 + j))
              .fma(factor2, sum);
      sum =
          DoubleVector.fromArray(LANES, in, source3 + j)
              .mul(DoubleVector.fromArray(LANES, patterns, pattern3 + j))
              .fma(factor3, sum);
      sum.intoArray(out, row + j);
    }
  }

  @Override
  void addMultiples(double[] factors, List<double[]> in, double[] out, int from, int to) {
    for (int k = 0; k < in.size(); k += GROUP) {
      addMultiplesGroup(factors, in, k, out, from, to);
    }
  }

  private static void addMultiplesGroup(
      double[] factors, List<double[]> in, int k, double[] out, int from, int to) {
    int last = in.size() - 1;
    double[] in0 = in.get(k);
    DoubleVector factor0 = DoubleVector.broadcast(LANES, factors[k]);
    double[] in1 = in.get(Math.min(k + 1, last));
    DoubleVector factor1 = DoubleVector.broadcast(LANES, k + 1 > last ? 0 : factors[k + 1]);
    double[] in2 = in.get(Math.min(k + 2, last));
    DoubleVector factor2 = DoubleVector.broadcast(LANES, k + 2 > last ? 0 : factors[k + 2]);
    double[] in3 = in.get(Math.min(k + 3, last));
    DoubleVector factor3 = DoubleVector.broadcast(LANES, k + 3 > last ? 0 : factors[k + 3]);
    for (int j = from; j < to; j += LANES.length()) {
      DoubleVector sum = DoubleVector.fromArray(LANES, out, j);
      sum = DoubleVector.fromArray(LANES, in0, j).fma(factor0, sum);
      sum = DoubleVector.fromArray(LANES, in1, j).fma(factor1, sum);
      sum = DoubleVector.fromArray(LANES, in2, j).fma(factor2, sum);
      sum = DoubleVector.fromArray(LANES, in3, j).fma(factor3, sum);
      sum.intoArray(out, j);
    }
  }

  @Override
  double accumulate(double[] term, double[] sum, int from, int to) {
    DoubleVector squares = DoubleVector.zero(LANES);
    for (int j = from; j < to; j += LANES.length()) {
      DoubleVector part = DoubleVector.fromArray(LANES, term, j);
      part.add(DoubleVector.fromArray(LANES, sum, j)).intoArray(sum, j);
      squares = part.fma(part, squares);
    }
    double square = 0;
    for (double lane : squares.toArray()) {
      square += lane;
    }
    return square;
  }
}
