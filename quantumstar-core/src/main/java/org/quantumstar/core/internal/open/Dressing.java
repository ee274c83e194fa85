package org.quantumstar.core.internal.open;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.Kernel.Mode;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * A spin's weak mean and kernel to first order in its children's kernel: the first and second
 * derivatives of log τ + G1 with respect to a source field on the spin.
 *
 * <p>In the spin's weak frame, let Y_r = ∫ b̂_r, A_r = ∫ â_r and Z = ∫ Σ â_r Y_r, from 0 to t; then
 * G1 = ⟨Z(T)⟩. An operator X that is inserted at t falls before, between or after the two ends of
 * the kernel, which sums to N = Z(T) X + Σ A_r(T) [X, Y_r] + V, with V = [X, Z] − Σ A_r [X, Y_r].
 * So, with L = X − G1 X + N and primes for the time t',
 *
 * <pre>
 *   μ + δμ = ⟨L⟩
 *   κ(t, t') = ⟨L (X' − μ')⟩ + ⟨X (V' − δμ')⟩ + Σ_r ⟨(A_r(T) X + [X, A_r]) [X', Y'_r]⟩
 * </pre>
 */
public final class Dressing {
  /** The nodes between which the dressed kernel is compared with the bare one. */
  private static final int PROBES = 8;

  private static final double ROUNDING = 1e-14;

  public final ComplexArray mean;

  /** δμ. */
  public final ComplexArray shift;

  public final Kernel kernel;

  /** The size of what the dressing adds to the kernel, as a share of the bare kernel. */
  public final double change;

  private final OpenSpin spin;
  private final Kernel children;

  public Dressing(Lanes lanes, OpenSpin spin, Kernel children) {
    this.spin = spin;
    this.children = children;
    NodeOperator x = spin.x;
    NodeOperator slope = x.blank();
    NodeOperator term = x.blank();
    NodeOperator y = x.blank();
    NodeOperator a = x.blank();
    NodeOperator toCome = x.blank();
    NodeOperator early = x.blank();
    NodeOperator late = x.blank();
    NodeOperator slopeOfZ = x.blank();
    NodeOperator v = x.blank();
    NodeOperator l = x.blank();
    List<Mode> modes = new ArrayList<>();
    for (Mode mode : children.modes()) {
      y.integrate(slope.product(mode.b(), x));
      toCome.fill(a.integrate(slope.product(mode.a(), x))).add(-1, a);
      slopeOfZ.add(1, term.product(slope, y));
      early.product(x, y).add(-1, term.product(y, x));
      late.product(toCome, x).add(1, term.product(x, a));
      v.add(-1, term.product(a, early));
      l.add(1, term.product(toCome, early));
      modes.addAll(spin.kernel(late, early).modes());
    }

    NodeOperator z = y;
    Complex[] whole = z.integrate(slopeOfZ);
    early.product(x, z).add(-1, term.product(z, x));
    v.add(1, early);
    Complex factor = Complex.ONE.subtract(spin.average(whole));
    whole[0] = whole[0].add(factor);
    whole[3] = whole[3].add(factor);
    l.add(1, early).add(1, term.product(toCome.fill(whole), x));
    mean = spin.average(l);
    shift = NodeVector.sum(mean, NodeVector.times(-1, spin.mean()));
    modes.addAll(spin.kernel(l, spin.fluctuation()).modes());
    modes.addAll(spin.kernel(x, v.subtract(shift)).modes());
    kernel = new Kernel(modes);
    change = change(probe(lanes, spin.kernel()), probe(lanes, kernel));
  }

  /** Returns about what rounding adds to the mean, whose terms can dwarf their sum. */
  public double rounding() {
    NodeOperator x = spin.x.blank().sizesOf(spin.x);
    NodeOperator y = x.blank();
    NodeOperator a = x.blank();
    NodeOperator early = x.blank();
    NodeOperator term = x.blank();
    double terms = 0;
    for (Mode mode : children.modes()) {
      a.fill(y.integrate(term.product(mode.a(), spin.x))).sizesOf(a);
      y.integrate(term.product(mode.b(), spin.x));
      early.product(x, y.sizesOf(y)).add(1, term.product(y, x));
      ComplexArray sizes = spin.average(term.product(a, early));
      terms += Arrays.stream(sizes.re).map(Math::abs).sum() * 3 / sizes.re.length;
    }
    return ROUNDING * terms;
  }

  private static double change(ComplexArray bare, ComplexArray dressed) {
    double added = 0;
    double size = 0;
    for (int late = 0; late < 3 * PROBES; late++) {
      for (int early = 0; early / 3 <= late / 3; early++) {
        int k = late * 3 * PROBES + early;
        double re = dressed.re[k] - bare.re[k];
        double im = dressed.im[k] - bare.im[k];
        added += re * re + im * im;
        size += bare.norm(k);
      }
    }
    return added == 0 ? 0 : Math.sqrt(added / size);
  }

  /** Returns a kernel between all probes and axes, with a row for each later one. */
  private static ComplexArray probe(Lanes lanes, Kernel kernel) {
    int size = 3 * PROBES;
    int rank = kernel.rank();
    int nodes = kernel.modes().get(0).a().re.length / 3;
    ComplexArray a = new ComplexArray(size * rank);
    ComplexArray b = new ComplexArray(rank * size);
    for (int k = 0; k < size; k++) {
      int node = k / 3 * (nodes - 1) / (PROBES - 1);
      int i = NodeVector.index(node / NODES, k % 3, node % NODES);
      for (int r = 0; r < rank; r++) {
        Mode mode = kernel.modes().get(r);
        a.re[k * rank + r] = mode.a().re[i];
        a.im[k * rank + r] = mode.a().im[i];
        b.re[r * size + k] = mode.b().re[i];
        b.im[r * size + k] = mode.b().im[i];
      }
    }
    ComplexArray values = new ComplexArray(size * size);
    lanes.addProduct(a, size, rank, b, size, values, size);
    return values;
  }
}
