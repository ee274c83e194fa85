package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.spin.WeakFrame;

/**
 * The second pass over a bath, once the root's frame at each output point is known: the {@link
 * OrderedIntegrals} of every leaf and, for G2, the kernel M = Σ a bᵀ in a basis of modes.
 */
public final class SecondPass implements LeafSink {
  private final Lanes lanes;
  private final List<WeakFrame> frames;
  private final @Nullable ModeBasis basis;
  private final OrderedIntegrals integrals;
  private final ComplexArray pairs;
  private final ComplexArray triples;
  private final ComplexArray[][][] factors;
  private final ComplexArray blockPairs;
  private final ComplexArray blockTriples;
  private final LeafSample[] samples;
  private final double[] inverseUniform;
  private final ComplexArray byMode;
  private final ComplexArray[] byLeaf;

  private SecondPass(Lanes lanes, List<WeakFrame> frames, @Nullable ModeBasis basis, int capacity) {
    this.lanes = lanes;
    this.frames = frames;
    this.basis = basis;
    integrals = new OrderedIntegrals(lanes, capacity);
    pairs = new ComplexArray(frames.size());
    triples = new ComplexArray(frames.size());
    blockPairs = new ComplexArray(capacity);
    blockTriples = new ComplexArray(capacity);
    samples = new LeafSample[frames.size()];
    Arrays.setAll(samples, point -> new LeafSample());
    inverseUniform = new double[capacity];
    int modes = basis == null ? 0 : basis.width;
    factors = new ComplexArray[basis == null ? 0 : frames.size()][][];
    Arrays.setAll(factors, point -> Modes.factor(frames.get(point).panels().size(), modes));
    byMode = new ComplexArray(modes * capacity);
    byLeaf = ComplexArray.several(MixedKernel.RANK, modes * capacity);
  }

  /**
   * Makes the pass.
   *
   * @param frames the root's frame for each output point, on the output points' grid
   * @param basis the modes for G2, or null if only G1 is wanted
   */
  public static SecondPass of(
      Bath bath,
      PassSettings pass,
      OutputPoints points,
      List<WeakFrame> frames,
      @Nullable ModeBasis basis) {
    int panels = frames.stream().mapToInt(frame -> frame.panels().size()).sum();
    List<SecondPass> parts =
        bath.stream(
            pass,
            "corrections",
            points,
            basis == null ? 0 : Modes.bytes(panels, basis.width),
            capacity -> new SecondPass(pass.lanes(), frames, basis, capacity));
    SecondPass sums = parts.get(0);
    for (SecondPass part : parts.subList(1, parts.size())) {
      sums.pairs.add(part.pairs);
      sums.triples.add(part.triples);
      for (int point = 0; point < frames.size(); point++) {
        sums.samples[point].merge(part.samples[point]);
      }
      for (int point = 0; point < sums.factors.length; point++) {
        for (int p = 0; p < sums.factors[point].length; p++) {
          for (int axis = 0; axis < 3; axis++) {
            sums.factors[point][p][axis].add(part.factors[point][p][axis]);
          }
        }
      }
    }
    return sums;
  }

  @Override
  public void take(LeafBlock block) {
    int width = block.width;
    LeafSample.inverseUniform(block, inverseUniform);
    if (basis != null && !basis.isOfNodes) {
      expand(block, basis);
    }
    for (int point = 0; point < frames.size(); point++) {
      List<FramePanel> panels = frames.get(point).panels();
      integrals.reset();
      for (int p = 0; p < panels.size(); p++) {
        FramePanel panel = panels.get(p);
        block.computeKernel(point, p);
        integrals.pairs(panel, block.absorbing, block.emitting, width);
        integrate(panel, integrals.pair, blockPairs, width);
        if (basis != null) {
          block.computeScattering(point, p);
          integrals.triples(panel, block.scattering, width);
          integrate(panel, integrals.triple, blockTriples, width);
          for (int k = 0; k < block.absorbing.length; k++) {
            if (basis.isOfNodes) {
              SummedKernel.weigh(block, block.emitting[k], byLeaf[k]);
            }
            for (int axis = 0; axis < 3; axis++) {
              ComplexArray a = block.absorbing[k][axis];
              ComplexArray sum = factors[point][p][axis];
              lanes.addProduct(a, NODES, width, byLeaf[k], basis.width, sum, basis.width);
            }
          }
        }
      }

      for (int lane = 0; lane < block.count; lane++) {
        samples[point].offer(block, lane, Math.sqrt(blockPairs.norm(lane)), inverseUniform[lane]);
      }
      collect(block, blockPairs, pairs, point);
      collect(block, blockTriples, triples, point);
    }
  }

  @Override
  public void take(GeneralLeaf leaf) {
    if (basis != null) {
      throw new IllegalStateException("G2 is summed only for spins ½");
    }
    GeneralKernel kernel = new GeneralKernel(leaf, lanes);
    for (int point = 0; point < frames.size(); point++) {
      List<FramePanel> panels = frames.get(point).panels();
      ComplexMatrix weights = leaf.closing(point).weights();
      integrals.reset();
      for (int p = 0; p < panels.size(); p++) {
        kernel.set(weights, p);
        integrals.pairs(panels.get(p), kernel.absorbing, kernel.emitting, kernel.width);
        integrate(panels.get(p), integrals.pair, blockPairs, kernel.width);
      }
      Complex sum =
          IntStream.range(0, kernel.count)
              .mapToObj(blockPairs::get)
              .reduce(Complex.ZERO, Complex::add);
      blockPairs.clear();
      samples[point].offer(leaf.leaf, sum.abs());
      pairs.re[point] += leaf.weight() * sum.getReal();
      pairs.im[point] += leaf.weight() * sum.getImaginary();
    }
  }

  /** Finds the weighted β in b_c = Σ_r β_cr b_r. Then the modes' a_r are Σ_c β_cr a_c. */
  private void expand(LeafBlock block, ModeBasis modes) {
    int width = block.width;
    for (int k = 0; k < (block.mixed ? MixedKernel.RANK : 1); k++) {
      modes.expand(lanes, block.childFields, k, byMode.re);
      if (block.mixed) {
        Arrays.fill(byMode.im, 0);
      } else {
        modes.expand(lanes, block.childFields, 1, byMode.im);
      }
      for (int lane = 0; lane < width; lane++) {
        for (int r = 0; r < modes.width; r++) {
          byLeaf[k].re[lane * modes.width + r] = block.weight[lane] * byMode.re[r * width + lane];
          byLeaf[k].im[lane * modes.width + r] = block.weight[lane] * byMode.im[r * width + lane];
        }
      }
    }
  }

  private void integrate(FramePanel panel, ComplexArray integrand, ComplexArray sum, int width) {
    lanes.addProduct(1, panel.weights(), 1, NODES, integrand.re, width, sum.re, width);
    lanes.addProduct(1, panel.weights(), 1, NODES, integrand.im, width, sum.im, width);
  }

  private static void collect(LeafBlock block, ComplexArray lanes, ComplexArray sums, int point) {
    double re = 0;
    double im = 0;
    for (int lane = 0; lane < block.count; lane++) {
      re += block.weight[lane] * lanes.re[lane];
      im += block.weight[lane] * lanes.im[lane];
    }
    sums.re[point] += re;
    sums.im[point] += im;
    lanes.clear();
  }

  /** Returns a sample of the leaves, drawn by the size of their terms in G1 at an output point. */
  public LeafSample sample(int point) {
    return samples[point];
  }

  /** Returns G1 at an output point. */
  public Complex g1(int point) {
    return pairs.get(point).divide(frames.get(point).amplitude());
  }

  /** Returns G2's cubic term at an output point. */
  public Complex cubic(int point) {
    return triples
        .get(point)
        .multiply(OrderedIntegrals.CUBIC)
        .divide(frames.get(point).amplitude());
  }

  /** Returns the kernel at an output point. The pass must have had a basis. */
  public Modes modes(int point) {
    ModeBasis modes = Objects.requireNonNull(basis);
    return new Modes(factors[point], modes.functions, modes.rank, modes.width);
  }
}
