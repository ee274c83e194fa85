package org.quantumstar.bench.study;

import java.util.List;

/** The studies that there are. */
public final class Studies {
  /** The name that stands for every study. */
  public static final String ALL = "all";

  private static final List<Study> STUDIES =
      List.of(
          new AlignedStudy(),
          new ScalingStudy(),
          new HorizonsStudy(),
          new StaticStudy(),
          new DrivenStudy(),
          new EnsembleStudy(),
          new BaselineStudy(),
          new CrossoverStudy(),
          new DisorderStudy(),
          new TreesStudy(),
          new ZerosStudy(),
          new ReachStudy());

  private Studies() {}

  /** Returns every study's name, in order. */
  static List<String> names() {
    return STUDIES.stream().map(Study::name).toList();
  }

  /**
   * Returns the named studies, each once and in their own order.
   *
   * @throws IllegalArgumentException for a name that is neither a study's nor {@link #ALL}
   */
  public static List<Study> named(List<String> wanted) {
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
