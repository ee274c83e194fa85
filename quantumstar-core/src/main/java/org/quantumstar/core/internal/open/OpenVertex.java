package org.quantumstar.core.internal.open;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.bath.SecondPass;
import org.quantumstar.core.internal.diagrams.BeyondG2Estimate;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.KernelCompression;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.diagrams.Pairings;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.WeakFrame;

/**
 * The corrections G1 and G2 of one spin at one final time, in its weak frame. The root of a star
 * and every inner spin of a tree are solved by this.
 *
 * <p>G1 and the cubic term of G2 are sums over the children. The rest of G2 is the {@link Pairings}
 * of their summed kernel. Few leaves are taken one by one, by {@link #ofLeaves}. Many are summed in
 * a {@link SecondPass} and taken by {@link #ofSums}, and samples of them then serve the error
 * estimate.
 */
public final class OpenVertex {
  private final List<LeafContribution> ofSolved;
  private final @Nullable Kernel compressed;
  private final Pairings pairings;
  private final Complex g1;
  private final Complex g2;

  private OpenVertex(
      Lanes lanes,
      WeakFrame frame,
      Modes leaves,
      Complex leafG1,
      Complex leafCubic,
      SolvedChildren solved) {
    int panels = frame.panels().size();
    boolean onlyLeaves = solved.kernel().rank() == 0;
    if (solved.compression() == 0) {
      compressed = null;
    } else if (onlyLeaves) {
      compressed = KernelCompression.of(lanes, leaves, solved.compression());
    } else {
      compressed =
          Kernel.of(leaves).plus(solved.kernel()).compressed(lanes, panels, solved.compression());
    }
    ofSolved = ThirdCumulant.contributions(solved.cumulants(), lanes, frame);
    pairings =
        new Pairings(lanes, frame, compressed == null ? leaves : compressed.inLanes(lanes, panels));
    // The leaves' own G1 is exact, where that of a compressed kernel is not.
    g1 = onlyLeaves ? leafG1 : pairings.g1();
    g2 = leafCubic.add(total(ofSolved, LeafContribution::cubic)).add(pairings.connected());
  }

  /** Solves the vertex from leaves that were solved one by one in its frame. */
  public static OpenVertex ofLeaves(
      Lanes lanes, WeakFrame frame, LeafTerms leaves, SolvedChildren solved) {
    List<LeafContribution> each = leaves.contributions();
    return new OpenVertex(
        lanes,
        frame,
        leaves.modes(),
        total(each, LeafContribution::g1),
        total(each, LeafContribution::cubic),
        solved);
  }

  /** Solves the vertex from one of the final times of a pass that had a basis of modes. */
  public static OpenVertex ofSums(
      Lanes lanes, WeakFrame frame, SecondPass sums, int point, SolvedChildren solved) {
    return new OpenVertex(
        lanes, frame, sums.modes(point), sums.g1(point), sums.cubic(point), solved);
  }

  private static Complex total(
      List<LeafContribution> children, Function<LeafContribution, Complex> term) {
    return children.stream()
        .map(child -> term.apply(child).multiply(child.weight()))
        .reduce(Complex.ZERO, Complex::add);
  }

  public Complex g1() {
    return g1;
  }

  public Complex g2() {
    return g2;
  }

  public Pairings pairings() {
    return pairings;
  }

  /** Returns the kernel of all children. It must have been compressed. */
  public Kernel kernel() {
    return Objects.requireNonNull(compressed);
  }

  /**
   * Returns the contributions of all children, given those of the leaves or of a weighted sample of
   * them.
   */
  public List<LeafContribution> contributions(List<LeafContribution> leaves) {
    return Stream.concat(leaves.stream(), ofSolved.stream()).toList();
  }

  /** Estimates all that lies beyond G2, from the same leaves. */
  public double beyondG2(List<LeafContribution> leaves) {
    return BeyondG2Estimate.of(contributions(leaves), pairings);
  }
}
