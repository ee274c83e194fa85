package org.quantumstar.core.internal.weak;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;

/** Integrates the {@link Exchange} of a block of leaves into a {@link Share} each. */
public final class Shares {
  private final Exchange exchange;
  private final WeakFrame frame;
  private final int width;

  /** By lane: the pairs, the triples and the quadruples. */
  private final RunningSum[][] sums;

  private final double[] emitted;
  private final double[] resonant;

  /** Starts at t = 0, with leaves in the first {@code count} lanes. */
  public Shares(Exchange exchange, WeakFrame frame, int count, int width) {
    this.exchange = exchange;
    this.frame = frame;
    this.width = width;
    sums = new RunningSum[count][3];
    for (RunningSum[] lane : sums) {
      Arrays.setAll(lane, k -> new RunningSum());
    }
    emitted = new double[count];
    resonant = new double[count];
    exchange.reset();
  }

  /** Takes the leaves' vectors on the next panel. */
  public void add(FramePanel panel, ComplexArray[] a, ComplexArray[] b, ComplexArray[] m) {
    exchange.pairs(panel, a, b, width);
    exchange.triples(panel, m, width);
    exchange.quadruples(panel, width);
    for (int lane = 0; lane < sums.length; lane++) {
      sums[lane][0].add(panel, exchange.pair, width, lane, lane + 1);
      sums[lane][1].add(panel, exchange.triple, width, lane, lane + 1);
      sums[lane][2].add(panel, exchange.quadruple, width, lane, lane + 1);
      double more = size(exchange.emitted, panel, lane);
      resonant[lane] += size(exchange.absorbed, panel, lane) * (emitted[lane] + more / 2);
      emitted[lane] += more;
    }
  }

  /** Returns about ∫|vector| over a panel, up to the final time. */
  private double size(ComplexArray[] vector, FramePanel panel, int lane) {
    double square = 0;
    for (int j = 0; j < NODES; j++) {
      int i = j * width + lane;
      square += Gauss.WEIGHTS[j] * (vector[0].norm(i) + vector[1].norm(i));
    }
    return panel.fraction() * Math.sqrt(square);
  }

  /** Returns a lane's share, once all panels are in. */
  public Share of(int lane, double weight) {
    Complex amplitude = frame.amplitude();
    double scatter = Math.abs(Exchange.CUBIC);
    return new Share(
        weight,
        sums[lane][0].total().divide(amplitude),
        sums[lane][1].total().multiply(Exchange.CUBIC).divide(amplitude),
        sums[lane][0].envelope() / amplitude.abs(),
        sums[lane][1].envelope() * scatter / amplitude.abs(),
        sums[lane][2].envelope() * scatter * scatter / amplitude.abs(),
        resonant[lane] / amplitude.abs());
  }
}
