package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.diagrams.LeafContributions;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * The {@link OrderedIntegrals} of a few leaves at one final time, leaf by leaf. The modes are the
 * leaves' own.
 */
public final class LeafTerms implements LeafSink {

  private final WeakFrame frame;
  private final OrderedIntegrals integrals;
  private final Modes modes;
  private final List<LeafContribution> contributions = new ArrayList<>();
  private int filled;

  /** Prepares for leaves with so many modes in all, or for keeping none. */
  LeafTerms(Lanes lanes, int rank, WeakFrame frame, int capacity) {
    this.frame = frame;
    integrals = new OrderedIntegrals(lanes, capacity);
    int panels = rank == 0 ? 0 : frame.panels().size();
    int width = lanes.pad(rank);
    modes = new Modes(Modes.factor(panels, width), Modes.factor(panels, width), rank, width);
  }

  /**
   * Solves leaves that are sorted by entry, on the calling thread.
   *
   * @param kernel whether to keep the {@link #modes}
   */
  public static LeafTerms of(
      List<Leaf> leaves, PassSettings pass, WeakFrame frame, WindowPosition end, boolean kernel) {
    return Bath.of(leaves).stream(
            pass.quiet(),
            "",
            new OutputPoints(frame.grid(), List.of(end)),
            kernel ? 2 * Modes.bytes(frame.panels().size(), rank(leaves)) : 0,
            capacity -> new LeafTerms(pass.lanes(), kernel ? rank(leaves) : 0, frame, capacity))
        .get(0);
  }

  private static int rank(List<Leaf> leaves) {
    return leaves.stream().mapToInt(leaf -> LeafBlock.rank(leaf.siblings())).sum();
  }

  @Override
  public void take(LeafBlock block) {
    LeafContributions sums = new LeafContributions(integrals, frame, block.count, block.width);
    for (int p = 0; p < frame.panels().size(); p++) {
      block.computeKernel(0, p);
      block.computeScattering(0, p);
      sums.add(frame.panels().get(p), block.absorbing, block.emitting, block.scattering);
      for (int k = 0; k < block.absorbing.length && modes.rank() > 0; k++) {
        for (int axis = 0; axis < 3; axis++) {
          copy(block, k, block.absorbing[k][axis].re, modes.a()[p][axis].re, true);
          copy(block, k, block.absorbing[k][axis].im, modes.a()[p][axis].im, true);
          copy(block, k, block.emitting[k][axis].re, modes.b()[p][axis].re, false);
          copy(block, k, block.emitting[k][axis].im, modes.b()[p][axis].im, false);
        }
      }
    }
    filled += block.absorbing.length * block.count;
    for (int lane = 0; lane < block.count; lane++) {
      contributions.add(sums.of(lane, block.weight[lane]));
    }
  }

  private void copy(LeafBlock block, int mode, double[] from, double[] to, boolean weighted) {
    for (int j = 0; j < NODES; j++) {
      int first = j * modes.width() + filled + mode * block.count;
      System.arraycopy(from, j * block.width, to, first, block.count);
      for (int lane = 0; weighted && lane < block.count; lane++) {
        to[first + lane] *= block.weight[lane];
      }
    }
  }

  /** Returns the leaves' shares, in their order. */
  public List<LeafContribution> contributions() {
    return contributions;
  }

  /** Returns the leaves' kernel, or one of rank 0 if it was not kept. */
  public Modes modes() {
    return modes;
  }
}
