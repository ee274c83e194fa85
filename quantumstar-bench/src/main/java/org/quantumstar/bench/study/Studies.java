package org.quantumstar.bench.study;

import java.util.List;

/** The list of the studies that {@code quantumstar reproduce} can run. */
public final class Studies {
  /** The name that stands for every study. */
  public static final String ALL = "all";

  /** A study, the name that the command line and its files use, and a few words for the help. */
  public record NamedStudy(String name, String about, Study study) {}

  /** Every study, in the order of the summary. */
  public static final List<NamedStudy> STUDIES =
      List.of(
          new NamedStudy(
              "aligned", "Exact and approximate amplitudes through a revival.", new AlignedStudy()),
          new NamedStudy(
              "scaling",
              "Errors of order 1/d, 1/d^2 and 1/d^3 on the aligned star.",
              new ScalingStudy()),
          new NamedStudy("horizons", "How long each level lasts, against d.", new HorizonsStudy()),
          new NamedStudy(
              "static",
              "An inhomogeneous static star, where G1 falls behind L0 late.",
              new StaticStudy()),
          new NamedStudy(
              "driven",
              "One fully driven star, with true and estimated errors.",
              new DrivenStudy()),
          new NamedStudy(
              "ensemble",
              "Errors against d over eight nested driven ensembles.",
              new EnsembleStudy()),
          new NamedStudy(
              "baseline",
              "Gaussian messages against influence matrices: size, d and g.",
              new BaselineStudy()),
          new NamedStudy(
              "crossover",
              "Where Gaussian messages overtake each bond, and hybrid's rule.",
              new CrossoverStudy()),
          new NamedStudy(
              "disorder",
              "Horizons over four kinds of random bath, with error bars.",
              new DisorderStudy()),
          new NamedStudy(
              "trees",
              "Error against cost for Gaussian, im and hybrid messages on trees.",
              new TreesStudy()),
          new NamedStudy("zeros", "How accuracy is lost near a zero, against d.", new ZerosStudy()),
          new NamedStudy(
              "reach",
              "Cost and error from 4 to 100,000 different driven spins.",
              new ReachStudy()));

  private Studies() {}

  /** Returns every study's name, in order. */
  public static List<String> names() {
    return STUDIES.stream().map(NamedStudy::name).toList();
  }

  /**
   * Returns the named studies, each once and in their own order.
   *
   * @throws IllegalArgumentException for a name that is neither a study's nor {@link #ALL}
   */
  public static List<NamedStudy> named(List<String> wanted) {
    for (String name : wanted) {
      if (!name.equals(ALL) && !names().contains(name)) {
        throw new IllegalArgumentException(
            "unknown study '%s' (the studies are %s, or %s)"
                .formatted(name, String.join(", ", names()), ALL));
      }
    }
    return STUDIES.stream()
        .filter(study -> wanted.contains(ALL) || wanted.contains(study.name()))
        .toList();
  }
}
