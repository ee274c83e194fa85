package org.quantumstar.trees.internal.plan;

import java.util.List;
import java.util.Locale;
import org.quantumstar.trees.internal.gaussian.KnownMoments;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.EdgeProfile;
import org.quantumstar.trees.message.SelectionRule;

/**
 * Chooses by accumulated coupling. Gaussian messages are far cheaper than influence matrices, so an
 * entry keeps them unless their predicted error is over its share of the target.
 *
 * <p>With R = ∫|K|dt for an edge that has n siblings, G2 errs by about R⁴ (1 + n R²)/300 per edge.
 * Above an influence matrix the third cumulant is not known, and the error is about R³/50.
 */
public final class CouplingRule implements SelectionRule {

  /** Empirical. It only guides the first choice, which is revised if the estimate is too large. */
  private static final double QUARTIC_DIVISOR = 300;

  /** With more distinct spins than this, influence matrices take too long to be chosen. */
  private static final double MOST_MATRICES = 2e4;

  /** From so many slices on, a conversion from im costs more than an influence matrix saves. */
  private static final int MOST_CONVERTED_SLICES = 32;

  /**
   * A mixed tree is walked on finer slices than {@code im} needs, and converts its messages. So on
   * the open contour it is faster only if many distinct spins send Gaussian messages: this many for
   * each spin that needs an influence matrix, plus {@link #SPARED_AT_LEAST} to pay for the
   * conversions. The study {@code trees} checks both numbers.
   */
  private static final double SPARED_PER_MATRIX = 8;

  private static final double SPARED_AT_LEAST = 250;

  /**
   * On the closed contour, most time goes into multiplying the influence matrices of siblings. So a
   * mixed tree is faster as soon as this many distinct edges are Gaussian.
   */
  private static final double SPARED_IF_CLOSED = 16;

  /** Takes influence matrices throughout, if a mixed tree would be slower than that. */
  @Override
  public List<Choice> reconsider(List<EdgeProfile> edges, List<Choice> choices) {
    String im = BuiltIn.IM.name();
    double matrices = 0;
    double spared = 0;
    for (int k = 0; k < edges.size(); k++) {
      EdgeProfile some = edges.get(k);
      boolean slow =
          choices.get(k).message().type().equals(im)
              || (!some.isClosed() && some.typesBelow().contains(im));
      matrices += slow ? some.distinct() : 0;
      spared += slow ? 0 : some.distinct();
    }
    if (matrices == 0
        || matrices + spared > MOST_MATRICES
        || spared
            >= (edges.get(0).isClosed()
                ? SPARED_IF_CLOSED
                : SPARED_PER_MATRIX * matrices + SPARED_AT_LEAST)) {
      return choices;
    }
    Choice uniform =
        Choice.of(im, "other edges need im, and too few are weak for a mixed tree to be faster");
    return choices.stream()
        .map(choice -> choice.message().type().equals(im) ? choice : uniform)
        .toList();
  }

  @Override
  public Choice choose(EdgeProfile edges) {
    String gaussian = BuiltIn.GAUSSIAN.name();
    String im = BuiltIn.IM.name();
    boolean aboveMatrix = edges.typesBelow().contains(im);
    double error =
        edges.count()
            * edges.samples().stream()
                .mapToDouble(edge -> error(edge, aboveMatrix))
                .average()
                .orElse(0);
    String facts =
        String.format(
            Locale.ROOT,
            "accumulated coupling up to %.2g; Gaussian messages should err by %.1e, %s their share %.1e of the target",
            edges.samples().stream().mapToDouble(EdgeProfile.Sample::reach).max().orElse(0),
            error,
            error > edges.allowedError() ? "over" : "within",
            edges.allowedError());
    if (edges.distinct() > MOST_MATRICES) {
      return Choice.of(gaussian, facts + "; there are too many distinct spins for im");
    }
    if (aboveMatrix && error <= edges.allowedError() && edges.slices() > MOST_CONVERTED_SLICES) {
      return Choice.of(im, "a conversion from im would be slow over " + edges.slices() + " slices");
    }
    if (error > edges.allowedError()) {
      return Choice.of(im, facts);
    }
    return error > 0 ? Choice.of(gaussian, facts).orElse(im, error) : Choice.of(gaussian, facts);
  }

  private static double error(EdgeProfile.Sample edge, boolean aboveMatrix) {
    double accumulated = edge.reach();
    return aboveMatrix
        ? Math.pow(accumulated, 3) / KnownMoments.CUBIC_DIVISOR
        : Math.pow(accumulated, 4)
            * (1 + edge.siblings() * accumulated * accumulated)
            / QUARTIC_DIVISOR;
  }

  /** Returns whether a tree of so many distinct spins can have enough to spare for a mixed tree. */
  public static boolean mayMix(double distinct, boolean closed) {
    return distinct > (closed ? SPARED_IF_CLOSED : SPARED_AT_LEAST);
  }
}
