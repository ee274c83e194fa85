package org.quantumstar.bench.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The studies that {@code quantumstar reproduce} can run, in the order of the summary. */
public enum NamedStudy {
  ALIGNED(new AlignedStudy(), "Exact and approximate amplitudes through a revival."),
  SCALING(new ScalingStudy(), "Errors of order 1/d, 1/d^2 and 1/d^3 on the aligned star."),
  HORIZONS(new HorizonsStudy(), "How long each level lasts, against d."),
  STATIC(new StaticStudy(), "An inhomogeneous static star, where G1 falls behind L0 late."),
  DRIVEN(new DrivenStudy(), "One fully driven star, with true and estimated errors."),
  ENSEMBLE(new EnsembleStudy(), "Errors against d over eight nested driven ensembles."),
  BASELINE(new BaselineStudy(), "Gaussian messages against influence matrices: size, d and g."),
  CROSSOVER(new CrossoverStudy(), "Where Gaussian messages overtake each bond, and hybrid's rule."),
  DISORDER(new DisorderStudy(), "Horizons over four kinds of random bath, with error bars."),
  TREES(new TreesStudy(), "Error against cost for Gaussian, im and hybrid messages on trees."),
  LOOPS(new LoopsStudy(), "On graphs: the error against the degree and the range of loops kept."),
  DEPHASING(new DephasingStudy(), "How dephasing moves G1's horizon and the bond that im needs."),
  ZEROS(new ZerosStudy(), "How accuracy is lost near a zero, against d."),
  REACH(new ReachStudy(), "Cost and error from 4 to 100,000 different driven spins."),
  TRUST(new TrustStudy(), "Every approximate method's verdicts, against exact values.");

  /** The word that stands for every study. */
  public static final String ALL = "all";

  @SuppressWarnings("ImmutableEnumChecker") // A study has no state.
  private final Study study;

  private final String about;

  NamedStudy(Study study, String about) {
    this.study = study;
    this.about = about;
  }

  /** Returns the name that the command line and the files use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns a few words for the help. */
  public String about() {
    return about;
  }

  /** Returns the study itself. */
  public Study study() {
    return study;
  }

  /** Returns every study's label, in order. */
  public static List<String> labels() {
    return Stream.of(values()).map(NamedStudy::label).toList();
  }

  /**
   * Returns the named studies, each once and in their own order.
   *
   * @throws IllegalArgumentException for a name that is neither a study's nor {@link #ALL}
   */
  public static List<NamedStudy> named(List<String> wanted) {
    for (String name : wanted) {
      if (!name.equals(ALL) && !labels().contains(name)) {
        throw new IllegalArgumentException(
            "unknown study '%s' (the studies are %s, or %s)"
                .formatted(name, String.join(", ", labels()), ALL));
      }
    }
    return Stream.of(values())
        .filter(study -> wanted.contains(ALL) || wanted.contains(study.label()))
        .toList();
  }
}
