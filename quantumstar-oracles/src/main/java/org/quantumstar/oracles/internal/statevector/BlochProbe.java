package org.quantumstar.oracles.internal.statevector;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Frame;

/**
 * Reads the root's {@link BlochMap} from a state vector. If the root starts {@link
 * Levels#BOTH_STATES}, the vector is made of the two evolved states ψ₀ and ψ₁, of norm √½ each, and
 * with G_ab = ⟨ψ_b|σ|ψ_a⟩ the map has c = G₀₀ + G₁₁ and the columns 2 Re G₀₁, 2 Im G₀₁ and G₀₀ −
 * G₁₁. A root with one state gives only its own Bloch vector G₀₀. Immutable.
 */
final class BlochProbe implements RootProbe {

  /**
   * The error of ⟨S⟩ and the correlators, per norm of the error δ in the state. A component of ⟨S⟩
   * moves by at most 2‖S‖δ = δ; the rest is a margin, which {@code WarmAgreementProperties} tests.
   */
  private static final double SENSITIVITY = 1.5;

  private static final int AMPLITUDES_PER_TASK = 1 << 14;

  private final StateLayout layout;
  private final TaskPool pool;
  private final Frame frame;
  private final boolean bothStates;

  /** The rows of one level of the root, which lie together. */
  private final int rows;

  BlochProbe(StateLayout layout, TaskPool pool) {
    this.layout = layout;
    this.pool = pool;
    Node root = layout.nodes.get(0);
    frame = root.frame();
    bothStates = root.levels().multiplets() == 2;
    rows = layout.rows / root.levels().size();
  }

  /** Returns the numbers that make the map: for each axis, G₀₀ + i·G₁₁, and then G₀₁. */
  @Override
  public double[] read(double[] state) {
    double[] first = elements(state, 0, 0);
    if (!bothStates) {
      return new double[] {first[0], 0, first[2], 0, first[4], 0};
    }
    double[] second = elements(state, 1, 1);
    double[] numbers = new double[12];
    for (int part = 0; part < 6; part += 2) {
      numbers[part] = first[part];
      numbers[part + 1] = second[part];
    }
    System.arraycopy(elements(state, 0, 1), 0, numbers, 6, 6);
    return numbers;
  }

  /** Returns the map that {@link #read} has found. */
  private BlochMap map(double[] numbers) {
    Vector3D first = vector(numbers, 0);
    if (!bothStates) {
      return BlochMap.constant(frame.vector(first));
    }
    Vector3D second = vector(numbers, 1);
    return new BlochMap(
            vector(numbers, 6).scalarMultiply(2),
            vector(numbers, 7).scalarMultiply(2),
            first.subtract(second),
            first.add(second))
        .outOf(frame);
  }

  private static Vector3D vector(double[] numbers, int first) {
    return new Vector3D(numbers[first], numbers[first + 2], numbers[first + 4]);
  }

  /** Returns the real and imaginary parts of ⟨ψ_bra|σ|ψ_ket⟩ for each axis. */
  private double[] elements(double[] state, int ket, int bra) {
    int share = Math.max(1, AMPLITUDES_PER_TASK / layout.width);
    double[][] parts = new double[(rows + share - 1) / share][6];
    pool.forEach(
        parts.length,
        task -> {
          for (int row = task * share; row < Math.min(rows, (task + 1) * share); row++) {
            addRow(
                state,
                layout.start(2 * ket * rows + row),
                layout.start(2 * bra * rows + row),
                parts[task]);
          }
        });
    double[] sum = new double[6];
    for (double[] part : parts) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += part[k];
      }
    }
    return sum;
  }

  private void addRow(double[] state, int ket, int bra, double[] sum) {
    int width = layout.width;
    int down = layout.distance(0);
    double raiseRe = 0;
    double raiseIm = 0;
    double lowerRe = 0;
    double lowerIm = 0;
    double zRe = 0;
    double zIm = 0;
    for (int j = 0; j < layout.columns; j++) {
      double upRe = state[ket + j];
      double upIm = state[ket + width + j];
      double downRe = state[ket + down + j];
      double downIm = state[ket + down + width + j];
      double braUpRe = state[bra + j];
      double braUpIm = state[bra + width + j];
      double braDownRe = state[bra + down + j];
      double braDownIm = state[bra + down + width + j];
      raiseRe += braUpRe * downRe + braUpIm * downIm;
      raiseIm += braUpRe * downIm - braUpIm * downRe;
      lowerRe += braDownRe * upRe + braDownIm * upIm;
      lowerIm += braDownRe * upIm - braDownIm * upRe;
      zRe += braUpRe * upRe + braUpIm * upIm - (braDownRe * downRe + braDownIm * downIm);
      zIm += braUpRe * upIm - braUpIm * upRe - (braDownRe * downIm - braDownIm * downRe);
    }
    sum[0] += raiseRe + lowerRe;
    sum[1] += raiseIm + lowerIm;
    sum[2] += raiseIm - lowerIm;
    sum[3] += lowerRe - raiseRe;
    sum[4] += zRe;
    sum[5] += zIm;
  }

  @Override
  public void write(double[] numbers, BlochSeries series, int output, double error) {
    series.set(output, map(numbers), error);
  }

  @Override
  public double sensitivity() {
    return SENSITIVITY;
  }
}
