package org.quantumstar.core.internal.star;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/** What a user should know about the hierarchy's rows, beyond their verdicts. */
public final class StarWarnings {
  /** An amplitude that stays above this is never taken to be near a zero. */
  private static final double WIDEST_REACH = 0.25;

  private StarWarnings() {}

  public static List<String> of(
      Vertex star,
      HubPhase hub,
      List<NearZero> nearZeros,
      Collection<StarSeries> expansions,
      List<Row> rows) {
    List<StarSeries> regular = expansions.stream().filter(one -> !one.small()).toList();
    List<String> warnings = new ArrayList<>();
    firstDoubt(hub, nearZeros, regular)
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

  /** Returns a time after which the phase may be on another branch than the exact one. */
  private static Optional<Double> firstDoubt(
      HubPhase hub, List<NearZero> nearZeros, List<StarSeries> expansions) {
    double first =
        expansions.stream()
            .mapToDouble(one -> one.corrections().first().value().abs())
            .max()
            .orElse(0);
    // The corrections can carry an amplitude that comes this near to the other side of zero.
    double reach = Math.min(WIDEST_REACH, Math.sqrt(first) + 1e-9);
    List<Double> times = new ArrayList<>();
    hub.firstDoubt().ifPresent(times::add);
    hub.nearest()
        .filter(link -> link.nearest() < reach)
        .ifPresent(link -> times.add(link.nearestTime()));
    nearZeros.stream()
        .filter(zero -> zero.magnitude() < reach)
        .forEach(zero -> times.add(zero.time()));
    return times.stream().min(Double::compare);
  }
}
