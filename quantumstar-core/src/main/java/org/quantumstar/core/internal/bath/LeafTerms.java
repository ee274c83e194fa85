package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
      keep(p, block.absorbing, block.emitting, block.weight, block.count);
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
    double[] copies = new double[kernel.count];
    Arrays.fill(copies, leaf.weight());
    LeafContributions sums =
        LeafContributions.ofOneLeaf(integrals, frame, kernel.count, kernel.width);
    for (int p = 0; p < frame.panels().size(); p++) {
      kernel.set(weights, p);
      sums.add(frame.panels().get(p), kernel.absorbing, kernel.emitting, kernel.scattering());
      keep(p, kernel.absorbing, kernel.emitting, copies, kernel.count);
    }
    filled += leaf.levels * kernel.count;
    contributions.add(sums.of(0, leaf.weight()));
  }

  /**
   * Copies the first lanes of a panel's factors, given by mode and axis, into the next free modes,
   * if modes are kept.
   */
  private void keep(
      int panel, ComplexArray[][] a, ComplexArray[][] b, double[] weights, int count) {
    for (int k = 0; k < a.length && modes.rank() > 0; k++) {
      for (int axis = 0; axis < 3; axis++) {
        copy(a[k][axis].re, modes.a()[panel][axis].re, k, count, weights);
        copy(a[k][axis].im, modes.a()[panel][axis].im, k, count, weights);
        copy(b[k][axis].re, modes.b()[panel][axis].re, k, count, null);
        copy(b[k][axis].im, modes.b()[panel][axis].im, k, count, null);
      }
    }
  }

  private void copy(double[] from, double[] to, int mode, int count, double @Nullable [] weights) {
    int width = lanes.pad(count);
    for (int j = 0; j < NODES; j++) {
      int first = j * modes.width() + filled + mode * count;
      System.arraycopy(from, j * width, to, first, count);
      for (int lane = 0; weights != null && lane < count; lane++) {
        to[first + lane] *= weights[lane];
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
