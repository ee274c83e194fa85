package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Carries one spin through the parts of its field's panels. Lane 0 holds its ket, and lane 1 the
 * second ket of a purification, or else what began the part as the unit vector orthogonal to the
 * first. The ket is normalised after every part, so that a complex field can neither overflow it
 * nor make the two parallel.
 */
final class Stepper {
  private static final double ACCURACY = 1e-18;

  final Collocation spin;
  final int width;

  private final SpinField field;
  private final double[][] re;
  private final double[][] im;
  private final ComplexArray vector = new ComplexArray(3);
  private int kets;

  Stepper(Lanes lanes, SpinField field) {
    this.field = field;
    width = lanes.pad(2);
    spin = new Collocation(lanes, width);
    re = new double[3][NODES * width];
    im = new double[3][NODES * width];
  }

  /** Solves a part of a panel from a unit ket. */
  void solve(Spinor ket, int panel, int part, int parts) {
    solve(new Purification(ket, null), panel, part, parts);
  }

  void solve(Purification ket, int panel, int part, int parts) {
    for (int j = 0; j < NODES; j++) {
      field.interpolate(panel, Gauss.valueAt((part + Gauss.node(j)) / parts), vector);
      for (int axis = 0; axis < 3; axis++) {
        Arrays.fill(re[axis], j * width, (j + 1) * width, vector.re[axis]);
        Arrays.fill(im[axis], j * width, (j + 1) * width, vector.im[axis]);
      }
    }
    Spinor second = ket.second();
    kets = second == null ? 1 : 2;
    put(0, ket.first());
    put(1, second == null ? ket.first().orthogonal() : second);
    spin.solve(re, im, 1.0 / parts, width, ACCURACY);
  }

  private void put(int lane, Spinor state) {
    spin.start[0].set(lane, state.up());
    spin.start[1].set(lane, state.down());
  }

  /** Returns a lane's spinor at a fraction of the solved part. */
  Spinor at(int lane, double fraction) {
    double[] weights = Gauss.integralTo(fraction);
    return new Spinor(component(0, lane, weights), component(1, lane, weights));
  }

  private Complex component(int c, int lane, double[] weights) {
    return new Complex(
        spin.start[c].re[lane] + Gauss.apply(weights, spin.slope[c].re, lane, width),
        spin.start[c].im[lane] + Gauss.apply(weights, spin.slope[c].im, lane, width));
  }

  /** Returns a lane's spinor at a node of the solved part. */
  Spinor atNode(int lane, int node) {
    return new Spinor(
        spin.value[0].get(node * width + lane), spin.value[1].get(node * width + lane));
  }

  /** Returns the estimated error of the ket on the solved part. */
  double error() {
    double[][] slopes = new double[4 * kets][NODES];
    for (int j = 0; j < NODES; j++) {
      for (int c = 0; c < 2 * kets; c++) {
        slopes[2 * c][j] = spin.slope[c % 2].re[j * width + c / 2];
        slopes[2 * c + 1][j] = spin.slope[c % 2].im[j * width + c / 2];
      }
    }

    return Gauss.errorOf(slopes);
  }
}
