package org.quantumstar.tensornet.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Guide;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.tensornet.internal.Leaves.Leaf;

/** Some leaves of a star, summed: their influence on the hub, and the guide to their phase. */
public record Bath(Mpo influence, Guide guide) {
  /** Returns the exact bond-2 influence of one leaf. */
  public static Mpo leaf(Gates gates, Slicing slicing, TimeAxis axis) {
    IntFunction<ComplexMatrix> pair = site -> gates.pair(slicing.slices().get(site));
    return Mpo.ofSystem(axis, pair, gates.state(), gates.state().conjugate());
  }

  /**
   * Sums all leaves. To be called inside a fork-join pool.
   *
   * @param tick is run after each distinct leaf
   */
  static Bath of(
      Leaves leaves, Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    return leaves.reduce(
        truncation.chi(),
        block -> ofBlock(block, slicing, axis, truncation, tick),
        (a, b) -> new Bath(a.influence.then(b.influence, truncation), a.guide.plus(b.guide)));
  }

  private static Bath ofBlock(
      List<Leaf> block, Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    Mpo influence = Mpo.identity(axis);
    Guide guide = Guide.empty(slicing);
    for (Leaf leaf : block) {
      Gates gates = new Gates(leaf.copy());
      Mpo one = leaf(gates, slicing, axis);
      if (block.size() == 1) {
        influence = one.power(leaf.count(), truncation);
      } else {
        for (long k = 0; k < leaf.count(); k++) {
          influence = influence.then(one, truncation);
        }
      }
      guide = guide.plus(Guide.of(gates, slicing, (double) leaf.count(), false));
      tick.run();
    }
    return new Bath(influence, guide);
  }

  /** Closes these spins with the one that they hang from, and returns log A at the output times. */
  public List<Estimate> closedBy(Gates hub, Slicing slicing) {
    return guide
        .plus(Guide.of(hub, slicing, 1, true))
        .follow(close(influence, hub, slicing), slicing);
  }

  /** Closes an influence with the hub, and returns log A at each node where it ends. */
  public static Complex[] close(Mpo influence, Gates hub, Slicing slicing) {
    List<Slice> slices = slicing.slices();
    return influence.close(
        site -> hub.opening(slices.get(site)),
        site -> hub.closing(slices.get(site)),
        hub.state(),
        hub.state().conjugate());
  }
}
