package org.quantumstar.core.hierarchy;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.weak.Pairings;
import org.quantumstar.core.internal.weak.Remainder;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * G1, G2 and the remainder of some weighted leaves, on one grid.
 *
 * @param scatter how far G2 may be from the whole bath's, if the leaves are a sample of it
 */
record SampledTerms(Complex first, Complex second, double remainder, double scatter) {
  /** Solves the leaves. Without {@code paired}, only G1 is meaningful. */
  static SampledTerms of(
      Star star, MeanField mean, WeakFrame frame, List<Leaf> leaves, boolean paired) {
    LeafTerms terms = LeafTerms.of(leaves, star.correctionPass(), frame, mean.moment(), paired);
    Pairings pairings = new Pairings(star.lanes(), frame, terms.modes());
    Complex first = Complex.ZERO;
    Complex second = pairings.connected();
    double variance = 0;
    for (int k = 0; k < leaves.size(); k++) {
      Share share = terms.shares().get(k);
      Complex cubic = share.cubic().multiply(share.weight());
      first = first.add(share.first().multiply(share.weight()));
      second = second.add(cubic);
      variance += cubic.abs() * cubic.abs() * (1 - leaves.get(k).chance());
    }
    double scatter = 2 * Math.sqrt(variance) + pairings.envelope() / 2;
    return new SampledTerms(first, second, Remainder.of(terms.shares(), pairings), scatter);
  }

  /** Returns what the error of G1 may be, by this sample. */
  double pastFirst() {
    return second.abs() + scatter + remainder;
  }
}
