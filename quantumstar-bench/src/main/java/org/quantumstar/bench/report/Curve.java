package org.quantumstar.bench.report;

import java.util.List;
import org.quantumstar.core.method.Observation;

/**
 * The readings of one method and one spin, over time.
 *
 * @param spin the spin's label, or "" for the root if no spins were asked for
 */
public record Curve(String method, String spin) {
  /** Returns the curves of an observation, by spin and then by method. */
  public static List<Curve> of(Observation observation) {
    return observation.spins().stream()
        .flatMap(
            spin -> observation.solvers().keySet().stream().map(method -> new Curve(method, spin)))
        .toList();
  }

  /** Returns the name for a legend or a warning. */
  public String name() {
    return spin.isEmpty() ? method : method + ", " + Text.printable(spin);
  }
}
