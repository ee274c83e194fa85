package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.recipe.SpinSelection;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * Makes the rows that a user asked for, means included, from those of the spins that were solved.
 */
final class SpinRows {
  /**
   * About the bytes of a row with the copies made of it on the way, and of each correlator in it.
   */
  private static final double ROW_BYTES = 800;

  private static final double CORRELATOR_BYTES = 300;

  private SpinRows() {}

  /** Throws {@link UnsupportedModelException} if the rows would not fit in memory. */
  static void requireRoom(SpinSelection selection, Model model, int methods, Options options) {
    int spins = Math.max(selection.items().size(), selection.solved().size());
    int times = model.times().length;
    double bytes =
        (double) spins
            * times
            * methods
            * (ROW_BYTES + CORRELATOR_BYTES * options.correlators().size());
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > (double) heap) {
      throw new UnsupportedModelException(
          "the rows of %s spins at %s times would need %s MiB of memory, and Java's heap has %s MiB; read fewer spins or times"
              .formatted(spins, times, Math.round(bytes / 0x1p20), heap >> 20));
    }
  }

  /** Takes rows that go by time, then by {@link SpinSelection#solved} spin, then by method. */
  static Observation of(SpinSelection selection, Observation solved, Options asked) {
    List<Site> sites = selection.solved();
    List<SpinSelection.Item> items = selection.items();
    int methods = solved.solvers().size();
    List<Reading> rows = new ArrayList<>();
    for (int start = 0; start < solved.rows().size(); start += sites.size() * methods) {
      for (SpinSelection.Item item : items) {
        for (int method = 0; method < methods; method++) {
          int first = start + method;
          List<Member> members =
              item.weights().entrySet().stream()
                  .map(
                      one ->
                          new Member(
                              solved.rows().get(first + one.getKey() * methods),
                              sites.get(one.getKey()),
                              one.getValue()))
                  .toList();
          rows.add(
              (members.size() == 1 ? members.get(0).row : mean(members, asked))
                  .withLabel(item.label()));
        }
      }
    }
    return new Observation(solved.parts.withRows(rows, asked));
  }

  /** One spin of a mean. */
  private record Member(Reading row, Site site, double weight) {
    /** Returns S, or ½ for a qubit. */
    double length() {
      return site.qubitLevels().isEmpty() ? (site.dimension() - 1) / 2.0 : 0.5;
    }

    /**
     * An approximation that has failed by its own estimate counts as wrong by the most that it can
     * be.
     */
    double error(double epsilon) {
      double estimate = row.errorEstimate();
      return estimate > RivalRows.FAILED * epsilon
          ? Math.max(estimate, row.spin().getNorm() + length())
          : estimate;
    }
  }

  /** The members' errors need not cancel, so the mean's estimate is the mean of theirs. */
  private static Reading mean(List<Member> members, Options options) {
    Reading first = members.get(0).row;
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    for (Correlator which : first.correlators().keySet()) {
      Function<Member, Complex> value =
          member -> Objects.requireNonNull(member.row.correlators().get(which));
      correlators.put(
          which,
          new Complex(
              average(members, one -> value.apply(one).getReal()),
              average(members, one -> value.apply(one).getImaginary())));
    }
    Map<String, Object> shared = new LinkedHashMap<>(first.details());
    members.forEach(member -> shared.entrySet().retainAll(member.row.details().entrySet()));
    if (first.method().equals(Solvers.AUTO)) {
      shared.put(
          "solver",
          members.stream()
              .map(member -> member.row.solver())
              .distinct()
              .collect(Collectors.joining("+")));
    }
    return Reading.ofHigherSpin(
            first.time(),
            first.method(),
            new Vector3D(
                average(members, one -> one.row.spin().getX()),
                average(members, one -> one.row.spin().getY()),
                average(members, one -> one.row.spin().getZ())),
            average(members, one -> one.row.purity()),
            average(members, Member::length),
            correlators,
            average(members, one -> one.error(options.spinEpsilon())),
            options)
        .withDetails(shared)
        .withCost(
            first.seconds(),
            members.stream().mapToLong(member -> member.row.messageSize()).max().orElseThrow());
  }

  /** Rows that have diverged in opposite directions give infinity, and not NaN. */
  private static double average(List<Member> members, ToDoubleFunction<Member> value) {
    double sum =
        members.stream().mapToDouble(member -> member.weight * value.applyAsDouble(member)).sum();
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
