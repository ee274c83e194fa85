package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * One solved leaf of any spin, which may have a quadratic term. It is to such leaves what a {@link
 * LeafBlock} is to spins ½.
 *
 * <p>All is in the eigenbasis of its initial state, ρ = Σ p_j |j⟩⟨j|. The root feels it through the
 * vector of matrices F(t) = K(t) P†(t) S P(t). A final time T enters only through τ = Tr ρP(T) and
 * W = ρP(T)/τ, with which the weak average of X is Tr WX. Not thread-safe.
 */
public final class GeneralLeaf {
  /** Keeps W finite at an exact zero of τ. */
  private static final double LEAST_NORM = 1e-60;

  final Leaf leaf;
  final OutputPoints points;
  final int levels;

  /** The p_j. */
  final double[] populations;

  final LeafPropagator propagator;

  /** The length of a row of {@link #fields}: the entries of a matrix, padded for the lanes. */
  final int width;

  /** F per panel length, by panel and axis. Each node has a row, with F_jk at j·levels + k. */
  final ComplexArray[][] fields;

  private final ComplexMatrix density;

  /** Solves a leaf up to the last output point. */
  GeneralLeaf(Leaf leaf, PassSettings pass, OutputPoints points) {
    this.leaf = leaf;
    this.points = points;
    Site site = leaf.site();
    SiteValues values = site.values();
    levels = site.dimension();
    width = pass.lanes().pad(levels * levels);
    List<ComplexMatrix> spin = SpinMatrices.of(levels);
    ComplexMatrix alongState = new ComplexMatrix(levels, levels);
    double[] direction = values.direction().toArray();
    for (int axis = 0; axis < 3; axis++) {
      alongState.add(direction[axis], spin.get(axis));
    }
    HermitianEigen eigen = HermitianEigen.of(alongState);
    ComplexMatrix basis = eigen.vectors();
    double[] fromTheTop = values.populations();
    populations =
        Arrays.stream(eigen.values())
            .map(m -> fromTheTop[(int) Math.round((levels - 1) / 2.0 - m)])
            .toArray();
    density = new ComplexMatrix(levels, levels);
    for (int j = 0; j < levels; j++) {
      density.add(j, j, populations[j], 0);
    }
    propagator =
        new LeafPropagator(
            values, site.hasDrivenField(), basis, points.grid(), points.panels(), pass.accuracy());
    fields = Modes.factor(points.panels(), width);
    ComplexMatrix stacked = spin.get(0).above(spin.get(1)).above(spin.get(2));
    project(values, site.hasDrivenCoupling(), basis.adjoint().timesEachBlock(stacked.times(basis)));
  }

  /**
   * Returns the memory of a leaf with so many levels: F, and the propagator, which the dense solver
   * holds too.
   */
  static double bytes(OutputPoints points, int levels) {
    return 2 * Modes.bytes(points.panels(), levels * levels + 8);
  }

  /** Computes F from the three spin matrices, one above the other. */
  private void project(SiteValues values, boolean driven, ComplexMatrix spin) {
    double[] coupling = new double[9];
    for (int p = 0; p < fields.length; p++) {
      Panel panel = points.grid().panel(p);
      for (int j = 0; j < NODES && !panel.isKick(); j++) {
        if (driven || j == 0) {
          values.coupling(panel.time(Gauss.node(j)), coupling);
        }
        ComplexMatrix forward = propagator.atNode(p, j);
        ComplexMatrix moved = forward.adjoint().timesEachBlock(spin.times(forward)).withRows(3);
        for (int k = 0; k < 9; k++) {
          double factor = coupling[k] * panel.scale();
          ComplexArray field = fields[p][k / 3];
          int axis = k % 3;
          for (int entry = 0; factor != 0 && entry < levels * levels; entry++) {
            field.re[j * width + entry] += factor * moved.re(axis, entry);
            field.im[j * width + entry] += factor * moved.im(axis, entry);
          }
        }
      }
    }
  }

  /** Returns Tr ρP for a value of the propagator. */
  Complex amplitude(ComplexMatrix forward) {
    return density.traceOfProduct(forward);
  }

  /**
   * A leaf at a final time.
   *
   * @param tau τ
   * @param weights W
   * @param poleSquared ‖W − ρ‖², which is |z|² for a pure spin ½
   */
  record Closing(Complex tau, ComplexMatrix weights, double poleSquared) {}

  /** Works out the leaf at one of the output points. */
  Closing closing(int point) {
    ComplexMatrix forward = propagator.at(points.get(point));
    Complex tau = amplitude(forward);
    Complex inverse = tau.conjugate().divide(tau.abs() * tau.abs() + LEAST_NORM);
    ComplexMatrix weights =
        new ComplexMatrix(levels, levels).addRows(0, inverse, density.times(forward));
    // At an exact zero, W vanishes with τ, and the pole must still show.
    double pole =
        tau.abs() > 0 ? weights.copy().subtract(density).norm() : 1 / Math.sqrt(LEAST_NORM);
    return new Closing(tau, weights, pole * pole);
  }

  /** Returns the ordinary mean Tr ρF at a node. */
  double mean(int panel, int axis, int node) {
    double mean = 0;
    for (int j = 0; j < levels; j++) {
      mean += populations[j] * fields[panel][axis].re[node * width + j * (levels + 1)];
    }
    return mean;
  }

  /** Returns how many leaves it stands for. */
  public double weight() {
    return leaf.weight();
  }

  /** Returns ρ. Nobody writes to it. */
  public ComplexMatrix density() {
    return density;
  }

  /** Returns F − Tr ρF at a node. */
  public ComplexMatrix centredField(int panel, int axis, int node) {
    ComplexMatrix centred = ComplexMatrix.identity(levels).scale(-mean(panel, axis, node));
    ComplexArray field = fields[panel][axis];
    for (int entry = 0, i = node * width; entry < levels * levels; entry++, i++) {
      centred.add(entry / levels, entry % levels, field.re[i], field.im[i]);
    }
    return centred;
  }

  /** Returns about the integral over a panel of the standard deviation of F. */
  double fluctuation(int panel) {
    double variance = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int node = 0; node < NODES; node++) {
        double mean = mean(panel, axis, node);
        double square = 0;
        for (int j = 0, i = node * width; j < levels; j++) {
          for (int k = 0; k < levels; k++, i++) {
            square += populations[j] * fields[panel][axis].norm(i);
          }
        }
        variance += Gauss.WEIGHTS[node] * (square - mean * mean);
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /**
   * Returns spins ½ whose kernels on the closed contour add up to that of so many copies of this
   * leaf. Each pair of levels j &lt; k gives one, with
   *
   * <pre>
   *   weight w = p_j + p_k    polarization (p_j − p_k)/w    f₁ + i f₂ = F_kj    f₃ = √w (F_jj − F_kk)/2
   * </pre>
   *
   * <p>Their means do not add up to the leaf's. Their higher cumulants are only of the right size,
   * as they lack the paths through three levels.
   */
  public List<ChildField> pairsOfLevels(double copies) {
    List<ChildField> pairs = new ArrayList<>();
    for (int j = 0; j < levels; j++) {
      for (int k = j + 1; k < levels; k++) {
        if (populations[j] + populations[k] > 0) {
          pairs.add(populations[j] >= populations[k] ? pair(j, k, copies) : pair(k, j, copies));
        }
      }
    }
    return pairs;
  }

  private ChildField pair(int up, int down, double copies) {
    double weight = populations[up] + populations[down];
    double half = Math.sqrt(weight) / 2;
    double[][] axes = new double[3][3 * NODES * fields.length];
    for (int row = 0, to = 0; row < 3 * fields.length; row++) {
      ComplexArray field = fields[row / 3][row % 3];
      for (int first = 0; first < NODES * width; first += width, to++) {
        axes[0][to] = field.re[first + down * levels + up];
        axes[1][to] = field.im[first + down * levels + up];
        axes[2][to] =
            half * (field.re[first + up * (levels + 1)] - field.re[first + down * (levels + 1)]);
      }
    }
    return new ChildField(axes, (populations[up] - populations[down]) / weight, weight * copies);
  }
}
