package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.weak.Collocation;
import org.quantumstar.core.internal.weak.Modes;

/**
 * The weak frames of a few leaves, a lane each, for all stops of a pass from one propagation.
 *
 * <p>With φ(t) = P(t)ψ, let s = ⟨φ|S|φ⟩ and v = ⟨φ⊥|S|φ⟩. A final time T enters only through τ =
 * ⟨ψ|φ(T)⟩ and z = ⟨ψ|φ⊥(T)⟩/τ: the weak mean is μ = s + z v, and the kernel is κ(t, t') = u(t)
 * v(t') with u = v* − 2z s − z² v. The hub feels them as m = Kμ, a = Ku and b = Kv.
 */
final class LeafBlock {
  /** Keeps z finite at an exact zero of τ. */
  private static final double LEAST_NORM = 1e-60;

  final Lanes lanes;
  final Stops stops;
  final Collocation spin;
  final long[] index;

  /** How many leaves each lane stands for: none for a spare one. */
  final double[] weight;

  /** K s, by panel and axis, per panel length. */
  final double[][][] ks;

  /** b = K v, likewise. */
  final ComplexArray[][] b;

  /** τ, a row per stop. */
  final ComplexArray tau;

  /** z, a row per stop. */
  final ComplexArray z;

  /** a and m for the stop and the panel that were last asked for. */
  final ComplexArray[] a;

  final ComplexArray[] m;

  int count;
  int width;

  /** The largest turn on the latest panel. */
  double turn;

  private final double accuracy;
  private final Divisors divisors;
  private final double[][] zero;
  private final double[][] s;
  private final double[][] vRe;
  private final double[][] vIm;
  private final ComplexArray[] atStops;
  private @Nullable LeafDrives drives;

  LeafBlock(Pass pass, Stops stops, int capacity) {
    this.stops = stops;
    lanes = pass.lanes();
    accuracy = pass.accuracy();
    divisors = pass.divisors();
    spin = new Collocation(lanes, capacity);
    index = new long[capacity];
    weight = new double[capacity];
    ks = new double[stops.panels()][3][NODES * capacity];
    b = Modes.factor(stops.panels(), capacity);
    tau = new ComplexArray(stops.size() * capacity);
    z = new ComplexArray(stops.size() * capacity);
    a = ComplexArray.several(3, NODES * capacity);
    m = ComplexArray.several(3, NODES * capacity);
    double[] zeros = new double[NODES * capacity];
    zero = new double[][] {zeros, zeros, zeros};
    s = new double[3][NODES * capacity];
    vRe = new double[3][NODES * capacity];
    vIm = new double[3][NODES * capacity];
    atStops = ComplexArray.several(2, stops.mostInPanel() * capacity);
  }

  static double bytes(Stops stops, int capacity) {
    return 1.6 * Modes.bytes(stops.panels(), capacity);
  }

  /** Prepares for leaves of a brood, and returns whether it is another than before. */
  boolean open(Brood brood) {
    if (drives != null && drives.brood.equals(brood)) {
      return false;
    }
    drives = new LeafDrives(brood, lanes, index.length, stops.panels());
    return true;
  }

  LeafDrives drives() {
    return Objects.requireNonNull(drives);
  }

  /** Adds a leaf, and returns whether the block is now full. */
  boolean add(long copy, double copies) {
    index[count] = copy;
    weight[count++] = copies;
    return count == index.length;
  }

  /** Solves the leaves that were added, hands them to a sink, and forgets them. */
  void flush(LeafSink sink) {
    if (count == 0) {
      return;
    }
    LeafDrives leaves = drives();
    width = lanes.pad(count);
    Arrays.fill(weight, count, width, 0);
    leaves.bind(index, count, width);
    System.arraycopy(leaves.spinor[0], 0, spin.start[0].re, 0, width);
    Arrays.fill(spin.start[0].im, 0);
    System.arraycopy(leaves.spinor[1], 0, spin.start[1].re, 0, width);
    System.arraycopy(leaves.spinor[2], 0, spin.start[1].im, 0, width);
    for (int p = 0; p < stops.panels(); p++) {
      Panel panel = stops.grid().panel(p);
      turn = spin.solve(leaves.fieldOn(panel, p), zero, panel.scale(), width, accuracy);
      project(panel.isKick() ? 0 : panel.scale(), leaves, p);
      close(p, leaves.spinor);
      sink.panel(this, p);
      if (turn <= Collocation.HOPELESS_TURN) {
        spin.advance(Gauss.WEIGHTS);
      }
    }
    sink.take(this);
    count = 0;
  }

  /** Computes K s and K v times a panel's duration, from φ = (p + iq, r + iw). */
  private void project(double h, LeafDrives leaves, int panel) {
    int length = NODES * width;
    double[] p = spin.value[0].re;
    double[] q = spin.value[0].im;
    double[] r = spin.value[1].re;
    double[] w = spin.value[1].im;
    // The last two tables of s serve as scratch until their turn.
    lanes.products(h / 2, p, p, h / 2, r, r, s[1], length);
    lanes.products(h / 2, q, q, h / 2, w, w, s[2], length);
    lanes.add(1, s[1], -1, s[2], vIm[1], length);
    lanes.products(h / 2, p, p, -h / 2, r, r, s[1], length);
    lanes.products(h / 2, q, q, -h / 2, w, w, s[2], length);
    lanes.add(1, s[1], -1, s[2], vRe[0], length);
    lanes.add(1, s[1], 1, s[2], s[2], length);
    lanes.products(h, p, r, h, q, w, s[0], length);
    lanes.products(h, p, w, -h, q, r, s[1], length);
    lanes.products(h, p, q, -h, r, w, vIm[0], length);
    lanes.products(-h, p, q, -h, r, w, vRe[1], length);
    lanes.products(-h, p, r, h, q, w, vRe[2], length);
    lanes.products(-h, p, w, -h, q, r, vIm[2], length);
    for (int axis = 0; axis < 3; axis++) {
      double[][] row = h == 0 ? zero : leaves.coupling[axis];
      lanes.dot(row, s, ks[panel][axis], length);
      lanes.dot(row, vRe, b[panel][axis].re, length);
      lanes.dot(row, vIm, b[panel][axis].im, length);
    }
  }

  /** Computes τ and z at the stops in a panel. ψ = (c, x + iy). */
  private void close(int panel, double[][] spinor) {
    int first = stops.first(panel);
    int rows = stops.first(panel + 1) - first;
    boolean substitutes = !divisors.leaves().isEmpty();
    ComplexArray up = atStops[0];
    ComplexArray down = atStops[1];
    spin.integrate(stops.weights(panel), rows, 0, up);
    spin.integrate(stops.weights(panel), rows, 1, down);
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < width; lane++) {
        double c = spinor[0][lane];
        double x = spinor[1][lane];
        double y = spinor[2][lane];
        int i = row * width + lane;
        double re = c * up.re[i] + x * down.re[i] + y * down.im[i];
        double im = c * up.im[i] + x * down.im[i] - y * down.re[i];
        if (substitutes && lane < count) {
          Complex other = divisors.of(drives().brood, index[lane], stops.moment(first + row));
          re = other == null ? re : other.getReal();
          im = other == null ? im : other.getImaginary();
        }
        // The conjugate of ⟨ψ|φ⊥⟩ is ψ₁φ₀ − ψ₀φ₁.
        double awayRe = x * up.re[i] - y * up.im[i] - c * down.re[i];
        double awayIm = x * up.im[i] + y * up.re[i] - c * down.im[i];
        double inverse = 1 / (re * re + im * im + LEAST_NORM);
        int k = first * width + i;
        tau.re[k] = re;
        tau.im[k] = im;
        z.re[k] = (awayRe * re - awayIm * im) * inverse;
        z.im[k] = -(awayRe * im + awayIm * re) * inverse;
      }
    }
  }

  /** Computes {@link #a} = b* − 2z (K s + z b/2) on a panel, for a stop's final time. */
  void computeA(int stop, int panel) {
    for (int axis = 0; axis < 3; axis++) {
      ComplexArray kv = b[panel][axis];
      double[] mean = ks[panel][axis];
      lanes.mixLanes(0.5, z, stop * width, kv, mean, 0, mean, a[axis], NODES, width);
      lanes.mixLanes(-2, z, stop * width, a[axis], kv.re, -1, kv.im, a[axis], NODES, width);
    }
  }

  /** Computes {@link #m} = K s + z b on a panel, for a stop's final time. */
  void computeM(int stop, int panel) {
    for (int axis = 0; axis < 3; axis++) {
      double[] mean = ks[panel][axis];
      lanes.mixLanes(1, z, stop * width, b[panel][axis], mean, 0, mean, m[axis], NODES, width);
    }
  }
}
