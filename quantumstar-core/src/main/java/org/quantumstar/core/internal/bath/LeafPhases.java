package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Collocation;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.time.Winding;
import org.quantumstar.core.method.NearZero;

/** Follows each leaf's τ(t) round zero, for a continuous phase, and notes who comes close. */
final class LeafPhases {
  /** The turns of τ, a row per output point. */
  final double[] turnsAtPoints;

  /** By the entry's id. */
  final Map<Integer, NearZero> nearZeros = new HashMap<>();

  final EarliestDips dips = new EarliestDips();

  private final Winding winding = new Winding();
  private final ComplexArray tau;
  private final ComplexArray[] end;
  private final int[] turns;
  private final double[] nearest;
  private final double[] nearestTime;

  LeafPhases(int points, int capacity) {
    turnsAtPoints = new double[points * capacity];
    tau = new ComplexArray(capacity);
    end = ComplexArray.several(2, capacity);
    turns = new int[capacity];
    nearest = new double[capacity];
    nearestTime = new double[capacity];
  }

  void panel(LeafBlock block, int p) {
    if (p == 0) {
      Arrays.fill(tau.re, 1);
      Arrays.fill(tau.im, 0);
      Arrays.fill(turns, 0);
      Arrays.fill(nearest, 1);
    }
    if (!(block.rotationAngle <= Collocation.MAX_ROTATION_ANGLE)) {
      return;
    }
    block.spin.integrate(Gauss.WEIGHTS, 1, 0, end[0]);
    block.spin.integrate(Gauss.WEIGHTS, 1, 1, end[1]);
    double[][] psi = block.drives().spinor;
    int first = block.points.first(p);
    int last = block.points.first(p + 1);
    for (int lane = 0; lane < block.count; lane++) {
      double endRe = real(psi, lane, end, lane);
      double endIm = imaginary(block, psi, lane, end, lane);
      if (Winding.isClear(
          tau.re[lane], tau.im[lane], block.spin.rotationAngle[lane] + FirstPass.NEAR_ZERO)) {
        for (int point = first; point < last; point++) {
          turnsAtPoints[point * block.width + lane] = turns[lane];
        }
      } else {
        follow(block, p, lane, endRe, endIm);
      }
      tau.re[lane] = endRe;
      tau.im[lane] = endIm;
    }
  }

  private void follow(LeafBlock block, int p, int lane, double endRe, double endIm) {
    double[][] psi = block.drives().spinor;
    for (int j = 0; j < NODES; j++) {
      winding.re[j] = real(psi, lane, block.spin.value, j * block.width + lane);
      winding.im[j] = imaginary(block, psi, lane, block.spin.value, j * block.width + lane);
    }
    winding.begin(tau.re[lane], tau.im[lane]);
    for (int point = block.points.first(p); point < block.points.first(p + 1); point++) {
      int k = point * block.width + lane;
      double x = block.points.get(point).fraction();
      turnsAtPoints[k] = turns[lane] + winding.turnsTo(x, block.tau.re[k], block.tau.im[k]);
    }
    if (p + 1 < block.points.panels()) {
      turns[lane] += winding.turnsTo(1, endRe, endIm);
    }
    double time = noteDip(block.points.grid().panel(p));
    if (winding.nearest() < nearest[lane]) {
      nearest[lane] = winding.nearest();
      nearestTime[lane] = time;
    }
  }

  private static double real(double[][] psi, int lane, ComplexArray[] phi, int i) {
    return psi[0][lane] * phi[0].re[i] + psi[1][lane] * phi[1].re[i] + psi[2][lane] * phi[1].im[i];
  }

  private static double imaginary(
      LeafBlock block, double[][] psi, int lane, ComplexArray[] phi, int i) {
    double pure =
        psi[0][lane] * phi[0].im[i] + psi[1][lane] * phi[1].im[i] - psi[2][lane] * phi[1].re[i];
    return block.mixed ? LeafBlock.imaginary(block.childFields.polarization[lane], pure) : pure;
  }

  void take(LeafBlock block) {
    long copies = 0;
    int best = 0;
    for (int lane = 0; lane < block.count; lane++) {
      copies += nearest[lane] < FirstPass.NEAR_ZERO ? (long) block.weight[lane] : 0;
      best = nearest[lane] < nearest[best] ? lane : best;
    }
    if (copies > 0) {
      var entry = Entry.of(block.drives().siblings);
      note(
          entry.id(),
          new NearZero(entry.name(), block.index[best], nearestTime[best], nearest[best], copies));
    }
  }

  void note(int entry, NearZero found) {
    nearZeros.merge(entry, found, LeafPhases::nearer);
  }

  private static NearZero nearer(NearZero one, NearZero other) {
    boolean tie = one.magnitude() == other.magnitude();
    NearZero best =
        (tie ? one.index() < other.index() : one.magnitude() < other.magnitude()) ? one : other;
    return new NearZero(
        best.spin(), best.index(), best.time(), best.magnitude(), one.copies() + other.copies());
  }

  /**
   * Follows a general leaf, and returns its continuous phase at each output point, given its values
   * there.
   */
  double[] follow(GeneralLeaf leaf, List<GeneralLeaf.Closing> closings) {
    double[] phases = new double[closings.size()];
    Complex start = Complex.ONE;
    int before = 0;
    double least = 1;
    double leastTime = 0;
    for (int p = 0; p < leaf.points.panels(); p++) {
      for (int j = 0; j < NODES; j++) {
        Complex value = leaf.amplitude(leaf.propagator.atNode(p, j));
        winding.re[j] = value.getReal();
        winding.im[j] = value.getImaginary();
      }
      winding.begin(start.getReal(), start.getImaginary());
      for (int point = leaf.points.first(p); point < leaf.points.first(p + 1); point++) {
        Complex value = closings.get(point).tau();
        int more =
            winding.turnsTo(
                leaf.points.get(point).fraction(), value.getReal(), value.getImaginary());
        phases[point] =
            Math.atan2(value.getImaginary(), value.getReal()) + 2 * Math.PI * (before + more);
      }
      if (p + 1 < leaf.points.panels()) {
        start = leaf.amplitude(leaf.propagator.at(new GridPoint(p, 1)));
        before += winding.turnsTo(1, start.getReal(), start.getImaginary());
      }
      double time = noteDip(leaf.points.grid().panel(p));
      if (winding.nearest() < least) {
        least = winding.nearest();
        leastTime = time;
      }
    }
    if (least < FirstPass.NEAR_ZERO) {
      Entry entry = Entry.of(leaf.leaf.siblings());
      note(
          entry.id(),
          new NearZero(entry.name(), leaf.leaf.index(), leastTime, least, (long) leaf.weight()));
    }
    return phases;
  }

  /**
   * Returns when τ was least on the panel that was just followed, and notes that if it is near
   * zero.
   */
  private double noteDip(Panel panel) {
    double time = panel.time(winding.nearestAt());
    if (winding.nearest() < FirstPass.NEAR_ZERO) {
      dips.note(winding.nearest(), time);
    }
    return time;
  }
}
