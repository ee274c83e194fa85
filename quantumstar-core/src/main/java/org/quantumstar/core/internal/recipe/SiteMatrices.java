package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/** The matrices of one spin, on its levels from m = S down to m = −S. Immutable. */
final class SiteMatrices {
  private static final int BISECTIONS = 60;

  private final List<ComplexMatrix> spin;

  /** The spin that the state and the kicks refer to: the qubit, or else the whole spin. */
  private final List<ComplexMatrix> turned;

  /** Takes the levels of that spin to those of the whole. */
  private final ComplexMatrix embedding;

  SiteMatrices(Site site) {
    List<Integer> qubit = site.qubitLevels();
    int levels = site.dimension();
    spin = SpinMatrices.of(levels);
    turned = qubit.isEmpty() ? spin : SpinMatrices.of(2);
    embedding = new ComplexMatrix(levels, turnedLevels());
    for (int k = 0; k < turnedLevels(); k++) {
      embedding.add(qubit.isEmpty() ? k : qubit.get(k), k, 1, 0);
    }
  }

  int turnedLevels() {
    return turned.get(0).rows();
  }

  List<ComplexMatrix> observables() {
    return turned.stream().map(this::embedded).toList();
  }

  private ComplexMatrix embedded(ComplexMatrix operator) {
    return embedding.times(operator).times(embedding.adjoint());
  }

  /** Returns b·S + SᵀQS, for a Q of nine entries or of none. */
  ComplexMatrix hamiltonian(double[] field, double[] quadratic) {
    ComplexMatrix sum = dot(field, 0, spin);
    for (int row = 0; row < quadratic.length / 3; row++) {
      sum.add(1, spin.get(row).times(dot(quadratic, 3 * row, spin)));
    }
    return sum;
  }

  /** Returns a new matrix of a spin operator. */
  ComplexMatrix of(JumpOperator operator) {
    return switch (operator) {
      case X -> spin.get(0).copy();
      case Y -> spin.get(1).copy();
      case Z -> spin.get(2).copy();
      case PLUS -> spin.get(0).copy().addRows(0, Complex.I, spin.get(1));
      case MINUS -> spin.get(0).copy().addRows(0, Complex.I.negate(), spin.get(1));
    };
  }

  /** Returns the generator of a kick, given its angle times its axis. */
  ComplexMatrix generator(double[] rotation) {
    return embedded(dot(rotation, 0, turned));
  }

  private static ComplexMatrix dot(double[] vector, int first, List<ComplexMatrix> operators) {
    return operators
        .get(0)
        .copy()
        .scale(vector[first])
        .add(vector[first + 1], operators.get(1))
        .add(vector[first + 2], operators.get(2));
  }

  /**
   * Returns the levels along a direction, each times the root of its weight, without the empty
   * ones.
   *
   * @param spinor the direction, as {@link SiteValues#spinor} gives it
   */
  ComplexMatrix stateFactor(double[] spinor, double[] populations) {
    // The rotation by θ about (−sin φ, cos φ, 0) takes z to the direction.
    double sine = Math.hypot(spinor[2], spinor[3]);
    double theta = 2 * Math.atan2(sine, spinor[0]);
    double[] angles =
        sine == 0
            ? new double[3]
            : new double[] {-theta * spinor[3] / sine, theta * spinor[2] / sine, 0};
    int size = turnedLevels();
    ComplexMatrix rotation =
        new ComplexMatrix(size, size).addRows(0, Complex.I.negate(), dot(angles, 0, turned)).exp();
    int[] filled = IntStream.range(0, size).filter(k -> populations[k] > 0).toArray();
    ComplexMatrix weights = new ComplexMatrix(size, filled.length);
    for (int column = 0; column < filled.length; column++) {
      weights.add(filled[column], column, Math.sqrt(populations[filled[column]]), 0);
    }
    return embedding.times(rotation).times(weights);
  }

  /** Returns the weights r^(S − m)/Z of the levels, for the r that gives ⟨m⟩ = pS. */
  static double[] thermal(int levels, double polarization) {
    double low = (1 - polarization) / (1 + polarization);
    double high = 1;
    // That is the r of a spin ½. A higher spin's lies between it and 1, and ⟨m⟩ falls as r grows.
    for (int step = 0; step < BISECTIONS && levels > 2 && low > 0 && low < 1; step++) {
      double middle = Math.sqrt(low * high);
      double[] weights = geometric(levels, middle);
      double mean =
          IntStream.range(0, levels)
              .mapToDouble(k -> weights[k] * (1 - 2.0 * k / (levels - 1)))
              .sum();
      low = mean > polarization ? middle : low;
      high = mean > polarization ? high : middle;
    }
    return geometric(levels, low);
  }

  private static double[] geometric(int levels, double ratio) {
    double[] weights = DoubleStream.iterate(1, weight -> weight * ratio).limit(levels).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
