package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Collocation;
import org.quantumstar.core.internal.spin.RotatedAxes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.Siblings;

/**
 * The τ, μ and κ of a few leaves, a lane each: Eqs. (7) to (9) of the paper. One propagation gives
 * them for all output points of a pass.
 *
 * <p>With φ(t) = P(t)ψ, let s = ⟨φ|S|φ⟩ and v = ⟨φ⊥|S|φ⟩. A final time T enters only through τ =
 * ⟨ψ|φ(T)⟩ and z = ⟨ψ|φ⊥(T)⟩/τ: the weak mean is μ = s + z v, and the kernel is κ(t, t') = u(t)
 * v(t') with u = v* − 2z s − z² v. The root feels them as m = Kμ, a = Ku and b = Kv. Those factors
 * K stand for the paper's source h = KᵀS₀, Eq. (14).
 *
 * <p>A mixed leaf is solved as its state ψ. The fields Re b, Im b and K s belong to its Pauli
 * matrices in the basis (ψ, ψ⊥), and a final time enters through τ = Tr ρP and their weak means w.
 */
final class LeafBlock {
  /** Keeps z finite at an exact zero of τ. */
  private static final double LEAST_NORM = 1e-60;

  final Lanes lanes;
  final OutputPoints points;
  final Collocation spin;
  final long[] index;

  /** How many leaves each lane stands for: none for a spare one. */
  final double[] weight;

  /** K s, by panel and axis, per panel length. */
  final double[][][] ks;

  /** b = K v, likewise. */
  final ComplexArray[][] b;

  /** τ, a row per output point. */
  final ComplexArray tau;

  /** z, a row per output point. */
  final ComplexArray z;

  /** For mixed leaves, the weak means w in place of z. */
  final ComplexArray[] w;

  /** The same leaves, as the closed contour sees them. */
  final ChildFieldBlock childFields;

  /** The factors for the output point and the panel that were last asked for, by mode and axis. */
  ComplexArray[][] absorbing;

  ComplexArray[][] emitting;
  ComplexArray[][][] scattering;

  /** Whether the leaves of this group of siblings may be mixed. */
  boolean mixed;

  int count;
  int width;

  /** The largest turn on the latest panel. */
  double rotationAngle;

  private final double accuracy;
  private final SubstituteAmplitudes substitutes;
  private final double[][] zero;
  private final RotatedAxes axes;
  private final ComplexArray[][] pureA;
  private final ComplexArray[][] pureB = new ComplexArray[1][];
  private final ComplexArray[][][] pureM;
  private @Nullable MixedKernel kernel;
  private final ComplexArray[] atPoints;
  private @Nullable LeafDrives drives;

  LeafBlock(PassSettings pass, OutputPoints points, int capacity) {
    this.points = points;
    lanes = pass.lanes();
    accuracy = pass.accuracy();
    substitutes = pass.substitutes();
    spin = new Collocation(lanes, capacity);
    index = new long[capacity];
    weight = new double[capacity];
    ks = new double[points.panels()][3][NODES * capacity];
    b = Modes.factor(points.panels(), capacity);
    tau = new ComplexArray(points.size() * capacity);
    z = new ComplexArray(points.size() * capacity);
    w = ComplexArray.several(MixedKernel.RANK, points.size() * capacity);
    childFields = new ChildFieldBlock(ks, b, weight);
    pureA = new ComplexArray[][] {ComplexArray.several(3, NODES * capacity)};
    pureM = new ComplexArray[][][] {{ComplexArray.several(3, NODES * capacity)}};
    absorbing = pureA;
    emitting = pureB;
    scattering = pureM;
    double[] zeros = new double[NODES * capacity];
    zero = new double[][] {zeros, zeros, zeros};
    axes = new RotatedAxes(lanes, capacity);

    atPoints = ComplexArray.several(2, points.mostInPanel() * capacity);
  }

  static double bytes(OutputPoints points, int capacity) {
    return 1.6 * Modes.bytes(points.panels(), capacity);
  }

  /** Prepares for leaves of a group of siblings. */
  void open(Siblings siblings) {
    if (drives == null || !drives.siblings.equals(siblings)) {
      drives = new LeafDrives(siblings, lanes, index.length, points.panels());
      mixed = rank(siblings) > 1;
    }
  }

  /** Returns the number of modes in the kernel of one of a group of siblings's leaves. */
  static int rank(Siblings siblings) {
    return Entry.of(siblings).template().polarization().is(1) ? 1 : MixedKernel.RANK;
  }

  LeafDrives drives() {
    return Objects.requireNonNull(drives);
  }

  /** Adds a leaf, and returns whether the block is now full. */
  boolean add(long siteIndex, double copies) {
    index[count] = siteIndex;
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
    childFields.bind(Entry.of(leaves.siblings).id(), index, leaves.polarization, count, width);
    System.arraycopy(leaves.spinor[0], 0, spin.start[0].re, 0, width);
    Arrays.fill(spin.start[0].im, 0);
    System.arraycopy(leaves.spinor[1], 0, spin.start[1].re, 0, width);
    System.arraycopy(leaves.spinor[2], 0, spin.start[1].im, 0, width);
    for (int p = 0; p < points.panels(); p++) {
      Panel panel = points.grid().panel(p);
      rotationAngle = spin.solve(leaves.fieldOn(panel, p), panel.scale(), width, accuracy);
      project(panel.isKick() ? 0 : panel.scale(), leaves, p);
      close(p, leaves.spinor);
      sink.panel(this, p);
      if (p + 1 < points.panels() && rotationAngle <= Collocation.MAX_ROTATION_ANGLE) {
        spin.advance(Gauss.WEIGHTS);
      }
    }
    sink.take(this);
    count = 0;
  }

  /** Returns the tables from which the leaves' kernels and weights follow, once they are solved. */
  List<double[]> solution() {
    List<double[]> tables = new ArrayList<>(List.of(weight, z.re, z.im));
    for (ComplexArray mean : w) {
      Collections.addAll(tables, mean.re, mean.im);
    }
    for (int i = 0; i < 3 * ks.length; i++) {
      Collections.addAll(tables, ks[i / 3][i % 3], b[i / 3][i % 3].re, b[i / 3][i % 3].im);
    }
    return tables;
  }

  /** Computes K s and K v times a panel's duration. */
  private void project(double h, LeafDrives leaves, int panel) {
    int length = NODES * width;
    axes.set(spin.value, h, width);
    for (int axis = 0; axis < 3; axis++) {
      double[][] row = h == 0 ? zero : leaves.coupling[axis];
      lanes.dot(row, axes.tables[2], ks[panel][axis], length);
      lanes.dot(row, axes.tables[0], b[panel][axis].re, length);
      lanes.dot(row, axes.tables[1], b[panel][axis].im, length);
    }
  }

  /** Computes τ and z at the output points in a panel. ψ = (c, x + iy). */
  private void close(int panel, double[][] spinor) {
    int first = points.first(panel);
    int rows = points.first(panel + 1) - first;
    boolean substituted = !substitutes.leaves().isEmpty();
    ComplexArray up = atPoints[0];
    ComplexArray down = atPoints[1];
    spin.integrate(points.weights(panel), rows, 0, up);
    spin.integrate(points.weights(panel), rows, 1, down);
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < width; lane++) {
        double c = spinor[0][lane];
        double x = spinor[1][lane];
        double y = spinor[2][lane];
        int i = row * width + lane;
        double re = c * up.re[i] + x * down.re[i] + y * down.im[i];
        double im = c * up.im[i] + x * down.im[i] - y * down.re[i];
        // The conjugate of ⟨ψ|φ⊥⟩ is ψ₁φ₀ − ψ₀φ₁.
        double awayRe = x * up.re[i] - y * up.im[i] - c * down.re[i];
        double awayIm = x * up.im[i] + y * up.re[i] - c * down.im[i];
        int k = first * width + i;
        tau.re[k] = re;
        tau.im[k] = mixed ? imaginary(childFields.polarization[lane], im) : im;
        if (substituted && lane < count) {
          Complex other =
              substitutes.of(drives().siblings, index[lane], points.position(first + row));
          tau.set(k, other == null ? tau.get(k) : other);
        }
        if (mixed) {
          closeMixed(k, childFields.polarization[lane], im, awayRe, awayIm);
        } else {
          overTau(awayRe, -awayIm, k, z);
        }
      }
    }
  }

  /** Reads w off ρP, where P has the rows (α, γ) and (−γ*, α*), given Im α and γ*. */
  private void closeMixed(int k, double p, double im, double awayRe, double awayIm) {
    overTau(p * awayRe, -awayIm, k, w[0]);
    overTau(p * awayIm, awayRe, k, w[1]);
    overTau(0, (1 - p * p) * im, k, w[2]);
    w[2].re[k] += p;
  }

  /** Returns Im τ from Im α. A real τ gets +0, so that its phase does not hang on a zero's sign. */
  static double imaginary(double polarization, double pure) {
    return polarization * pure + 0.0;
  }

  private void overTau(double re, double im, int k, ComplexArray out) {
    double inverse = 1 / (tau.norm(k) + LEAST_NORM);
    out.re[k] = (re * tau.re[k] + im * tau.im[k]) * inverse;
    out.im[k] = (im * tau.re[k] - re * tau.im[k]) * inverse;
  }

  /**
   * Returns |z|², or what takes its place in a mixed leaf, at a place in the output points' rows.
   */
  double poleSquared(int k) {
    if (!mixed) {
      return z.norm(k);
    }
    double shift = w[2].re[k] - childFields.polarization[k % width];
    return (w[0].norm(k) + w[1].norm(k)) / 2 + shift * shift + w[2].im[k] * w[2].im[k];
  }

  /**
   * Computes {@link #absorbing} and {@link #emitting} on a panel, for an output point's final time.
   * A pure leaf has a = b* − 2z (K s + z b/2).
   */
  void computeKernel(int point, int panel) {
    if (mixed) {
      MixedKernel modes = kernel();
      modes.set(fields(panel), w, point * width, width);
      absorbing = modes.a;
      emitting = modes.b;
      return;
    }
    ComplexArray[] a = pureA[0];
    for (int axis = 0; axis < 3; axis++) {
      ComplexArray kv = b[panel][axis];
      double[] mean = ks[panel][axis];
      lanes.mixLanes(0.5, z, point * width, kv, mean, 0, mean, a[axis], NODES, width);
      lanes.mixLanes(-2, z, point * width, a[axis], kv.re, -1, kv.im, a[axis], NODES, width);
    }
    pureB[0] = b[panel];
    absorbing = pureA;
    emitting = pureB;
  }

  /** Computes {@link #scattering} after {@link #computeKernel}. A pure leaf has m = K s + z b. */
  void computeScattering(int point, int panel) {
    if (mixed) {
      kernel().scatter();
      scattering = kernel().m;
      return;
    }
    ComplexArray[] m = pureM[0][0];
    for (int axis = 0; axis < 3; axis++) {
      double[] mean = ks[panel][axis];
      lanes.mixLanes(1, z, point * width, b[panel][axis], mean, 0, mean, m[axis], NODES, width);
    }
    scattering = pureM;
  }

  private MixedKernel kernel() {
    if (kernel == null) {
      kernel = new MixedKernel(lanes, index.length);
    }
    return kernel;
  }

  /** Returns the fields of the three Pauli matrices on a panel, as complex tables. */
  private ComplexArray[][] fields(int panel) {
    ComplexArray[][] fields = new ComplexArray[MixedKernel.RANK][3];
    for (int k = 0; k < fields.length; k++) {
      for (int axis = 0; axis < 3; axis++) {
        fields[k][axis] = new ComplexArray(childFields.fields(panel, k)[axis], zero[0]);
      }
    }
    return fields;
  }
}
