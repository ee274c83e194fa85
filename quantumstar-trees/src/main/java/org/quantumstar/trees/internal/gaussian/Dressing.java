package org.quantumstar.trees.internal.gaussian;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.trees.internal.gaussian.Kernel.Mode;

/**
 * A spin's weak mean and kernel to first order in its children's kernel: the first and second
 * derivatives of log τ + G1 with respect to a source field on the spin.
 *
 * <p>In the spin's weak frame, let Y_r = ∫ b̂_r, A_r = ∫ â_r and Z = ∫ Σ â_r Y_r, from 0 to t; then
 * G1 = Z(T)₀₀. An operator X that is inserted at t falls before, between or after the two ends of
 * the kernel, which sums to N = Z(T) X + Σ A_r(T) [X, Y_r] + W, with W = [X, Z] − Σ A_r [X, Y_r].
 * So
 *
 * <pre>
 *   δμ = N₀₀ − μ G1
 *   κ(t, t') = (u − u G1 + N₀₁)(t) v(t') + u(t) W₁₀(t') + μ(t) (W₀₀ − δμ)(t')
 *              + Σ_r [ (A_r(T) X + [X, A_r])(t) · [X, Y_r](t') ]₀₀
 * </pre>
 */
final class Dressing {
  /** The nodes between which the dressed kernel is compared with the bare one. */
  private static final int PROBES = 8;

  private static final double ROUNDING = 1e-14;

  final ComplexArray mean;
  final Kernel kernel;

  /** The size of what the dressing adds to the kernel, as a share of the bare kernel. */
  final double change;

  private final Lanes lanes;
  private final int nodes;

  /** X, laid out as a vector function. */
  private final Matrix[] spin;

  /** Takes the bare μ, u and v, and the children's kernel. */
  Dressing(Lanes lanes, List<ComplexArray> weak, Kernel children) {
    this.lanes = lanes;
    ComplexArray mu = weak.get(0);
    ComplexArray u = weak.get(1);
    ComplexArray v = weak.get(2);
    int length = mu.re.length;
    nodes = length / 3;
    spin = new Matrix[length];
    Arrays.setAll(
        spin,
        i ->
            new Matrix(
                mu.re[i], mu.im[i], u.re[i], u.im[i], v.re[i], v.im[i], -mu.re[i], -mu.im[i]));

    List<Mode> modes = new ArrayList<>();
    Matrix[] slopeOfZ = zeros(nodes);
    Matrix[] w = zeros(length);
    // Σ A_r(T) [X, Y_r] enters only through its first row.
    ComplexArray[] n = ComplexArray.several(2, length);
    for (Mode mode : children.modes()) {
      Matrix[] absorb = hat(mode.a());
      Matrix[] a = running(absorb);
      Matrix[] y = running(hat(mode.b()));
      for (int node = 0; node < nodes; node++) {
        slopeOfZ[node] = slopeOfZ[node].plus(absorb[node].times(y[node]));
      }
      ComplexArray[] factors = ComplexArray.several(4, length);
      for (int i = 0; i < length; i++) {
        insert(i, a, y, w, n, factors);
      }
      modes.add(new Mode(factors[0], factors[1]));
      modes.add(new Mode(factors[2], factors[3]));
    }

    Matrix[] z = running(slopeOfZ);
    Complex g1 = z[nodes].a();
    mean = new ComplexArray(length);
    ComplexArray[] factors = ComplexArray.several(3, length);
    for (int i = 0; i < length; i++) {
      Matrix inner = w[i].plus(spin[i].commutator(z[node(i)]));
      Matrix inserted = inner.plus(z[nodes].times(spin[i]));
      Complex shift = inserted.a().add(n[0].get(i)).subtract(mu.get(i).multiply(g1));
      mean.set(i, mu.get(i).add(shift));
      factors[0].set(
          i, u.get(i).multiply(Complex.ONE.subtract(g1)).add(inserted.b()).add(n[1].get(i)));
      factors[1].set(i, inner.c());
      factors[2].set(i, inner.a().subtract(shift));
    }
    modes.addAll(
        List.of(new Mode(factors[0], v), new Mode(u, factors[1]), new Mode(mu, factors[2])));
    kernel = new Kernel(modes);
    change = changeFrom(u, v);
  }

  /** Returns about what rounding adds to the mean, whose terms can dwarf their sum. */
  double rounding(Kernel children) {
    double terms = 0;
    for (Mode mode : children.modes()) {
      Matrix a = running(hat(mode.a()))[nodes].sizes();
      Matrix[] y = running(hat(mode.b()));
      for (int i = 0; i < spin.length; i++) {
        Matrix x = spin[i].sizes();
        Matrix early = y[node(i)].sizes();
        terms += a.times(x.times(early).plus(early.times(x))).ar();
      }
    }
    return ROUNDING * terms / nodes;
  }

  private double changeFrom(ComplexArray u, ComplexArray v) {
    double added = 0;
    double bare = 0;
    for (int late = 0; late < PROBES; late++) {
      for (int early = 0; early <= late; early++) {
        for (int axes = 0; axes < 9; axes++) {
          int i = probe(late, axes / 3);
          int j = probe(early, axes % 3);
          double re = u.im[i] * v.im[j] - u.re[i] * v.re[j];
          double im = -u.re[i] * v.im[j] - u.im[i] * v.re[j];
          bare += re * re + im * im;
          for (Mode mode : kernel.modes()) {
            re += mode.a().re[i] * mode.b().re[j] - mode.a().im[i] * mode.b().im[j];
            im += mode.a().re[i] * mode.b().im[j] + mode.a().im[i] * mode.b().re[j];
          }
          added += re * re + im * im;
        }
      }
    }
    return added == 0 ? 0 : Math.sqrt(added / bare);
  }

  private int probe(int number, int axis) {
    int node = number * (nodes - 1) / (PROBES - 1);
    return SpinField.index(node / NODES, axis, node % NODES);
  }

  /**
   * Returns the number of the node, counted through all panels, of a place in a vector function.
   */
  private static int node(int index) {
    return index / (3 * NODES) * NODES + index % NODES;
  }

  /** Inserts X, at one node and along one axis, between and round the two ends of a mode. */
  private void insert(
      int i, Matrix[] a, Matrix[] y, Matrix[] w, ComplexArray[] n, ComplexArray[] factors) {
    Matrix x = spin[i];
    Matrix soFar = a[node(i)];
    Matrix early = x.commutator(y[node(i)]);
    Matrix late = a[nodes].minus(soFar).times(x).plus(x.times(soFar));
    w[i] = w[i].minus(soFar.times(early));
    Matrix closed = a[nodes].times(early);
    n[0].re[i] += closed.ar();
    n[0].im[i] += closed.ai();
    n[1].re[i] += closed.br();
    n[1].im[i] += closed.bi();
    factors[0].set(i, late.a());
    factors[1].set(i, early.a());
    factors[2].set(i, late.b());
    factors[3].set(i, early.c());
  }

  private static Matrix[] zeros(int length) {
    Matrix[] zeros = new Matrix[length];
    Arrays.fill(zeros, Matrix.ZERO);
    return zeros;
  }

  /** Returns −i k·X at each node. */
  private Matrix[] hat(ComplexArray k) {
    Matrix[] hat = zeros(nodes);
    for (int node = 0; node < nodes; node++) {
      for (int axis = 0; axis < 3; axis++) {
        int i = SpinField.index(node / NODES, axis, node % NODES);
        hat[node] = hat[node].plus(k.im[i], -k.re[i], spin[i]);
      }
    }
    return hat;
  }

  /** Returns the integral from 0 to each node, and last to the final time. */
  private Matrix[] running(Matrix[] slope) {
    Matrix[] integral = new Matrix[nodes + 1];
    int width = Matrix.PARTS;
    double[] start = new double[width];
    double[] slopes = new double[NODES * width];
    double[] values = new double[NODES * width];
    for (int first = 0; first < nodes; first += NODES) {
      for (int j = 0; j < NODES; j++) {
        slope[first + j].write(slopes, j);
      }
      lanes.matrixProduct(1, Gauss.RUNNING, NODES, NODES, slopes, width, start, 0, values, width);
      lanes.addProduct(1, Gauss.WEIGHTS, 1, NODES, slopes, width, start, width);
      for (int j = 0; j < NODES; j++) {
        integral[first + j] = Matrix.read(values, j);
      }
    }
    integral[nodes] = Matrix.read(start, 0);
    return integral;
  }
}
