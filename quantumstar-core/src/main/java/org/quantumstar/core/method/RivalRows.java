package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rows that several methods gave for one time, and the one that {@code auto} takes from them.
 * Not thread-safe.
 */
final class RivalRows {
  /** A row, and its largest distance from a row that it contradicts, or 0. */
  private static final class Rival {
    final Finding row;
    final boolean exact;
    double conflict;

    Rival(Finding row, boolean exact) {
      this.row = row;
      this.exact = exact;
    }

    AbstractFinding parts() {
      return (AbstractFinding) row;
    }

    boolean isOk() {
      return row.status() == Status.OK && conflict == 0;
    }

    double error() {
      return Math.max(parts().uncertainty(), conflict);
    }
  }

  /**
   * An estimate above so many times ε is that of a failed approximation, which may be off by more.
   * The study {@code trust} presses no larger one.
   */
  static final double FAILED = 10;

  private final double epsilon;
  private final List<Rival> rivals = new ArrayList<>();
  private final Set<String> conflicts = new LinkedHashSet<>();

  RivalRows(double epsilon) {
    this.epsilon = epsilon;
  }

  /**
   * Adds a row. If two rows differ by more than both ε and the sum of their estimates, only an
   * exact one can still be ok, or one whose rival has failed by its own estimate.
   */
  void add(Finding row, boolean exact) {
    Rival added = new Rival(row, exact);
    for (Rival other : rivals) {
      double distance = added.parts().distance(other.row);
      double allowed = Math.max(epsilon, added.parts().uncertainty() + other.parts().uncertainty());
      if (distance > allowed) {
        for (Rival one : List.of(added, other)) {
          Rival opponent = one.equals(added) ? other : added;
          boolean prevails =
              one.row.status() == Status.OK
                  && !opponent.exact
                  && opponent.parts().uncertainty() > FAILED * epsilon;
          if (!one.exact && !prevails) {
            one.conflict = Math.max(one.conflict, distance);
            if (one.row.status() == Status.OK) {
              conflicts.add(other.row.method() + " and " + row.method());
            }
          }
        }
      }
    }
    rivals.add(added);
  }

  boolean isOk() {
    return rivals.stream().anyMatch(Rival::isOk);
  }

  /** Returns whether a row is ok, and is so in log A too if it gives its error in A. */
  boolean isSettled() {
    return rivals.stream().anyMatch(rival -> rival.isOk() && rival.error() <= epsilon);
  }

  /** Returns the pairs of methods whose disagreement keeps a row from being ok. */
  Set<String> conflicts() {
    return isOk() ? Set.of() : conflicts;
  }

  /**
   * Returns the row with the least error, among those that are ok if any is, under the name {@code
   * auto}.
   */
  Finding best() {
    // Of equally good rows, the last level is named. Of equally bad ones, the first diverges least.
    List<Rival> order = new ArrayList<>(rivals);
    if (isOk()) {
      Collections.reverse(order);
    }
    Rival best =
        Collections.min(
            order,
            Comparator.comparing((Rival rival) -> !rival.isOk()).thenComparingDouble(Rival::error));
    Finding row = best.row;
    Status status = row.status() == Status.OK && !best.isOk() ? Status.UNCONTROLLED : row.status();
    return best.parts()
        .with(
            new AbstractFinding.Common(
                    row.time(),
                    Solvers.AUTO,
                    Math.max(row.errorEstimate(), best.conflict),
                    status,
                    0,
                    row.messageSize(),
                    row.details())
                .with(Map.of("solver", row.method())));
  }
}
