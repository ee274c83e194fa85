package org.quantumstar.core.internal.linalg;

import java.util.List;

/** The operators of one spin, on its levels from m = S down to m = −S. */
public final class SpinMatrices {
  private SpinMatrices() {}

  /** Returns S_x, S_y and S_z on so many levels, from ⟨m + 1|S₊|m⟩ = √((S − m)(S + m + 1)). */
  public static List<ComplexMatrix> of(int levels) {
    ComplexMatrix x = new ComplexMatrix(levels, levels);
    ComplexMatrix y = new ComplexMatrix(levels, levels);
    ComplexMatrix z = new ComplexMatrix(levels, levels);
    for (int k = 0; k < levels; k++) {
      z.add(k, k, (levels - 1) / 2.0 - k, 0);
    }
    for (int k = 1; k < levels; k++) {
      double half = Math.sqrt((double) k * (levels - k)) / 2;
      x.add(k - 1, k, half, 0);
      x.add(k, k - 1, half, 0);
      y.add(k - 1, k, 0, -half);
      y.add(k, k - 1, 0, half);
    }
    return List.of(x, y, z);
  }

  /** Returns n·S, from S_x, S_y and S_z. */
  public static ComplexMatrix component(double[] axis, List<ComplexMatrix> operators) {
    ComplexMatrix sum = new ComplexMatrix(operators.get(0).rows(), operators.get(0).rows());
    for (int k = 0; k < 3; k++) {
      sum.add(axis[k], operators.get(k));
    }
    return sum;
  }

  /** Returns v·S of a spin ½, for the complex vector v = re + i·im. */
  public static ComplexMatrix dot(double[] re, double[] im) {
    double[] parts = {
      re[2], im[2], re[0] + im[1], im[0] - re[1], re[0] - im[1], im[0] + re[1], -re[2], -im[2]
    };
    return ComplexMatrix.of(2, 2, parts).scale(0.5);
  }

  /** Returns S_x, S_y or S_z of a spin ½, for the axis 0, 1 or 2. */
  public static ComplexMatrix along(int axis) {
    double[] unit = new double[3];
    unit[axis] = 1;
    return dot(unit, new double[3]);
  }
}
