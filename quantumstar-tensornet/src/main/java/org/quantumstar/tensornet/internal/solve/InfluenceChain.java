package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.linalg.MatrixBatch;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.MpoBatch;
import org.quantumstar.tensornet.internal.mpo.SpinElimination;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.LeafSequence.Leaf;

/** The influence of some eliminated spins on their parent, with what unwraps their phase. */
public record InfluenceChain(Mpo influence, PhaseUnwrapper unwrapper) {
  /**
   * Returns the exact influence of one leaf. Its bond is q = 2S + 1, or up to q² if it is mixed or
   * folded.
   */
  public static Mpo leaf(Gates gates, Slicing slicing, TimeAxis axis) {
    Contour contour = axis.contour();
    return Mpo.ofSystem(
        axis, contour.pairs(gates, slicing), contour.ket(gates), contour.bra(gates));
  }

  /** Multiplies the exact influences of a block of leaves, with a truncation after each. */
  static InfluenceChain ofBlock(
      List<Leaf> block,
      Slicing slicing,
      TimeAxis axis,
      Truncation truncation,
      Runnable onSpinDone) {
    Mpo influence = Mpo.identity(axis);
    PhaseUnwrapper unwrapper = PhaseUnwrapper.empty(slicing);
    for (Leaf leaf : block) {
      Gates gates = new Gates(leaf.site());
      Mpo exact = leaf(gates, slicing, axis);
      // Canonical factors are zipped up, which at least halves the factor R of a folded or a wide
      // leaf.
      Mpo one =
          axis.isFolded() || exact.widest() > CostModel.NARROW_LINE
              ? exact.compressed(Truncation.NONE)
              : exact;
      if (block.size() == 1) {
        influence = one.power(leaf.count(), truncation);
      } else {
        for (long k = 0; k < leaf.count(); k++) {
          influence = influence.then(one, truncation);
        }
      }
      unwrapper = unwrapper.plus(axis.contour().unwrapper(gates, slicing, (double) leaf.count()));
      onSpinDone.run();
    }
    return new InfluenceChain(influence, unwrapper);
  }

  /**
   * Multiplies single leaves of spin ½ on the open contour, as the consecutive blocks of an {@link
   * MpoBatch}.
   */
  static InfluenceChain ofBatch(
      List<Leaf> leaves,
      Slicing slicing,
      TimeAxis axis,
      Truncation truncation,
      Runnable onSpinDone) {
    MpoBatch batch = new MpoBatch(axis, truncation);
    Mpo identity = Mpo.identity(axis);
    PhaseUnwrapper unwrapper = PhaseUnwrapper.empty(slicing);
    int block = (leaves.size() + MatrixBatch.SIZE - 1) / MatrixBatch.SIZE;
    for (int step = 0; step < block; step++) {
      List<Mpo> next = new ArrayList<>(Collections.nCopies(MatrixBatch.SIZE, identity));
      for (int k = step; k < leaves.size(); k += block) {
        Gates gates = new Gates(leaves.get(k).site());
        next.set(k / block, leaf(gates, slicing, axis));
        unwrapper = unwrapper.plus(axis.contour().unwrapper(gates, slicing, 1));
        onSpinDone.run();
      }
      batch.absorb(next);
    }
    return new InfluenceChain(product(batch, 0, MatrixBatch.SIZE, truncation), unwrapper);
  }

  /** Multiplies the chains of a range of lanes along a binary tree. */
  private static Mpo product(MpoBatch batch, int from, int to, Truncation truncation) {
    int middle = (from + to) / 2;
    return middle == from
        ? batch.chain(from)
        : product(batch, from, middle, truncation)
            .then(product(batch, middle, to, truncation), truncation);
  }

  /** Eliminates the parent of these spins too, and returns the influence on its own parent. */
  public InfluenceChain through(Gates spin, Slicing slicing, Truncation truncation) {
    TimeAxis axis = influence.axis();
    Contour contour = axis.contour();
    PhaseUnwrapper both = unwrapper.plus(contour.unwrapper(spin, slicing, 1));
    if (!axis.isFolded()) {
      // The couplings of many spins turn the phase by more than π in a slice. So each subtree is
      // closed on its own, and its parent has to follow only what one more vertex adds.
      both = both.anchoredTo(close(influence, spin, slicing), axis::endsAt, slicing);
    }
    Mpo sent =
        SpinElimination.through(
            influence,
            axis.retaining(spin.site().parent().orElseThrow()),
            contour.pairs(spin, slicing),
            contour.ket(spin),
            contour.bra(spin));
    return new InfluenceChain(sent.compressed(truncation), both);
  }

  /** Contracts these spins with their parent, and returns log A at the output times. */
  public List<LogAmplitudeEstimate> closedBy(Gates root, Slicing slicing) {
    return unwrapper
        .plus(PhaseUnwrapper.of(root, slicing, 1, true))
        .follow(close(influence, root, slicing), slicing);
  }

  /** Contracts an influence with the root, and returns log A at each node where it ends. */
  public static Complex[] close(Mpo influence, Gates root, Slicing slicing) {
    List<Slice> slices = slicing.slices();
    return influence.close(
        k -> root.opening(slices.get(k)),
        k -> root.closing(slices.get(k)),
        Contour.OPEN.ket(root),
        Contour.OPEN.bra(root));
  }
}
