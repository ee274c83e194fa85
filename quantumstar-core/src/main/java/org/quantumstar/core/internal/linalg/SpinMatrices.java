package org.quantumstar.core.internal.linalg;

/** The operators of a spin ½. */
public final class SpinMatrices {
  private SpinMatrices() {}

  /** Returns v·S for the complex vector v = re + i·im. */
  public static ComplexMatrix dot(double[] re, double[] im) {
    double[] parts = {
      re[2], im[2], re[0] + im[1], im[0] - re[1], re[0] - im[1], im[0] + re[1], -re[2], -im[2]
    };
    return ComplexMatrix.of(2, 2, parts).scale(0.5);
  }

  /** Returns S_x, S_y or S_z for the axis 0, 1 or 2. */
  public static ComplexMatrix along(int axis) {
    double[] unit = new double[3];
    unit[axis] = 1;
    return dot(unit, new double[3]);
  }
}
