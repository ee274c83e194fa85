package org.quantumstar.core.internal.bath;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.NearZero;

/** The first pass over a bath: all that L0 needs at each stop, and whether the grid was good. */
public final class FirstPass implements LeafSink {
  /** A weak amplitude below this counts as near zero. */
  public static final double NEAR_ZERO = 0.1;

  /** Below this |τ|², a leaf's z counts as a pole. */
  private static final double POLE_NORM = 1 / 16.0;

  private final Lanes lanes;
  private final OutputPoints stops;
  private final BitSet outputs;
  private final PanelErrors resolution;
  private final LeafPhases phases;
  private final MeanFieldSums fields;
  private final LeafTotals[] totals;
  private final double[] norm;
  private final double[] leastNorm;
  private final double[] log;
  private final double[] angle;
  private final double[] luck;

  FirstPass(Lanes lanes, OutputPoints stops, BitSet outputs, double couplingWeight, int capacity) {
    this.lanes = lanes;
    this.outputs = outputs;
    this.stops = stops;
    resolution = new PanelErrors(lanes, stops.panels(), capacity, couplingWeight);
    phases = new LeafPhases(stops.size(), capacity);
    fields = new MeanFieldSums(lanes, stops, capacity);
    totals = new LeafTotals[stops.size()];
    Arrays.setAll(totals, stop -> new LeafTotals());
    norm = new double[capacity];
    leastNorm = new double[capacity];
    log = new double[capacity];
    angle = new double[capacity];
    luck = new double[capacity];
  }

  /**
   * Makes the pass.
   *
   * @param outputs the stops that need all totals; the others get only their field and their pole
   * @param couplingWeight how much more an error in the hub's field counts than one in log τ
   */
  public static FirstPass of(
      Bath bath, PassSettings pass, OutputPoints stops, BitSet outputs, double couplingWeight) {
    double bytes = Modes.bytes(stops.panels(), 2 * pass.lanes().step());
    for (int stop = 0; stop < stops.size(); stop++) {
      bytes += Modes.bytes(stops.get(stop).panel() + 1, 1);
    }
    List<FirstPass> parts =
        bath.stream(
            pass,
            "mean field",
            stops,
            bytes,
            capacity -> new FirstPass(pass.lanes(), stops, outputs, couplingWeight, capacity));
    FirstPass sums = parts.get(0);
    for (FirstPass part : parts.subList(1, parts.size())) {
      sums.resolution.merge(part.resolution);
      sums.fields.merge(part.fields);
      part.phases.nearZeros.forEach(sums.phases::note);
      for (int stop = 0; stop < stops.size(); stop++) {
        sums.totals[stop].merge(part.totals[stop]);
      }
    }
    return sums;
  }

  @Override
  public void panel(LeafBlock block, int panel) {
    resolution.panel(block, panel);
    phases.panel(block, panel);
  }

  @Override
  public void take(LeafBlock block) {
    Arrays.fill(leastNorm, 1);
    LeafSample.luck(block, luck);
    for (int stop = 0; stop < totals.length; stop++) {
      int panel = block.stops.get(stop).panel();
      for (int lane = 0; lane < block.width; lane++) {
        int k = stop * block.width + lane;
        norm[lane] = block.tau.norm(k);
        if (norm[lane] < POLE_NORM) {
          double flips = resolution.fluctuation(block, panel, lane);
          double pole = block.weight[lane] * block.poleSquared(k) * flips * flips;
          totals[stop].poleSquared = Math.max(totals[stop].poleSquared, pole);
        }
      }
      if (outputs.get(stop)) {
        addAmplitudes(block, stop);
        offer(block, stop);
      }
    }
    resolution.take(block, leastNorm);
    phases.take(block);
    fields.take(block);
  }

  private void addAmplitudes(LeafBlock block, int stop) {
    int first = stop * block.width;
    System.arraycopy(block.tau.re, first, log, 0, block.width);
    System.arraycopy(block.tau.im, first, angle, 0, block.width);
    lanes.atan2(angle, log, angle, block.width);
    lanes.log(norm, log, block.width);
    double[] errors = resolution.errorSoFar[block.stops.get(stop).panel()];
    LeafTotals total = totals[stop];
    double logAbs = 0;
    double phase = 0;
    for (int lane = 0; lane < block.count; lane++) {
      double weight = block.weight[lane];
      logAbs += weight * log[lane] / 2;
      phase += weight * (angle[lane] + 2 * Math.PI * phases.turnsAtStops[first + lane]);
      total.error += weight * errors[lane] / Math.sqrt(norm[lane]);
      if (norm[lane] < leastNorm[lane]) {
        leastNorm[lane] = norm[lane];
      }
      if (norm[lane] < total.leastNorm) {
        total.leastNorm = norm[lane];
      }
    }
    total.logAbs.accept(logAbs);
    total.phase.accept(phase);
  }

  /** Offers each leaf to the stop's sample, with the strength ∫|a| ∫|b| (1 + ∫|m|). */
  private void offer(LeafBlock block, int stop) {
    int panel = block.stops.get(stop).panel();

    LeafSample sample = totals[stop].sample();
    for (int lane = 0; lane < block.count; lane++) {
      double z = Math.sqrt(block.poleSquared(stop * block.width + lane));
      double b = resolution.fluctuation(block, panel, lane);
      double s = resolution.meanSoFar[panel][lane];
      double strength = (b * (1 + z * z) + 2 * z * s) * b * (1 + s + z * b);
      sample.offer(block, lane, strength, luck[lane]);
    }
  }

  public PanelErrors resolution() {
    return resolution;
  }

  /** Returns one of the final times. */
  public WindowPosition end(int stop) {
    return stops.moment(stop);
  }

  public LeafTotals totals(int stop) {
    return totals[stop];
  }

  /** Returns B_eff = B₀ + Σ K μ for a stop's final time. */
  public SpinField effectiveField(SpinField own, int stop) {
    return fields.addedTo(own, stop, true);
  }

  /** Returns B₀ + Σ K s, which has ordinary means for weak ones, and so no pole. */
  public SpinField forwardField(SpinField own, int stop) {
    return fields.addedTo(own, stop, false);
  }

  /** Returns the entries with a leaf that comes near zero before the last stop. */
  public List<NearZero> nearZeros() {
    return List.copyOf(phases.nearZeros.values());
  }
}
