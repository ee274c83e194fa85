package org.quantumstar.core.internal.star;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.open.OpenVertex;
import org.quantumstar.core.internal.open.SolvedChildren;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * G1, G2 and the estimate of what lies beyond, from a weighted sample of a star's leaves.
 *
 * @param scatter how far this G2 may be from the whole bath's: two standard errors of the cubic
 *     term, and half of the pairings
 */
record SampledTerms(Complex g1, Complex g2, double remainder, double scatter) {
  /**
   * The relative error to which the many modes of general leaves are compressed. Their G2 is only
   * an estimate.
   */
  private static final double COMPRESSION = 1e-3;

  /** Solves the leaves. Without {@code paired}, only G1 is meaningful. */
  static SampledTerms of(
      Vertex star, MeanField mean, WeakFrame frame, List<Leaf> leaves, boolean paired) {
    LeafTerms terms = LeafTerms.of(leaves, star.correctionPass(), frame, mean.position(), paired);
    SolvedChildren none =
        star.bath.generalLevels() > 0
            ? new SolvedChildren(Kernel.NONE, null, COMPRESSION)
            : SolvedChildren.NONE;
    OpenVertex vertex = OpenVertex.ofLeaves(star.lanes(), frame, terms, none);
    double variance = 0;
    for (int k = 0; k < leaves.size(); k++) {
      LeafContribution leaf = terms.contributions().get(k);
      variance += Math.pow(leaf.weight() * leaf.cubic().abs(), 2) * (1 - leaves.get(k).chance());
    }
    double scatter = 2 * Math.sqrt(variance) + vertex.pairings().envelope() / 2;
    return new SampledTerms(
        vertex.g1(), vertex.g2(), vertex.beyondG2(terms.contributions()), scatter);
  }

  /** Returns what the error of G1 may be, by this sample. */
  double beyondG1() {
    return g2.abs() + scatter + remainder;
  }
}
