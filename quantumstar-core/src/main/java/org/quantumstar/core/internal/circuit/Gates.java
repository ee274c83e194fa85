package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * The gates of one spin, with drives taken at each {@link Slice#time}. Callers must not write to
 * them, as a static spin's gates are shared. Not thread-safe.
 */
public final class Gates {
  private final Site copy;
  private final SiteValues site;
  private final int levels;
  private final int parentLevels;

  /**
   * Whether the spin is described by a field and a Bloch vector alone, so that closed forms serve.
   */
  private final boolean spinHalf;

  private final boolean timed;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];
  private double evaluatedAt = Double.NaN;
  private double pairWidth = Double.NaN;
  private ComplexMatrix pair = ComplexMatrix.identity(4);

  public Gates(Site copy) {
    this.copy = copy;
    site = copy.values();
    timed = copy.isDriven();
    levels = copy.dimension();
    parentLevels = copy.parent().map(Site::dimension).orElse(1);
    spinHalf = copy.isSpinHalf();
  }

  /** Returns the spin. */
  public Site site() {
    return copy;
  }

  /** Returns 2S + 1. */
  public int levels() {
    return levels;
  }

  /** Returns the levels of the spin's parent, or 1 for the root. */
  public int parentLevels() {
    return parentLevels;
  }

  boolean isSpinHalf() {
    return spinHalf;
  }

  boolean isTimed() {
    return timed;
  }

  /** Returns 2⟨S⟩ in the initial state. For a spin ½ this is the Bloch vector. */
  public double[] bloch() {
    if (spinHalf) {
      return site.bloch().toArray();
    }
    ComplexMatrix density = density();
    return SpinMatrices.of(levels).stream()
        .mapToDouble(s -> 2 * s.traceOfProduct(density).getReal())
        .toArray();
  }

  /** Returns the initial density matrix. */
  ComplexMatrix density() {
    return ComplexMatrix.of(site.state());
  }

  /**
   * Returns the components of the initial density matrix in the basis of {@link Pauli}, as a
   * column.
   */
  public ComplexMatrix components() {
    if (!spinHalf) {
      return Pauli.of(levels).components(density()).realPart();
    }
    double[] n = bloch();
    return ComplexMatrix.of(4, 1, 1, 0, n[0], 0, n[1], 0, n[2], 0).realPart();
  }

  /** Returns the coherent state of a spin ½ along its initial direction, as a column. */
  public ComplexMatrix state() {
    return ComplexMatrix.of(2, 1, site.spinor());
  }

  /**
   * Returns the initial state as K, with ρ = K·K†. Its columns are the pure states that are mixed,
   * each times the root of its weight, so a pure spin has one.
   */
  public ComplexMatrix states() {
    if (!spinHalf) {
      return ComplexMatrix.of(site.stateFactor());
    }
    double p = site.polarization();
    if (p == 1) {
      return state();
    }
    double[] psi = site.spinor();
    ComplexMatrix opposite = ComplexMatrix.of(2, 1, -psi[2], psi[3], psi[0], -psi[1]);
    return state().scale(Math.sqrt((1 + p) / 2)).beside(opposite.scale(Math.sqrt((1 - p) / 2)));
  }

  /**
   * Returns exp(−iΔt (S_parentᵀ K S + b·S + SᵀQS)), with this spin's kicks. The parent's level is
   * the slower index.
   */
  public ComplexMatrix pair(Slice slice) {
    if (slice.kicks().isEmpty()) {
      return unkickedPair(slice);
    }
    ComplexMatrix kicks = ComplexMatrix.identity(parentLevels).kron(kicks(slice));
    if (slice.isKick()) {
      return kicks;
    }
    return slice.reversed() ? unkickedPair(slice).times(kicks) : kicks.times(unkickedPair(slice));
  }

  private ComplexMatrix unkickedPair(Slice slice) {
    if (timed || slice.width() != pairWidth) {
      evaluate(slice.time());
      pair =
          spinHalf && parentLevels == 2
              ? exponentOfHalves(slice.width()).exp()
              : evolution(pairHamiltonian(slice.time()), slice.width());
      pairWidth = slice.width();
    }
    return pair;
  }

  /** Returns S_parentᵀ K S + b·S + SᵀQS. */
  ComplexMatrix pairHamiltonian(double time) {
    evaluate(time);
    List<ComplexMatrix> parent = SpinMatrices.of(parentLevels);
    List<ComplexMatrix> own = SpinMatrices.of(levels);
    ComplexMatrix sum = ComplexMatrix.identity(parentLevels).kron(hamiltonian(time));
    for (int k = 0; k < coupling.length; k++) {
      if (coupling[k] != 0) {
        sum.add(coupling[k], parent.get(k / 3).kron(own.get(k % 3)));
      }
    }
    return sum;
  }

  /** Returns b·S + SᵀQS. */
  ComplexMatrix hamiltonian(double time) {
    return ComplexMatrix.of(site.hamiltonian(time));
  }

  /** Returns exp(−i·duration·H). */
  static ComplexMatrix evolution(ComplexMatrix hamiltonian, double duration) {
    int size = hamiltonian.rows();
    return new ComplexMatrix(size, size).addRows(0, new Complex(0, -duration), hamiltonian).exp();
  }

  /** Returns −iΔt (S_parentᵀ K S + b·S) for two spins ½. */
  private ComplexMatrix exponentOfHalves(double width) {
    ComplexMatrix exponent = new ComplexMatrix(4, 4);
    double half = width / 2;
    for (int level = 0; level < 2; level++) {
      addSpin(exponent, level, level, field, 0, 0, -half);
      double sign = level == 0 ? 0.5 : -0.5;
      addSpin(exponent, level, 1 - level, coupling, 0, 0, -half / 2);
      addSpin(exponent, level, 1 - level, coupling, 3, -half * sign, 0);
      addSpin(exponent, level, level, coupling, 6, 0, -half * sign);
    }
    return exponent;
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

  /**
   * Returns the root's gate before the pair gates: any kicks at the start, and exp(−i(Δt/2)(b·S +
   * SᵀQS)).
   */
  public ComplexMatrix opening(Slice slice) {
    if (slice.isKick()) {
      return kicks(slice);
    }
    return slice.reversed() && !slice.kicks().isEmpty()
        ? halfStep(slice).times(kicks(slice))
        : halfStep(slice);
  }

  /**
   * Returns the root's gate after the pair gates: the other half step, and any kicks at the end.
   */
  public ComplexMatrix closing(Slice slice) {
    if (slice.isKick()) {
      return ComplexMatrix.identity(levels);
    }
    return slice.reversed() || slice.kicks().isEmpty()
        ? halfStep(slice)
        : kicks(slice).times(halfStep(slice));
  }

  private ComplexMatrix halfStep(Slice slice) {
    double half = slice.width() / 2;
    return spinHalf
        ? rotation(angles(slice.time(), half))
        : evolution(hamiltonian(slice.time()), half);
  }

  /** Returns the product of the kicks of a slice. */
  ComplexMatrix kicks(Slice slice) {
    Stream<ComplexMatrix> kicks =
        spinHalf
            ? kickAngles(slice).stream().map(Gates::rotation)
            : kickGenerators(slice).stream().map(generator -> evolution(generator, 1));
    return kicks.reduce(ComplexMatrix.identity(levels), (product, kick) -> kick.times(product));
  }

  /** Returns the G of exp(−iG) for each kick of a layer, in order. */
  List<ComplexMatrix> kickGenerators(Slice slice) {
    return slice.kicks().stream()
        .map(item -> ComplexMatrix.of(site.kickGenerator(item, slice.kickTime())))
        .toList();
  }

  /** Returns the angle times the axis for each kick of a layer, in order. */
  List<double[]> kickAngles(Slice slice) {
    List<double[]> kicks = new ArrayList<>();
    for (int item : slice.kicks()) {
      double[] angles = new double[3];
      site.kick(item, slice.kickTime(), angles);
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

  /** Returns the number of columns of a spin's {@link #states}. */
  public static int rank(Site spin) {
    SiteValues values = spin.values();
    if (spin.dimension() == 2) {
      return values.polarization() == 1 ? 1 : 2;
    }
    return values.stateFactor().getColumnDimension();
  }
}
