package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.CouplingAxis;

/**
 * Rough floating-point operations and bytes, per slice, of the chains that some spins send to their
 * parent. The coefficients are empirical. They decide where refinement stops, and enter no error
 * estimate.
 *
 * @param retained the parent's 2S + 1
 * @param line the largest bond of one spin's exact influence
 * @param oneAxis whether the spins act on the parent along one {@link CouplingAxis}
 */
public record CostModel(Contour contour, int retained, int line, boolean oneAxis) {
  /** The widest exact influence of a spin ½. A wider leaf is made canonical and zipped up. */
  static final int NARROW_LINE = 4;

  /** The bond at which refinement starts. */
  static final int FIRST_CHI = 4;

  /**
   * The operations that one spin may take on one slice, at the first bond. Past this, a first
   * estimate takes minutes.
   */
  private static final double MOST_PER_SLICE = 2e9;

  /** Returns the costs of some groups of one parent's children, as if all were like the largest. */
  public static CostModel of(
      SpinSystem system, Contour contour, Site parent, List<Siblings> groups, boolean oneAxis) {
    boolean squared = contour == Contour.FOLDED || system.features().contains(Feature.MIXED_STATES);
    int line = squared ? 4 : 2;
    for (Siblings siblings : groups) {
      if (!siblings.areSpinHalves()) {
        line =
            Math.max(
                line,
                siblings
                    .distinct()
                    .mapToInt(
                        site ->
                            site.dimension()
                                * (contour == Contour.FOLDED ? site.dimension() : Gates.rank(site)))
                    .max()
                    .orElse(0));
      }
    }
    return new CostModel(contour, parent.dimension(), line, oneAxis);
  }

  /** Returns the largest bond that a truncation can leave to the chain of a number of spins. */
  public int bond(int chi, double spins) {
    return (int) Math.min(chi, Math.pow(line, spins));
  }

  /** Returns the operations of some products with one leaf, and some with a wide chain. */
  public double work(double bond, double absorbed, double merges) {
    double narrow = sweep(bond * Math.min(line, NARROW_LINE));
    double each = line <= NARROW_LINE ? narrow : narrow * line / NARROW_LINE + sweep(line);
    return each * absorbed + merges * (narrow + 500 * numbers() * Math.pow(bond, 4));
  }

  /** Returns the operations of eliminating one inner spin, whose children's chain has a bond. */
  public double relay(double bond) {
    return sweep(bond * line);
  }

  /** Returns the operations of compressing a chain with an exact factor R. */
  private double sweep(double bond) {
    double half = bond / 2;
    return 5e4 * gateEntries() + components() * (8e3 * half * half + 500 * half * half * half);
  }

  /** Returns the bytes of one chain. */
  public double chain(double bond) {
    return 500 + 64 * numbers() * bond * bond;
  }

  /** Returns the bytes that a wide leaf's exact and canonical chains take. */
  public double leaf() {
    return line <= NARROW_LINE ? 0 : 3 * chain(line);
  }

  /** Returns the bytes of the factor R in a product with one spin, or with a wide chain. */
  public double factor(double bond, double spins, boolean wide) {
    double full = Math.min(bond * bond, Math.pow(line, spins));
    return 16
        * Math.max(bond * bond * line * Math.min(line, NARROW_LINE), wide ? 2 * bond * full : 0);
  }

  /**
   * Returns why these spins are too large for chains, if they are.
   *
   * @param inner whether they have children
   */
  public Optional<String> obstacle(Site parent, boolean inner) {
    // A gate is formed in full, even where the chains keep only its diagonal.
    CostModel full = new CostModel(contour, retained, line, false);
    double work = inner ? full.relay(FIRST_CHI) : full.work(FIRST_CHI, 1, 0);
    if (work <= MOST_PER_SLICE) {
      return Optional.empty();
    }
    int levels = contour.levels(retained);
    return Optional.of(
        "its spins have too many levels: %s %s needs tensors of %d by %d by %d, at about %s operations a slice even for the narrowest bond; the limit is %s"
            .formatted(
                inner ? "an inner spin below" : "a leaf of",
                ErrorText.quote(parent.name()),
                inner ? FIRST_CHI * line : line,
                (long) levels * levels,
                inner ? FIRST_CHI * line : line,
                String.format(Locale.ROOT, "%.0e", work),
                String.format(Locale.ROOT, "%.0e", MOST_PER_SLICE)));
  }

  /** Returns the entries of a gate, relative to those for a parent of spin ½. */
  private double gateEntries() {
    return Math.pow((double) contour.levels(retained) / contour.levels(2), 2);
  }

  /** Returns the components of a slice, relative to those for a parent of spin ½ with no axis. */
  private double components() {
    return oneAxis ? gateEntries() / contour.levels(retained) : gateEntries();
  }

  /** For a spin ½, a folded slice has 16 real components, where an open one has 4 complex ones. */
  private double numbers() {
    return components() * (contour == Contour.FOLDED ? 2 : 1);
  }
}
