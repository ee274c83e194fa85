package org.quantumstar.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SpinorLanes} on the Vector API, written under the rules of {@link VectorLanes}. */
final class SpinorVectorLanes extends SpinorLanes {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;
  private static final int STEP = SPECIES.length();

  @Override
  public void slopes(
      double[][] field,
      double[] even,
      double[] odd,
      double[] sums,
      double[] differences,
      int pairs,
      int width) {
    double[] x = field[0];
    double[] y = field[1];
    double[] z = field[2];
    for (int pair = 0; pair < pairs; pair++) {
      for (int lane = 0; lane < width; lane += STEP) {
        int k = 4 * pair * width + lane;
        int late = (pairs + pair) * width + lane;
        int early = (pairs - 1 - pair) * width + lane;
        DoubleVector pEven = fromArray(SPECIES, even, k);
        DoubleVector pOdd = fromArray(SPECIES, odd, k);
        DoubleVector qEven = fromArray(SPECIES, even, k + width);
        DoubleVector qOdd = fromArray(SPECIES, odd, k + width);
        DoubleVector rEven = fromArray(SPECIES, even, k + 2 * width);
        DoubleVector rOdd = fromArray(SPECIES, odd, k + 2 * width);
        DoubleVector wEven = fromArray(SPECIES, even, k + 3 * width);
        DoubleVector wOdd = fromArray(SPECIES, odd, k + 3 * width);
        DoubleVector pLate = pEven.add(pOdd);
        DoubleVector pEarly = pEven.sub(pOdd);
        DoubleVector qLate = qEven.add(qOdd);
        DoubleVector qEarly = qEven.sub(qOdd);
        DoubleVector rLate = rEven.add(rOdd);
        DoubleVector rEarly = rEven.sub(rOdd);
        DoubleVector wLate = wEven.add(wOdd);
        DoubleVector wEarly = wEven.sub(wOdd);
        DoubleVector xLate = fromArray(SPECIES, x, late);
        DoubleVector yLate = fromArray(SPECIES, y, late);
        DoubleVector zLate = fromArray(SPECIES, z, late);
        DoubleVector pSlope = zLate.fma(qLate, xLate.mul(wLate)).sub(yLate.mul(rLate));
        DoubleVector qSlope = zLate.fma(pLate, xLate.fma(rLate, yLate.mul(wLate))).neg();
        DoubleVector rSlope = xLate.fma(qLate, yLate.mul(pLate)).sub(zLate.mul(wLate));
        DoubleVector wSlope = yLate.fma(qLate, zLate.mul(rLate)).sub(xLate.mul(pLate));
        DoubleVector xEarly = fromArray(SPECIES, x, early);
        DoubleVector yEarly = fromArray(SPECIES, y, early);
        DoubleVector zEarly = fromArray(SPECIES, z, early);
        DoubleVector pMirror = zEarly.fma(qEarly, xEarly.mul(wEarly)).sub(yEarly.mul(rEarly));
        pSlope.add(pMirror).intoArray(sums, k);
        pSlope.sub(pMirror).intoArray(differences, k);
        DoubleVector qMirror = zEarly.fma(pEarly, xEarly.fma(rEarly, yEarly.mul(wEarly))).neg();
        qSlope.add(qMirror).intoArray(sums, k + width);
        qSlope.sub(qMirror).intoArray(differences, k + width);
        DoubleVector rMirror = xEarly.fma(qEarly, yEarly.mul(pEarly)).sub(zEarly.mul(wEarly));
        rSlope.add(rMirror).intoArray(sums, k + 2 * width);
        rSlope.sub(rMirror).intoArray(differences, k + 2 * width);
        DoubleVector wMirror = yEarly.fma(qEarly, zEarly.mul(rEarly)).sub(xEarly.mul(pEarly));
        wSlope.add(wMirror).intoArray(sums, k + 3 * width);
        wSlope.sub(wMirror).intoArray(differences, k + 3 * width);
      }
    }
  }

  @Override
  public void atNodes(
      double rate,
      double[][] field,
      double[] even,
      double[] odd,
      double[] middle,
      ComplexArray[] value,
      ComplexArray[] slope,
      int pairs,
      int width) {
    for (int node = 0; node < 2 * pairs; node++) {
      double sign = node < pairs ? -1 : 1;
      int first = 4 * width * (node < pairs ? pairs - 1 - node : node - pairs);
      for (int lane = 0; lane < width; lane += STEP) {
        int k = first + lane;
        int i = node * width + lane;
        DoubleVector p0 =
            fromArray(SPECIES, odd, k).fma(broadcast(SPECIES, sign), fromArray(SPECIES, even, k));
        DoubleVector q0 =
            fromArray(SPECIES, odd, k + width)
                .fma(broadcast(SPECIES, sign), fromArray(SPECIES, even, k + width));
        DoubleVector r0 =
            fromArray(SPECIES, odd, k + 2 * width)
                .fma(broadcast(SPECIES, sign), fromArray(SPECIES, even, k + 2 * width));
        DoubleVector w0 =
            fromArray(SPECIES, odd, k + 3 * width)
                .fma(broadcast(SPECIES, sign), fromArray(SPECIES, even, k + 3 * width));
        DoubleVector a = fromArray(SPECIES, middle, lane);
        DoubleVector b = fromArray(SPECIES, middle, width + lane);
        DoubleVector c = fromArray(SPECIES, middle, 2 * width + lane);
        DoubleVector d = fromArray(SPECIES, middle, 3 * width + lane);
        DoubleVector p = p0.mul(a).sub(q0.fma(b, r0.fma(c, w0.mul(d))));
        DoubleVector q = p0.fma(b, q0.fma(a, w0.mul(c))).sub(r0.mul(d));
        DoubleVector r = r0.fma(a, p0.fma(c, q0.mul(d))).sub(w0.mul(b));
        DoubleVector w = r0.fma(b, w0.fma(a, p0.mul(d))).sub(q0.mul(c));
        p.intoArray(value[0].re, i);
        q.intoArray(value[0].im, i);
        r.intoArray(value[1].re, i);
        w.intoArray(value[1].im, i);
        DoubleVector x = fromArray(SPECIES, field[0], i).mul(broadcast(SPECIES, rate));
        DoubleVector y = fromArray(SPECIES, field[1], i).mul(broadcast(SPECIES, rate));
        DoubleVector z = fromArray(SPECIES, field[2], i).mul(broadcast(SPECIES, rate));
        z.fma(q, x.mul(w)).sub(y.mul(r)).intoArray(slope[0].re, i);
        z.fma(p, x.fma(r, y.mul(w))).neg().intoArray(slope[0].im, i);
        x.fma(q, y.mul(p)).sub(z.mul(w)).intoArray(slope[1].re, i);
        y.fma(q, z.mul(r)).sub(x.mul(p)).intoArray(slope[1].im, i);
      }
    }
  }
}
