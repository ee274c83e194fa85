package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Collocation;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Winding;

/**
 * Solves a few spins, one in each lane, in the fields B_i = b_i + Σ_j K_ij μ_j of given weak means.
 * The ket φ runs forward from ψ, and χ runs back from ψ⊥/τ. With x∘y = (x₁, −x₀) S y,
 *
 * <pre>μ = χ∘φ,   u = χ∘χ,   v = −φ∘φ.</pre>
 *
 * <p>Each spinor is followed in the direction in which a complex field lets it grow, so nothing
 * cancels. Not thread-safe.
 */
final class SpinSweep {
  /** The most spins at a time. */
  static final int WIDTH = 32;

  /**
   * A mean field is cut off at this angle per panel, so that a wild guess stays within {@link
   * Collocation#MAX_ROTATION_ANGLE}.
   */
  private static final double STRONGEST = 5;

  private static final double[] TO_FINE_NODES =
      IntStream.range(0, Gauss.NODES)
          .mapToObj(j -> Nodes.valueAt(Gauss.node(j)))
          .flatMapToDouble(Arrays::stream)
          .toArray();

  private final SampledGraph graph;
  private final Lanes lanes;
  private final double accuracy;
  private final Collocation spinor;

  /** By panel and axis: the whole field, with a row for each node. */
  private final double[][][] fieldRe;

  private final double[][][] fieldIm;

  /** By panel and component: φ, with a row for each node and a last one for the panel's end. */
  private final ComplexArray[][] kets;

  private final double[][] reversedRe;
  private final double[][] reversedIm;
  private final double[] meanField = new double[Nodes.VECTOR];
  private final double[] block = new double[2 * Nodes.BLOCK];
  private final Winding winding = new Winding();
  private int first;
  private int count;
  private int width;
  private boolean cutOff;

  /**
   * @param accuracy the error allowed in a spinor on one panel
   */
  SpinSweep(SampledGraph graph, Lanes lanes, double accuracy) {
    this.graph = graph;
    this.lanes = lanes;
    this.accuracy = accuracy;
    int capacity = lanes.pad(Math.min(WIDTH, graph.spins));
    spinor = new Collocation(lanes, capacity, Nodes.WEIGHTS, Nodes.RUNNING);
    fieldRe = new double[graph.panels][3][Nodes.COUNT * capacity];
    fieldIm = new double[graph.panels][3][Nodes.COUNT * capacity];
    reversedRe = new double[3][Nodes.COUNT * capacity];
    reversedIm = new double[3][Nodes.COUNT * capacity];
    kets = new ComplexArray[graph.panels][];
    Arrays.setAll(kets, p -> ComplexArray.several(2, (Nodes.COUNT + 1) * capacity));
  }

  /**
   * Writes the new means of some spins on the first panels, and returns whether no field had to be
   * cut off.
   */
  boolean update(double[] means, int panels, int from, int to, double[] out) {
    forward(means, panels, from, to);
    for (int p = panels - 1; p >= 0; p--) {
      backward(p);
      pair(p, 1, spinor.value, kets[p], out);
    }
    return !cutOff;
  }

  /**
   * Writes some spins' frames, and adds their L0 to the first two sums, and its error on each panel
   * to the others.
   */
  void finish(double[] means, int from, int to, WeakFrames frames, double[] sums) {
    forward(means, graph.panels, from, to);
    for (int lane = 0; lane < count; lane++) {
      Complex log = logAmplitude(lane, frames);
      sums[0] += log.getReal();
      sums[1] += log.getImaginary();
    }
    for (int p = graph.panels - 1; p >= 0; p--) {
      backward(p);
      pair(p, 1, spinor.value, spinor.value, frames.vectors[WeakFrames.LOWER]);
      pair(p, -1, kets[p], kets[p], frames.vectors[WeakFrames.RAISE]);
      pair(p, -2, spinor.value, kets[p], frames.vectors[WeakFrames.NUMBER]);
      for (int lane = 0; lane < count; lane++) {
        int spin = first + lane;
        int at = graph.vector(p, spin);
        gatherMeanField(means, p, spin);
        Arrays.fill(block, 0);
        Nodes.addDot(means, at, meanField, 0, block, 0);
        Complex energy = Nodes.integral(block, 0);
        sums[0] -= energy.getImaginary() / 2;
        sums[1] += energy.getReal() / 2;
        sums[2 + p] +=
            ketError(p, lane) / frames.atEnd[spin]
                + graph.couplingAngle(p, spin)
                    * Nodes.error(frames.vectors[WeakFrames.NUMBER], at, 6)
                    / 2;
      }
    }
  }

  /** Follows φ to the end, and starts χ there. */
  private void forward(double[] means, int panels, int from, int to) {
    first = from;
    count = to - from;
    width = lanes.pad(count);
    cutOff = false;
    for (int lane = 0; lane < width; lane++) {
      for (int c = 0; c < 2; c++) {
        spinor.start[c].set(lane, initial(Math.min(lane, count - 1), c));
      }
    }
    int length = Nodes.COUNT * width;
    for (int p = 0; p < panels; p++) {
      writeFields(means, p);
      spinor.solve(fieldRe[p], fieldIm[p], 1, width, accuracy);
      spinor.advance(Nodes.WEIGHTS);
      for (int c = 0; c < 2; c++) {
        System.arraycopy(spinor.value[c].re, 0, kets[p][c].re, 0, length);
        System.arraycopy(spinor.value[c].im, 0, kets[p][c].im, 0, length);
        System.arraycopy(spinor.start[c].re, 0, kets[p][c].re, length, width);
        System.arraycopy(spinor.start[c].im, 0, kets[p][c].im, length, width);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      Complex up = initial(lane, 0).conjugate();
      Complex down = initial(lane, 1).conjugate();
      Complex tau =
          up.multiply(spinor.start[0].get(lane)).add(down.multiply(spinor.start[1].get(lane)));
      spinor.start[0].set(lane, down.negate().divide(tau));
      spinor.start[1].set(lane, up.divide(tau));
    }
  }

  private Complex initial(int lane, int component) {
    int at = 4 * (first + lane) + 2 * component;
    return new Complex(graph.spinors[at], graph.spinors[at + 1]);
  }

  private void writeFields(double[] means, int panel) {
    for (int lane = 0; lane < width; lane++) {
      int spin = first + Math.min(lane, count - 1);
      gatherMeanField(means, panel, spin);
      for (int axis = 0; axis < 3; axis++) {
        double[] re = fieldRe[panel][axis];
        double[] im = fieldIm[panel][axis];
        for (int j = 0; j < Nodes.COUNT; j++) {
          re[j * width + lane] =
              graph.field(panel, spin, axis, j) + meanField[axis * Nodes.BLOCK + j];
          im[j * width + lane] = meanField[axis * Nodes.BLOCK + Nodes.COUNT + j];
        }
      }
    }
  }

  private void gatherMeanField(double[] means, int panel, int spin) {
    Arrays.fill(meanField, 0);
    int[] neighbours = graph.bonds.neighbours(spin);
    int[] bonds = graph.bonds.bonds(spin);
    for (int k = 0; k < neighbours.length; k++) {
      graph.addCoupled(
          panel,
          bonds[k],
          neighbours[k] < spin,
          means,
          graph.vector(panel, neighbours[k]),
          meanField);
    }
    double square = Nodes.squaredNorm(meanField, 0, 3);
    if (square > STRONGEST * STRONGEST) {
      Lanes.scalar().scale(STRONGEST / Math.sqrt(square), meanField, meanField, Nodes.VECTOR);
      cutOff = true;
    }
  }

  /** Carries χ back over a panel, and leaves its values in the order of the nodes. */
  private void backward(int panel) {
    for (int axis = 0; axis < 3; axis++) {
      reverse(fieldRe[panel][axis], reversedRe[axis]);
      reverse(fieldIm[panel][axis], reversedIm[axis]);
    }
    spinor.solve(reversedRe, reversedIm, -1, width, accuracy);
    spinor.advance(Nodes.WEIGHTS);
    for (ComplexArray component : spinor.value) {
      for (double[] part : List.of(component.re, component.im)) {
        System.arraycopy(part, 0, reversedRe[0], 0, Nodes.COUNT * width);
        reverse(reversedRe[0], part);
      }
    }
  }

  private void reverse(double[] rows, double[] out) {
    for (int j = 0; j < Nodes.COUNT; j++) {
      System.arraycopy(rows, j * width, out, (Nodes.COUNT - 1 - j) * width, width);
    }
  }

  /** Writes factor·x∘y of each spin on a panel. */
  private void pair(int panel, double factor, ComplexArray[] x, ComplexArray[] y, double[] out) {
    double half = factor / 2;
    for (int lane = 0; lane < count; lane++) {
      int at = graph.vector(panel, first + lane);
      for (int j = 0, i = lane; j < Nodes.COUNT; j++, i += width) {
        double upRe = half * x[0].re[i];
        double upIm = half * x[0].im[i];
        double downRe = half * x[1].re[i];
        double downIm = half * x[1].im[i];
        double upsRe = upRe * y[0].re[i] - upIm * y[0].im[i];
        double upsIm = upRe * y[0].im[i] + upIm * y[0].re[i];
        double downsRe = downRe * y[1].re[i] - downIm * y[1].im[i];
        double downsIm = downRe * y[1].im[i] + downIm * y[1].re[i];
        double mixedRe =
            downRe * y[0].re[i] - downIm * y[0].im[i] + upRe * y[1].re[i] - upIm * y[1].im[i];
        double mixedIm =
            downRe * y[0].im[i] + downIm * y[0].re[i] + upRe * y[1].im[i] + upIm * y[1].re[i];
        out[at + j] = downsRe - upsRe;
        out[at + Nodes.COUNT + j] = downsIm - upsIm;
        out[at + Nodes.BLOCK + j] = downsIm + upsIm;
        out[at + Nodes.BLOCK + Nodes.COUNT + j] = -downsRe - upsRe;
        out[at + 2 * Nodes.BLOCK + j] = mixedRe;
        out[at + 2 * Nodes.BLOCK + Nodes.COUNT + j] = mixedIm;
      }
    }
  }

  /**
   * Returns log τ, with a phase that is continuous along the way, and notes how small the overlap
   * gets.
   */
  private Complex logAmplitude(int lane, WeakFrames frames) {
    Complex up = initial(lane, 0);
    Complex down = initial(lane, 1);
    double re = 1;
    double im = 0;
    double norm = 1;
    double nearest = 1;
    long turns = 0;
    for (ComplexArray[] ket : kets) {
      double startRe = re;
      double startIm = im;
      for (int j = 0, i = lane; j <= Nodes.COUNT; j++, i += width) {
        norm = Math.sqrt(ket[0].norm(i) + ket[1].norm(i));
        re =
            (up.getReal() * ket[0].re[i]
                    + up.getImaginary() * ket[0].im[i]
                    + down.getReal() * ket[1].re[i]
                    + down.getImaginary() * ket[1].im[i])
                / norm;
        im =
            (up.getReal() * ket[0].im[i]
                    - up.getImaginary() * ket[0].re[i]
                    + down.getReal() * ket[1].im[i]
                    - down.getImaginary() * ket[1].re[i])
                / norm;
        if (j < Nodes.COUNT) {
          block[j] = re;
          block[Nodes.COUNT + j] = im;
        }
      }
      for (int j = 0; j < Gauss.NODES; j++) {
        winding.re[j] = Nodes.apply(TO_FINE_NODES, j, block, 0);
        winding.im[j] = Nodes.apply(TO_FINE_NODES, j, block, Nodes.COUNT);
      }
      winding.begin(startRe, startIm);
      turns += winding.turnsTo(1, re, im);
      nearest = Math.min(nearest, winding.nearest());
    }
    double modulus = Math.sqrt(re * re + im * im);
    frames.atEnd[first + lane] = modulus;
    frames.onTheWay[first + lane] = nearest;
    return new Complex(Math.log(modulus * norm), Math.atan2(im, re) + 2 * Math.PI * (double) turns);
  }

  /** Returns the error of φ on a panel, relative to its norm. */
  private double ketError(int panel, int lane) {
    for (int c = 0; c < 2; c++) {
      for (int j = 0; j < Nodes.COUNT; j++) {
        block[c * Nodes.BLOCK + j] = kets[panel][c].re[j * width + lane];
        block[c * Nodes.BLOCK + Nodes.COUNT + j] = kets[panel][c].im[j * width + lane];
      }
    }
    return Nodes.error(block, 0, 4) / Math.sqrt(Nodes.squaredNorm(block, 0, 2));
  }
}
