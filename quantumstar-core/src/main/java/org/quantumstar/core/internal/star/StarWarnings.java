package org.quantumstar.core.internal.star;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/** What a user should know about the hierarchy's rows, beyond their verdicts. */
public final class StarWarnings {
  /** An amplitude that stays above this is never taken to be near a zero. */
  private static final double LARGEST_THRESHOLD = 0.25;

  private StarWarnings() {}

  public static List<String> of(
      Vertex star, RootPhase rootPhase, Collection<StarSeries> series, List<Row> rows) {
    List<StarSeries> regular = series.stream().filter(one -> !one.small()).toList();
    List<String> warnings = new ArrayList<>();
    rootPhase
        .firstAmbiguity(threshold(series))
        .filter(time -> rows.stream().anyMatch(r -> r.time() > time && r.status() == Status.OK))
        .ifPresent(
            time ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "a weak amplitude comes near zero at about t = %.4g; past such a place, the"
                            + " hierarchy's phase may be off by whole turns of 2 pi",
                        time)));
    double numerical = regular.stream().mapToDouble(StarSeries::numerical).max().orElse(0);
    if (numerical > star.tolerances.total()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "rounding may leave the hierarchy a numerical error of %.1e, which is over the tolerance",
              numerical));
    }
    return warnings;
  }

  /**
   * Returns a modulus such that the corrections can carry a smaller amplitude to the other side of
   * zero.
   */
  private static double threshold(Collection<StarSeries> series) {
    // Near a zero, G1 still tells their size for as long as the series converges.
    double g1 =
        series.stream()
            .filter(one -> !one.small() || one.corrections().remainder() < 1)
            .mapToDouble(one -> one.corrections().g1().value().abs())
            .max()
            .orElse(0);
    return Math.min(LARGEST_THRESHOLD, Math.sqrt(g1) + 1e-9);
  }
}
