package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * The gates of one spin, with drives taken at the midpoints of the slices. Callers must not write
 * to them, as a static spin's gates are shared. Not thread-safe.
 */
public final class Gates {
  private final SiteValues site;
  private final boolean timed;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];
  private double evaluatedAt = Double.NaN;
  private double pairWidth = Double.NaN;
  private ComplexMatrix pair = ComplexMatrix.identity(4);

  public Gates(Site copy) {
    site = copy.values();
    timed = copy.isDriven();
  }

  boolean isTimed() {
    return timed;
  }

  /** Returns the Bloch vector of the initial state, whose length is the polarization. */
  public double[] bloch() {
    return site.bloch().toArray();
  }

  /** Returns the coherent state along the initial direction, as a column. */
  public ComplexMatrix state() {
    return ComplexMatrix.of(2, 1, site.spinor());
  }

  /**
   * Returns the initial state as K, with ρ = K·K†. Its columns are the pure states that are mixed,
   * each times the root of its weight, so a pure spin has one.
   */
  public ComplexMatrix states() {
    double p = site.polarization();
    if (p == 1) {
      return state();
    }
    double[] psi = site.spinor();
    ComplexMatrix opposite = ComplexMatrix.of(2, 1, -psi[2], psi[3], psi[0], -psi[1]);
    return state().scale(Math.sqrt((1 + p) / 2)).beside(opposite.scale(Math.sqrt((1 - p) / 2)));
  }

  /**
   * Returns exp(−iΔt (S_parentᵀ K S + b·S)), or this spin's kicks. An index is twice the parent's
   * level plus this spin's.
   */
  public ComplexMatrix pair(Slice slice) {
    if (slice.isKick()) {
      return ComplexMatrix.identity(2).kron(kicks(slice));
    }
    if (timed || slice.width() != pairWidth) {
      evaluate(slice.time());
      ComplexMatrix exponent = new ComplexMatrix(4, 4);
      double half = slice.width() / 2;
      for (int level = 0; level < 2; level++) {
        addSpin(exponent, level, level, field, 0, 0, -half);
        double sign = level == 0 ? 0.5 : -0.5;
        addSpin(exponent, level, 1 - level, coupling, 0, 0, -half / 2);
        addSpin(exponent, level, 1 - level, coupling, 3, -half * sign, 0);
        addSpin(exponent, level, level, coupling, 6, 0, -half * sign);
      }
      pair = exponent.exp();
      pairWidth = slice.width();
    }
    return pair;
  }

  /** Adds (re + i·im)·v·σ to a block of 2 by 2, where v is three numbers from {@code first} on. */
  private static void addSpin(
      ComplexMatrix to, int row, int column, double[] v, int first, double re, double im) {
    double x = v[first];
    double y = v[first + 1];
    double z = v[first + 2];
    to.add(2 * row, 2 * column, re * z, im * z);
    to.add(2 * row, 2 * column + 1, re * x + im * y, im * x - re * y);
    to.add(2 * row + 1, 2 * column, re * x - im * y, im * x + re * y);
    to.add(2 * row + 1, 2 * column + 1, -re * z, -im * z);
  }

  /** Returns the root's gate before the pair gates: exp(−i(Δt/2) b·S), or its kicks. */
  public ComplexMatrix opening(Slice slice) {
    return slice.isKick() ? kicks(slice) : rotation(angles(slice.time(), slice.width() / 2));
  }

  /** Returns the root's gate after the pair gates. */
  public ComplexMatrix closing(Slice slice) {
    return slice.isKick() ? ComplexMatrix.identity(2) : opening(slice);
  }

  private ComplexMatrix kicks(Slice slice) {
    ComplexMatrix product = ComplexMatrix.identity(2);
    for (double[] angles : kickAngles(slice)) {
      product = rotation(angles).times(product);
    }
    return product;
  }

  /** Returns the angle times the axis for each kick of a layer, in order. */
  List<double[]> kickAngles(Slice slice) {
    List<double[]> kicks = new ArrayList<>();
    for (int item : slice.kicks()) {
      double[] angles = new double[3];
      site.kick(item, slice.time(), angles);
      kicks.add(angles);
    }
    return kicks;
  }

  /** Returns the rotation's angle times its axis: the field at a time, multiplied by a duration. */
  double[] angles(double time, double duration) {
    evaluate(time);
    return new double[] {field[0] * duration, field[1] * duration, field[2] * duration};
  }

  /** Returns the Frobenius norm of the coupling at a time. */
  double couplingSize(double time) {
    evaluate(time);
    return size(coupling);
  }

  private void evaluate(double time) {
    if (timed ? time != evaluatedAt : Double.isNaN(evaluatedAt)) {
      site.field(time, field);
      site.coupling(time, coupling);
      evaluatedAt = time;
    }
  }

  /** Returns exp(−i angles·S). */
  private static ComplexMatrix rotation(double[] angles) {
    double angle = size(angles);
    ComplexMatrix gate = ComplexMatrix.identity(2).scale(Math.cos(angle / 2));
    addSpin(gate, 0, 0, angles, 0, 0, angle == 0 ? 0 : -Math.sin(angle / 2) / angle);
    return gate;
  }

  static double size(double[] vector) {
    double sum = 0;
    for (double x : vector) {
      sum += x * x;
    }
    return Math.sqrt(sum);
  }
}
