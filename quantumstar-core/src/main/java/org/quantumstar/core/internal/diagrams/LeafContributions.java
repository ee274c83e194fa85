package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Integrates the {@link OrderedIntegrals} of a block of leaves into a {@link LeafContribution}
 * each.
 */
public final class LeafContributions {
  private final OrderedIntegrals integrals;
  private final WeakFrame frame;
  private final int width;

  /** Whether all lanes are parts of one leaf, whose sum is kept in the first. */
  private final boolean oneLeaf;

  /** The integrals of the pairs, the triples and the quadruples, and their largest squares. */
  private final ComplexArray[] totals;

  private final double[][] largest;
  private final ComplexArray running;

  /** For each excitation and lane, about ∫|b̂ e| so far. */
  private final List<double[]> emitted = new ArrayList<>();

  private final double[] resonant;

  /** Starts at t = 0, with leaves in the first {@code count} lanes. */
  public LeafContributions(OrderedIntegrals integrals, WeakFrame frame, int count, int width) {
    this(integrals, frame, count, width, false);
  }

  private LeafContributions(
      OrderedIntegrals integrals, WeakFrame frame, int count, int width, boolean oneLeaf) {
    this.oneLeaf = oneLeaf;
    this.integrals = integrals;
    this.frame = frame;
    this.width = width;
    totals = ComplexArray.several(3, width);
    largest = new double[3][count];
    running = new ComplexArray(NODES * width);

    resonant = new double[count];
    integrals.reset();
  }

  /**
   * Starts with one leaf, which is the sum of the first {@code count} lanes. Its share is that of
   * lane 0.
   */
  public static LeafContributions ofOneLeaf(
      OrderedIntegrals integrals, WeakFrame frame, int count, int width) {
    return new LeafContributions(integrals, frame, count, width, true);
  }

  /** Takes pure leaves' vectors on the next panel. */
  public void add(FramePanel panel, ComplexArray[] a, ComplexArray[] b, ComplexArray[] m) {
    add(panel, new ComplexArray[][] {a}, new ComplexArray[][] {b}, new ComplexArray[][][] {{m}});
  }

  /** Takes the leaves' vectors on the next panel, by mode. */
  public void add(FramePanel panel, ComplexArray[][] a, ComplexArray[][] b, ComplexArray[][][] m) {

    integrals.pairs(panel, a, b, width);
    integrals.triples(panel, m, width);
    integrals.quadruples(panel, width);
    integrate(panel, integrals.pair, totals[0], largest[0]);
    integrate(panel, integrals.triple, totals[1], largest[1]);
    integrate(panel, integrals.quadruple, totals[2], largest[2]);
    for (int e = 0; e < integrals.active; e++) {
      Excitation excitation = integrals.excitations.get(e);
      if (e == emitted.size()) {
        emitted.add(new double[resonant.length]);
      }
      double[] before = emitted.get(e);
      for (int lane = 0; lane < resonant.length; lane++) {
        double more = size(excitation.emitted, panel, lane);
        resonant[oneLeaf ? 0 : lane] +=
            size(excitation.absorbed, panel, lane) * (before[lane] + more / 2);
        before[lane] += more;
      }
    }
  }

  private void integrate(
      FramePanel panel, ComplexArray integrand, ComplexArray total, double[] most) {
    for (int lane = 1; oneLeaf && lane < most.length; lane++) {
      for (int first = 0; first < NODES * width; first += width) {
        integrand.re[first] += integrand.re[first + lane];
        integrand.im[first] += integrand.im[first + lane];
      }
    }
    integrate(panel, integrand.re, total.re, running.re);
    integrate(panel, integrand.im, total.im, running.im);
    for (int lane = 0; lane < most.length; lane++) {
      double square = total.norm(lane);
      for (int j = 0; j < NODES && Gauss.node(j) < panel.fraction(); j++) {
        double there = running.norm(j * width + lane);
        square = there > square ? there : square;
      }
      most[lane] = Math.max(most[lane], square);
    }
  }

  private void integrate(FramePanel panel, double[] integrand, double[] total, double[] atNodes) {
    integrals.lanes.matrixProduct(
        1, Gauss.RUNNING, NODES, NODES, integrand, width, total, 0, atNodes, width);
    integrals.lanes.addProduct(1, panel.weights(), 1, NODES, integrand, width, total, width);
  }

  /** Returns about ∫|vector| over a panel, up to the final time. */
  private double size(ComplexArray[] vector, FramePanel panel, int lane) {
    double square = 0;
    for (int j = 0; j < NODES; j++) {
      int i = j * width + lane;
      square += Gauss.WEIGHTS[j] * (vector[0].norm(i) + vector[1].norm(i));
    }
    return panel.fraction() * Math.sqrt(square);
  }

  /** Returns a lane's share, once all panels are in. */
  public LeafContribution of(int lane, double weight) {
    Complex amplitude = frame.amplitude();
    double modulus = amplitude.abs();
    double scatter = Math.abs(OrderedIntegrals.CUBIC);
    return new LeafContribution(
        weight,
        totals[0].get(lane).divide(amplitude),
        totals[1].get(lane).multiply(OrderedIntegrals.CUBIC).divide(amplitude),
        Math.sqrt(largest[0][lane]) / modulus,
        Math.sqrt(largest[1][lane]) * scatter / modulus,
        Math.sqrt(largest[2][lane]) * scatter * scatter / modulus,
        resonant[lane] / modulus);
  }
}
