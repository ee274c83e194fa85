package org.quantumstar.core.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.bath.Leaf;
import org.quantumstar.core.internal.bath.LeafTerms;
import org.quantumstar.core.internal.bath.Sample;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.Pairings;
import org.quantumstar.core.internal.weak.Remainder;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * G1, G2 and the remainder at one final time, from a {@link Sample} of the leaves. For a small bath
 * that is the answer. For a large one it gives the estimates, and the grid for a pass over all.
 *
 * @param parts how finely each panel must be cut for the wanted orders
 * @param whole whether every leaf that matters is in the sample
 */
record Survey(Term first, Term second, double remainder, List<Integer> parts, boolean whole) {
  /** However loose the tolerance, a term is computed to this share of itself. */
  private static final double RELATIVE = 2e-5;

  private static final int MOST_HALVINGS = 4;

  /** A G2 that is only an estimate gets fewer leaves once they come to so many times panels. */
  private static final int COARSE_WORK = 1 << 15;

  private static final int FEWEST_LEAVES = 12;

  /** The sums on one grid, and the envelope of the pairings. */
  private record Sums(List<Share> shares, Complex first, Complex second, double pairings) {}

  /** Returns the number of panels on which the hub's mean field was solved. */
  static int panels(MeanField mean) {
    return Arrays.stream(mean.path().parts()).sum();
  }

  /** Returns the number of leaves that the survey takes. */
  static int size(MeanField mean, int order) {
    int coarse = Math.max(FEWEST_LEAVES, Math.min(Sample.SIZE, COARSE_WORK / panels(mean)));
    return Math.min(mean.leaves().sample().available(), order == 2 ? Sample.SIZE : coarse);
  }

  /** Returns about the memory that the survey needs. */
  static double bytes(MeanField mean, int order) {
    int modes = order == 2 ? 2 * size(mean, order) : size(mean, order);
    return 2.0 * panels(mean) * WeakFrame.PANEL_BYTES + 2 * Modes.bytes(panels(mean), modes + 8);
  }

  /** Halves the panels until the terms up to an order no longer change. */
  static Survey of(Star star, MeanField mean, int order) {
    Sample sample = mean.leaves().sample();
    int[] parts = mean.path().parts();
    if (mean.lost()) {
      return new Survey(Term.UNKNOWN, Term.UNKNOWN, Double.POSITIVE_INFINITY, List.of(), true);
    }
    List<Leaf> leaves = sample.pick(size(mean, order));
    if (leaves.isEmpty()) {
      return new Survey(
          Term.of(Complex.ZERO, 0, 0), Term.of(Complex.ZERO, 0, 0), 0, List.of(), true);
    }
    boolean whole = leaves.size() == sample.available();
    Sums coarse = sums(star, mean, leaves, parts, true);
    double norm = Math.pow(mean.path().end().modulus(), 2);
    double rounding = 1e-14 * sample.strength() / norm;
    double firstAllowed = allowed(star, coarse.first) + rounding;
    double secondAllowed = allowed(star, coarse.second) + rounding * (1 + sample.strength()) / norm;

    Sums fine = coarse;
    double firstChange = 0;
    double secondChange = 0;
    for (int round = 0; order > 0 && round < MOST_HALVINGS; round++) {
      int[] finer = Arrays.stream(parts).map(count -> 2 * count).toArray();
      if (Arrays.stream(finer).sum() > Limits.PANELS) {
        break;
      }
      Sums before = fine;
      fine = sums(star, mean, leaves, finer, order == 2);
      firstChange = fine.first.subtract(before.first).abs();
      secondChange = order == 2 ? fine.second.subtract(before.second).abs() : 0;
      if (!(firstChange > firstAllowed || secondChange > secondAllowed)) {
        break;
      }
      parts = finer;
    }
    boolean firstSampled = !whole && order < 1;
    boolean secondSampled = !whole && order < 2;
    return new Survey(
        Term.of(
            fine.first,
            firstSampled ? 2 * spread(leaves, coarse, Share::first) : firstChange,
            leaves.size()),
        Term.of(
            order == 2 ? fine.second : coarse.second,
            secondSampled
                ? 2 * spread(leaves, coarse, Share::cubic) + coarse.pairings / 2
                : secondChange,
            leaves.size()),
        Remainder.of(coarse.shares, coarse.pairings),
        Arrays.stream(parts).boxed().toList(),
        whole);
  }

  private static double allowed(Star star, Complex term) {
    return Math.min(star.tolerance / 4, RELATIVE * term.abs());
  }

  private static Sums sums(
      Star star, MeanField mean, List<Leaf> leaves, int[] parts, boolean paired) {
    WeakFrame frame = star.hubFrame(mean.field(), parts, mean.moment());
    LeafTerms terms = LeafTerms.of(leaves, star.correctionPass(), frame, mean.moment(), paired);
    Pairings pairings = new Pairings(star.lanes(), frame, terms.modes());
    Complex first = Complex.ZERO;
    Complex second = pairings.connected();
    for (Share share : terms.shares()) {
      first = first.add(share.first().multiply(share.weight()));
      second = second.add(share.cubic().multiply(share.weight()));
    }
    return new Sums(terms.shares(), first, second, pairings.envelope());
  }

  /** Returns the standard error of a sum over the sample. */
  private static double spread(List<Leaf> leaves, Sums sums, Function<Share, Complex> term) {
    double variance = 0;
    for (int k = 0; k < leaves.size(); k++) {
      Share share = sums.shares.get(k);
      double weighted = share.weight() * term.apply(share).abs();
      variance += weighted * weighted * (1 - leaves.get(k).chance());
    }
    return Math.sqrt(variance);
  }
}
