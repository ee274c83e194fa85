package org.quantumstar.core.internal.star;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * A first look at the corrections at one final time, on a {@link LeafSample} of the leaves. For a
 * small bath that is the answer. For a large one it finds the grid for a pass over all.
 *
 * @param terms the sample's own
 * @param sampled the same with their sampling error; null if every leaf that matters was taken
 * @param parts how finely each panel must be cut for the wanted orders
 */
record SampledCorrections(
    CorrectionTerms terms, @Nullable SampledTerms sampled, List<Integer> parts) {
  /** However loose the tolerance, a term is computed to this share of itself. */
  private static final double RELATIVE = 2e-5;

  private static final int MOST_HALVINGS = 4;

  /** A G2 that is only an estimate gets fewer leaves once they come to so many times panels. */
  private static final int COARSE_WORK = 1 << 15;

  private static final int FEWEST_LEAVES = 12;

  /** Returns the number of panels on which the root's mean field was solved. */
  static int panels(MeanField mean) {
    return Arrays.stream(mean.path().parts()).sum();
  }

  /** Returns the number of leaves that a sample may have. */
  static int size(Vertex star, MeanField mean, int order) {
    return size(star, panels(mean), mean.leaves().sample().available(), order);
  }

  static int size(Vertex star, int panels, long available, int order) {
    int coarse = Math.max(FEWEST_LEAVES, Math.min(LeafSample.SIZE, COARSE_WORK / panels));
    // The work goes with the square of the number of modes, of which a mixed leaf has three.
    int affordable = (order == 2 ? LeafSample.SIZE : coarse) / star.bath.leafRank();
    return (int) Math.min(available, Math.max(FEWEST_LEAVES, affordable));
  }

  /** Returns about the memory that a sample needs. */
  static double bytes(Vertex star, MeanField mean, int order) {
    return bytes(star, panels(mean), size(star, mean, order), order);
  }

  static double bytes(Vertex star, int panels, int leaves, int order) {
    int modes = (order == 2 ? 2 : 1) * leaves * star.bath.leafRank();
    return 2.0 * panels * WeakFrame.PANEL_BYTES + 2 * Modes.bytes(panels, modes + 8);
  }

  /** Halves the panels until the terms up to an order no longer change. */
  static SampledCorrections of(Vertex star, MeanField mean, int order) {
    LeafSample sample = mean.leaves().sample();
    int[] parts = mean.path().parts();
    List<Leaf> leaves = sample.pick(size(star, mean, order));
    if (mean.atPole() || leaves.isEmpty()) {
      return new SampledCorrections(
          mean.atPole() ? CorrectionTerms.UNKNOWN : CorrectionTerms.NONE, null, List.of());
    }
    SampledTerms coarse = SampledTerms.of(star, mean, frame(star, mean, parts), leaves, true);
    double norm = Math.pow(star.divisor(mean.path(), mean.position()), 2);
    double rounding = 1e-14 * sample.strength() / norm;
    double g1Allowed = allowed(star, coarse.g1()) + rounding;
    double g2Allowed = allowed(star, coarse.g2()) + rounding * (1 + sample.strength()) / norm;

    SampledTerms fine = coarse;
    double g1Change = 0;
    double g2Change = 0;
    for (int round = 0; order > 0 && round < MOST_HALVINGS; round++) {
      int[] finer = Arrays.stream(parts).map(count -> 2 * count).toArray();
      if (Arrays.stream(finer).sum() > Limits.PANELS) {
        break;
      }
      SampledTerms before = fine;
      fine = SampledTerms.of(star, mean, frame(star, mean, finer), leaves, order == 2);
      g1Change = fine.g1().subtract(before.g1()).abs();
      g2Change = order == 2 ? fine.g2().subtract(before.g2()).abs() : 0;
      if (!(g1Change > g1Allowed || g2Change > g2Allowed)) {
        break;
      }
      parts = finer;
    }
    CorrectionTerms terms =
        new CorrectionTerms(
            Correction.of(fine.g1(), g1Change, leaves.size()),
            Correction.of((order == 2 ? fine : coarse).g2(), g2Change, leaves.size()),
            coarse.remainder());
    boolean whole = leaves.size() == sample.available();
    return new SampledCorrections(
        terms, whole ? null : coarse, Arrays.stream(parts).boxed().toList());
  }

  private static WeakFrame frame(Vertex star, MeanField mean, int[] parts) {
    return star.frame(mean.field(), parts, mean.position());
  }

  private static double allowed(Vertex star, Complex term) {
    return Math.min(star.tolerances.total() / 4, RELATIVE * term.abs());
  }
}
