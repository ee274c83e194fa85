package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.WeakFrame;

/**
 * The first pass over a small bath, to one final time, which keeps its solutions. The leaves' terms
 * then need no second pass. Not thread-safe.
 */
public final class SolvedLeaves implements LeafSink {
  /** What a block held, and that block, into which it can be put back. */
  private record Kept(LeafBlock block, boolean mixed, int count, List<double[]> tables) {}

  private final Lanes lanes;
  private final int capacity;
  private final FirstPass sums;
  private final List<Kept> kept = new ArrayList<>();
  private int rank;

  private SolvedLeaves(Lanes lanes, OutputPoints points, int capacity) {
    this.lanes = lanes;
    this.capacity = capacity;
    sums = new FirstPass(lanes, points, any -> true, PanelErrors.Counting.PLAIN, capacity);
  }

  /** Makes the pass to a single output point, on the calling thread. */
  public static SolvedLeaves of(Bath bath, PassSettings pass, OutputPoints point) {
    int modes = pass.lanes().pad((int) bath.distinct() * bath.leafRank());
    return bath.stream(
            pass.quiet(),
            "",
            point,
            4 * Modes.bytes(point.panels(), modes),
            capacity -> new SolvedLeaves(pass.lanes(), point, capacity))
        .get(0);
  }

  @Override
  public void panel(LeafBlock block, int panel) {
    sums.panel(block, panel);
  }

  @Override
  public void take(LeafBlock block) {
    sums.take(block);
    List<double[]> copies = block.solution().stream().map(double[]::clone).toList();
    kept.add(new Kept(block, block.mixed, block.count, copies));
    rank += block.count * LeafBlock.rank(block.drives().siblings);
  }

  public FirstPass sums() {
    return sums;
  }

  /** Returns the leaves' terms and modes, in a frame on the grid of the pass. */
  public LeafTerms in(WeakFrame frame) {
    LeafTerms terms = new LeafTerms(lanes, rank, frame, capacity);
    for (Kept one : kept) {
      LeafBlock block = one.block;
      List<double[]> tables = block.solution();
      for (int k = 0; k < tables.size(); k++) {
        System.arraycopy(one.tables.get(k), 0, tables.get(k), 0, tables.get(k).length);
      }
      block.mixed = one.mixed;
      block.count = one.count;
      block.width = lanes.pad(one.count);
      terms.take(block);
    }
    return terms;
  }
}
