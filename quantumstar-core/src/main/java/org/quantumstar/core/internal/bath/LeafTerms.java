package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.diagrams.LeafContributions;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * The {@link OrderedIntegrals} of a few leaves at one final time, leaf by leaf. The modes are the
 * leaves' own.
 */
public final class LeafTerms implements LeafSink {

  private final Lanes lanes;
  private final WeakFrame frame;
  private final OrderedIntegrals integrals;
  private final Modes modes;
  private final List<LeafContribution> contributions = new ArrayList<>();
  private int filled;

  /** Prepares for leaves with so many modes in all, or for keeping none. */
  LeafTerms(Lanes lanes, int rank, WeakFrame frame, int capacity) {
    this.lanes = lanes;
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
    return leaves.stream()
        .mapToInt(
            leaf ->
                leaf.siblings().areSpinHalves()
                    ? LeafBlock.rank(leaf.siblings())
                    : GeneralKernel.rank(leaf.site()))
        .sum();
  }

  @Override
  public void take(LeafBlock block) {
    LeafContributions sums = new LeafContributions(integrals, frame, block.count, block.width);
    for (int p = 0; p < frame.panels().size(); p++) {
      block.computeKernel(0, p);
      block.computeScattering(0, p);
      sums.add(frame.panels().get(p), block.absorbing, block.emitting, block.scattering);
      keep(block.absorbing, block.count, block.width, lane -> block.weight[lane], modes.a(), p);
      keep(block.emitting, block.count, block.width, lane -> 1, modes.b(), p);
    }
    filled += block.absorbing.length * block.count;
    for (int lane = 0; lane < block.count; lane++) {
      contributions.add(sums.of(lane, block.weight[lane]));
    }
  }

  @Override
  public void take(GeneralLeaf leaf) {
    GeneralKernel kernel = new GeneralKernel(leaf, lanes);
    ComplexMatrix weights = leaf.closing(0).weights();
    LeafContributions sums =
        LeafContributions.ofOneLeaf(integrals, frame, kernel.count, kernel.width);
    for (int p = 0; p < frame.panels().size(); p++) {
      kernel.set(weights, p);
      sums.add(frame.panels().get(p), kernel.absorbing, kernel.emitting, kernel.scattering());
      keep(kernel.absorbing, kernel.count, kernel.width, lane -> leaf.weight(), modes.a(), p);
      keep(kernel.emitting, kernel.count, kernel.width, lane -> 1, modes.b(), p);
    }
    filled += leaf.levels * kernel.count;
    contributions.add(sums.of(0, leaf.weight()));
  }

  /**
   * Copies the first lanes of a factor, given by mode and axis, into the next free modes on a
   * panel, if modes are kept.
   */
  private void keep(
      ComplexArray[][] factor,
      int count,
      int width,
      IntToDoubleFunction weight,
      ComplexArray[][] into,
      int panel) {
    for (int k = 0; k < factor.length && modes.rank() > 0; k++) {
      for (int lane = 0; lane < count; lane++) {
        double copies = weight.applyAsDouble(lane);
        for (int axis = 0; axis < 3; axis++) {
          ComplexArray from = factor[k][axis];
          ComplexArray to = into[panel][axis];
          for (int j = 0, i = filled + k * count + lane; j < NODES; j++, i += modes.width()) {
            to.re[i] = copies * from.re[j * width + lane];
            to.im[i] = copies * from.im[j * width + lane];
          }
        }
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
