package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Exchange;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.Shares;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * The {@link Exchange} of a few leaves at one final time, leaf by leaf. The leaves are the modes.
 */
public final class LeafTerms implements LeafSink {

  private final WeakFrame frame;
  private final Exchange exchange;
  private final Modes modes;
  private final List<Share> shares = new ArrayList<>();

  private LeafTerms(Lanes lanes, List<Leaf> leaves, WeakFrame frame, boolean kernel, int capacity) {

    this.frame = frame;
    exchange = new Exchange(lanes, capacity);
    int rank = kernel ? leaves.size() : 0;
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
      List<Leaf> leaves, Pass pass, WeakFrame frame, Moment end, boolean kernel) {
    return Bath.of(leaves).stream(
            pass.quiet(),
            "",
            new Stops(frame.grid(), List.of(end)),
            kernel ? 2 * Modes.bytes(frame.panels().size(), leaves.size()) : 0,
            capacity -> new LeafTerms(pass.lanes(), leaves, frame, kernel, capacity))
        .get(0);
  }

  @Override
  public void take(LeafBlock block) {
    Shares sums = new Shares(exchange, frame, block.count, block.width);
    for (int p = 0; p < frame.panels().size(); p++) {
      block.computeA(0, p);
      block.computeM(0, p);
      sums.add(frame.panels().get(p), block.a, block.b[p], block.m);
      for (int lane = 0; lane < block.count && modes.rank > 0; lane++) {
        copy(block.a, lane, block.width, block.weight[lane], modes.a[p]);
        copy(block.b[p], lane, block.width, 1, modes.b[p]);
      }
    }
    for (int lane = 0; lane < block.count; lane++) {
      shares.add(sums.of(lane, block.weight[lane]));
    }
  }

  private void copy(ComplexArray[] from, int lane, int width, double factor, ComplexArray[] to) {
    for (int axis = 0; axis < 3; axis++) {
      for (int j = 0; j < NODES; j++) {
        int k = j * modes.width + shares.size() + lane;
        to[axis].re[k] = factor * from[axis].re[j * width + lane];
        to[axis].im[k] = factor * from[axis].im[j * width + lane];
      }
    }
  }

  /** Returns the leaves' shares, in their order. */
  public List<Share> shares() {
    return shares;
  }

  /** Returns the leaves' kernel, or one of rank 0 if it was not kept. */
  public Modes modes() {
    return modes;
  }
}
