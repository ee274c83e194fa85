package org.quantumstar.trees.internal.hybrid;

import static org.quantumstar.core.internal.time.Gauss.NODES;
import static org.quantumstar.trees.internal.hybrid.KernelFit.POINTS;
import static org.quantumstar.trees.internal.hybrid.KernelFit.TERMS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.KnownMoments;
import org.quantumstar.trees.message.GaussianMessage;

/**
 * The ℓ, μ and κ of a spin under an influence matrix, by contraction with insertions. They hold to
 * all orders in the couplings below, and to O(Δt²).
 */
final class FittedMoments {

  /** The share of a fit's oscillating residual that survives an integral. It is empirical. */
  static final double SURVIVING = 0.1;

  private final SharedGrid shared;
  private final SlicedPanels sliced;

  /** The panels that are no kicks. */
  private final int[] smooth;

  FittedMoments(SharedGrid shared, SlicedPanels sliced) {
    this.shared = shared;
    this.sliced = sliced;

    smooth = sliced.smooth();
  }

  /** Converts the influence matrix on a spin to the Gaussian message that the spin sends. */
  static GaussianMessage convert(HybridWindow hybrid, Site spin, HeldInfluence below) {
    GaussianInfluence sent =
        new FittedMoments(hybrid.shared, hybrid.sliced).send(spin, below.chain());
    return new HeldGaussian(
        hybrid,
        GaussianMoments.probed(hybrid, sent, sent.series().remainder()).plus(below.series()));
  }

  /** Returns what a spin sends to its parent, given the influence on it. */
  GaussianInfluence send(Site spin, InfluenceChain below) {
    Gates gates = new Gates(spin);
    LogAmplitudeEstimate scalar = below.closedBy(gates, sliced.slicing).get(0);

    Insertions weak =
        new Insertions(below.influence(), gates, sliced.slicing.slices(), sliced.fitNodes());
    double size = 0.5;
    for (Complex[] mean : weak.mean) {
      size = Math.max(size, Math.hypot(mean[0].abs(), Math.hypot(mean[1].abs(), mean[2].abs())));
    }
    SampledCoupling coupling = new SampledCoupling(spin.values(), sliced.grid);
    ComplexArray mean = shared.zero();
    if (!(size < MeanField.POLE)) {
      return KnownMoments.atPole(shared, coupling, scalar.log());
    }
    KernelFit fit = new KernelFit();
    for (int i = 0; i < 3 * smooth.length; i++) {
      Complex[][] rows = Arrays.copyOfRange(weak.mean, i / 3 * POINTS, (i / 3 + 1) * POINTS);
      int axis = i % 3;
      int first = NodeVector.index(smooth[i / 3], axis, 0);
      System.arraycopy(
          fit.line(Arrays.stream(rows).mapToDouble(m -> m[axis].getReal()).toArray()),
          0,
          mean.re,
          first,
          NODES);
      System.arraycopy(
          fit.line(Arrays.stream(rows).mapToDouble(m -> m[axis].getImaginary()).toArray()),
          0,
          mean.im,
          first,
          NODES);
    }
    KernelFit kernelFit = new KernelFit();
    Kernel kernel = kernel(weak, kernelFit).map(coupling::apply, coupling::apply);
    double misfit =
        SURVIVING
            * coupling.accumulated
            * (fit.residual + coupling.accumulated * kernelFit.residual);
    double cubic = KnownMoments.missing(coupling, size);
    // Finer panels help neither against the missing cumulant, nor against the truncation's noise.
    if (misfit > Math.max(shared.error(), cubic / 10)
        && Math.max(fit.residual, kernelFit.residual) > 1e-3 * size * size) {
      sliced.shrink(shared);
    }
    LogAmplitudeSeries series =
        LogAmplitudeSeries.of(
            scalar.log(), cubic + misfit, 0.5 / size, scalar.isAmbiguous() || dips(below, gates));
    return GaussianInfluence.of(series, coupling.apply(mean), kernel);
  }

  /** Returns whether the subtree's own amplitude falls far below a later value of it. */
  private boolean dips(InfluenceChain below, Gates gates) {
    double least = 0;
    for (Complex log : InfluenceChain.close(below.influence(), gates, sliced.slicing)) {
      least = Math.min(least, log.getReal());
      if (log.getReal() > least + 1) {
        return true;
      }
    }
    return false;
  }

  /** Returns a mode for each polynomial in t', on each panel and axis. */
  private Kernel kernel(Insertions weak, KernelFit fit) {
    List<Kernel.Mode> modes = new ArrayList<>();
    for (int q = 0; q < smooth.length; q++) {
      for (int beta = 0; beta < 3; beta++) {
        List<Kernel.Mode> added = new ArrayList<>();
        for (int term = 0; term < TERMS; term++) {
          added.add(new Kernel.Mode(shared.zero(), shared.zero()));
          System.arraycopy(
              KernelFit.AT_NODES.getColumn(term),
              0,
              added.get(term).b().re,
              NodeVector.index(smooth[q], beta, 0),
              NODES);
        }
        for (int p = q; p < smooth.length; p++) {
          for (int alpha = 0; alpha < 3; alpha++) {
            double[][][] parts = block(weak, p, alpha, q, beta);
            RealMatrix re = p == q ? fit.triangle(parts[0]) : fit.square(parts[0]);
            RealMatrix im = p == q ? fit.triangle(parts[1]) : fit.square(parts[1]);
            int first = NodeVector.index(smooth[p], alpha, 0);
            for (int term = 0; term < TERMS; term++) {
              System.arraycopy(re.getColumn(term), 0, added.get(term).a().re, first, NODES);
              System.arraycopy(im.getColumn(term), 0, added.get(term).a().im, first, NODES);
            }
          }
        }
        modes.addAll(added);
      }
    }
    return new Kernel(modes);
  }

  /** Returns the real and imaginary parts of κ^{αβ} between the points of two panels. */
  private static double[][][] block(Insertions weak, int p, int alpha, int q, int beta) {
    double[][][] parts = new double[2][POINTS][POINTS];
    for (int i = 0; i < POINTS; i++) {
      for (int j = 0; j < (p == q ? i + 1 : POINTS); j++) {
        parts[0][i][j] = weak.kernel[p * POINTS + i].re(3 * (q * POINTS + j) + beta, alpha);
        parts[1][i][j] = weak.kernel[p * POINTS + i].im(3 * (q * POINTS + j) + beta, alpha);
      }
    }
    return parts;
  }
}
