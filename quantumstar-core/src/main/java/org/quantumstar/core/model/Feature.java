package org.quantumstar.core.model;

import java.util.Set;
import java.util.function.Function;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * Something that a model may use, and that a solver must know about to get it right. A solver
 * declares the features that it knows, and is refused for a model that has any other.
 *
 * <p>Later releases add features. This class is therefore no enum, and has no list of all its
 * values: a solver cannot declare a feature that did not exist when it was written.
 */
public final class Feature {
  /** Some spin does not hang from the root, so the model is a tree and not a star. */
  public static final Feature SUBTREES =
      new Feature("subtrees", site -> "the model is not a star, as %s does not hang from the root");

  /** Some spin starts with a polarization below 1. */
  public static final Feature MIXED_STATES =
      new Feature("mixed states", site -> "%s is in a mixed state");

  /** Some field or coupling depends on time. */
  public static final Feature DRIVES =
      new Feature(
          "drives",
          site ->
              (site.hasDrivenField() ? "the field" : "the coupling") + " of %s depends on time");

  /** Some spin has kicks. */
  public static final Feature KICKS = new Feature("kicks", site -> "%s is kicked");

  /** Some spin is larger than ½. */
  public static final Feature HIGHER_SPINS =
      new Feature(
          "higher spins",
          site -> "%s has the spin " + ErrorText.half((site.dimension() - 1) / 2.0));

  /** Some spin has a term SᵀQS. */
  public static final Feature QUADRATIC_TERMS =
      new Feature("quadratic terms", site -> "%s has a quadratic term");

  /** Two of some spin's levels are named as a qubit: see {@link Site#qubitLevels}. */
  public static final Feature QUBIT_LEVELS =
      new Feature("qubit levels", site -> "%s is a qubit among its other levels");

  /** The couplings form a loop, so there are {@link SpinSystem#furtherBonds}. */
  public static final Feature LOOPS = new Feature("loops", site -> "the bonds of %s form loops");

  /** Some spin has a {@link PulseSequence}. */
  public static final Feature SEQUENCES =
      new Feature("sequences", site -> "%s has a sequence, whose pulses move with the output time");

  /**
   * Some spin has {@linkplain SiteValues#jumpOperators jump operators}, so the evolution is not
   * unitary.
   */
  public static final Feature JUMPS = new Feature("jumps", site -> "%s relaxes or dephases");

  /** What a star of spins ½ under unitary evolution can have. This set never grows. */
  public static final Set<Feature> OF_STARS = Set.of(MIXED_STATES, DRIVES, KICKS);

  /** What a tree of spins ½ under unitary evolution can have. This set never grows. */
  public static final Set<Feature> OF_TREES = Set.of(SUBTREES, MIXED_STATES, DRIVES, KICKS);

  private final String name;
  private final Function<Site, String> clause;

  private Feature(String name, Function<Site, String> clause) {
    this.name = name;
    this.clause = clause;
  }

  /** Says that a site has this feature, as in "'proton' is kicked". */
  public String describe(Site site) {
    return clause.apply(site).replace("%s", ErrorText.quote(site.name()));
  }

  /** Returns the feature's name in words. */
  @Override
  public String toString() {
    return name;
  }
}
