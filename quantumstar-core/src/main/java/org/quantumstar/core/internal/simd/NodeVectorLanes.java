package org.quantumstar.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link NodeLanes} on the Vector API, written under the rules of {@link VectorLanes}. */
final class NodeVectorLanes extends NodeLanes {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;
  private static final int STEP = SPECIES.length();

  @Override
  public void addProduct(double[] a, int atA, double[] b, int atB, double[] out, int at) {
    for (int j = 0; j < NODES; j += STEP) {
      DoubleVector ar = fromArray(SPECIES, a, atA + j);
      DoubleVector ai = fromArray(SPECIES, a, atA + NODES + j);
      DoubleVector br = fromArray(SPECIES, b, atB + j);
      DoubleVector bi = fromArray(SPECIES, b, atB + NODES + j);
      ar.fma(br, fromArray(SPECIES, out, at + j)).sub(ai.mul(bi)).intoArray(out, at + j);
      ar.fma(bi, ai.fma(br, fromArray(SPECIES, out, at + NODES + j)))
          .intoArray(out, at + NODES + j);
    }
  }

  @Override
  public double integrate(
      double[] columns, double[] f, double re, double im, double[] out, int at) {
    double change = 0;
    for (int i = 0; i < NODES; i += STEP) {
      DoubleVector real = broadcast(SPECIES, re);
      DoubleVector imaginary = broadcast(SPECIES, im);
      for (int j = 0; j < NODES; j++) {
        DoubleVector column = fromArray(SPECIES, columns, j * NODES + i);
        real = column.fma(broadcast(SPECIES, f[at + NODES + j]), real);
        imaginary = column.fma(broadcast(SPECIES, -f[at + j]), imaginary);
      }
      change +=
          real.sub(fromArray(SPECIES, out, at + i))
              .abs()
              .add(imaginary.sub(fromArray(SPECIES, out, at + NODES + i)).abs())
              .reduceLanes(VectorOperators.ADD);
      real.intoArray(out, at + i);
      imaginary.intoArray(out, at + NODES + i);
    }
    return change;
  }

  @Override
  public void addRow(
      double factor,
      double[] k,
      int atK,
      int step,
      boolean varying,
      double[] x,
      int atX,
      double[] out,
      int at) {
    if (varying) {
      for (int j = 0; j < 2 * NODES; j += STEP) {
        int first = atK + j % NODES;
        DoubleVector sum = fromArray(SPECIES, k, first).mul(fromArray(SPECIES, x, atX + j));
        sum =
            fromArray(SPECIES, k, first + step)
                .fma(fromArray(SPECIES, x, atX + 2 * NODES + j), sum);
        sum =
            fromArray(SPECIES, k, first + 2 * step)
                .fma(fromArray(SPECIES, x, atX + 4 * NODES + j), sum);
        sum.fma(broadcast(SPECIES, factor), fromArray(SPECIES, out, at + j)).intoArray(out, at + j);
      }
      return;
    }
    for (int j = 0; j < 2 * NODES; j += STEP) {
      DoubleVector sum =
          broadcast(SPECIES, factor * k[atK])
              .fma(fromArray(SPECIES, x, atX + j), fromArray(SPECIES, out, at + j));
      sum =
          broadcast(SPECIES, factor * k[atK + step])
              .fma(fromArray(SPECIES, x, atX + 2 * NODES + j), sum);
      broadcast(SPECIES, factor * k[atK + 2 * step])
          .fma(fromArray(SPECIES, x, atX + 4 * NODES + j), sum)
          .intoArray(out, at + j);
    }
  }
}
