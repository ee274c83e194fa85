package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Exchange;
import org.quantumstar.core.internal.weak.FramePanel;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.RunningSum;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * The {@link Exchange} of a few leaves at one final time, leaf by leaf. The leaves are the modes.
 */
public final class LeafTerms implements LeafSink {
  /**
   * What one copy of a leaf adds to log A.
   *
   * @param first its term in G1
   * @param cubic its cubic term in G2
   * @param firstEnvelope the largest modulus of {@code first} on the way to the final time
   * @param cubicEnvelope the same for {@code cubic}
   * @param quarticEnvelope the same for its term in G3 that scatters twice
   * @param resonant what {@code first} would come to if none of its phases cancelled
   */
  public record Share(
      Leaf leaf,
      Complex first,
      Complex cubic,
      double firstEnvelope,
      double cubicEnvelope,
      double quarticEnvelope,
      double resonant) {}

  private final List<Leaf> leaves;
  private final WeakFrame frame;
  private final Exchange exchange;
  private final Modes modes;
  private final List<Share> shares = new ArrayList<>();

  private LeafTerms(Lanes lanes, List<Leaf> leaves, WeakFrame frame, boolean kernel, int capacity) {
    this.leaves = leaves;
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
    int width = block.width;
    List<RunningSum> pairs = new ArrayList<>();
    List<RunningSum> triples = new ArrayList<>();
    List<RunningSum> quadruples = new ArrayList<>();
    for (int lane = 0; lane < block.count; lane++) {
      pairs.add(new RunningSum());
      triples.add(new RunningSum());
      quadruples.add(new RunningSum());
    }
    double[] emitted = new double[block.count];
    double[] resonant = new double[block.count];
    exchange.reset();
    for (int p = 0; p < frame.panels().size(); p++) {
      FramePanel panel = frame.panels().get(p);
      block.computeA(0, p);
      block.computeM(0, p);
      exchange.pairs(panel, block.a, block.b[p], width);
      exchange.triples(panel, block.m, width);
      exchange.quadruples(panel, width);
      for (int lane = 0; lane < block.count; lane++) {
        pairs.get(lane).add(panel, exchange.pair, width, lane, lane + 1);
        triples.get(lane).add(panel, exchange.triple, width, lane, lane + 1);
        quadruples.get(lane).add(panel, exchange.quadruple, width, lane, lane + 1);
        double more = size(exchange.emitted, panel, lane, width);
        resonant[lane] += size(exchange.absorbed, panel, lane, width) * (emitted[lane] + more / 2);
        emitted[lane] += more;
        if (modes.rank > 0) {
          copy(block.a, lane, width, block.weight[lane], modes.a[p]);
          copy(block.b[p], lane, width, 1, modes.b[p]);
        }
      }
    }
    Complex amplitude = frame.amplitude();
    for (int lane = 0; lane < block.count; lane++) {
      shares.add(
          new Share(
              leaves.get(shares.size()),
              pairs.get(lane).total().divide(amplitude),
              triples.get(lane).total().multiply(Exchange.CUBIC).divide(amplitude),
              pairs.get(lane).envelope() / amplitude.abs(),
              triples.get(lane).envelope() * Math.abs(Exchange.CUBIC) / amplitude.abs(),
              quadruples.get(lane).envelope() * Exchange.CUBIC * Exchange.CUBIC / amplitude.abs(),
              resonant[lane] / amplitude.abs()));
    }
  }

  /** Returns about ∫|vector| over a panel, up to the final time. */
  private static double size(ComplexArray[] vector, FramePanel panel, int lane, int width) {
    double square = 0;
    for (int j = 0; j < NODES; j++) {
      int i = j * width + lane;
      square += Gauss.WEIGHTS[j] * (vector[0].norm(i) + vector[1].norm(i));
    }
    return panel.fraction() * Math.sqrt(square);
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

  public List<Share> shares() {
    return shares;
  }

  /** Returns the leaves' kernel, or one of rank 0 if it was not kept. */
  public Modes modes() {
    return modes;
  }
}
