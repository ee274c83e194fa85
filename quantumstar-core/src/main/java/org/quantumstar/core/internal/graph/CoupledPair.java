package org.quantumstar.core.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.BondValues;

/**
 * Two spins of a {@link SpinGraph} and all their bonds. The first has the lower number. Immutable.
 *
 * @param forward the bonds whose rows belong to the first spin
 * @param backward those whose rows belong to the second
 */
public record CoupledPair(int first, int second, List<Bond> forward, List<Bond> backward)
    implements BondGraph.Edge {
  /** Returns whether K depends on time. */
  public boolean isDriven() {
    return Stream.concat(forward.stream(), backward.stream()).anyMatch(Bond::isDriven);
  }

  /** Prepares to evaluate the summed K, whose rows belong to the first spin. */
  public BondValues values() {
    if (forward.size() == 1 && backward.isEmpty()) {
      return forward.get(0).values();
    }
    List<BondValues> parts =
        Stream.concat(forward.stream(), backward.stream()).map(Bond::values).toList();
    double[] part = new double[9];
    return (time, out) -> {
      Arrays.fill(out, 0, 9, 0);
      for (int k = 0; k < parts.size(); k++) {
        parts.get(k).coupling(time, part);
        for (int entry = 0; entry < 9; entry++) {
          out[entry] += part[k < forward.size() ? entry : entry % 3 * 3 + entry / 3];
        }
      }
    };
  }

  CoupledPair plus(CoupledPair other) {
    return new CoupledPair(
        first,
        second,
        Stream.concat(forward.stream(), other.forward.stream()).toList(),
        Stream.concat(backward.stream(), other.backward.stream()).toList());
  }
}
