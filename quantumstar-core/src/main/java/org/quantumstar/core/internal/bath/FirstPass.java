package org.quantumstar.core.internal.bath;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.NearZero;

/**
 * The first pass over a bath: all that L0 needs at each output point, and whether the grid was
 * good.
 */
public final class FirstPass implements LeafSink {
  /** A weak amplitude below this counts as near zero. */
  public static final double NEAR_ZERO = 0.1;

  /** Below this |τ|², a leaf's z counts as a pole. */
  private static final double POLE_NORM = 1 / 16.0;

  private final Lanes lanes;
  private final OutputPoints points;
  private final Predicate<WindowPosition> isOutput;
  private final PanelErrors panelErrors;
  private final LeafPhases phases;
  private final MeanFieldSums fields;
  private final LeafTotals[] totals;
  private final double[] norm;
  private final double[] leastNorm;
  private final double[] log;
  private final double[] angle;
  private final double[] inverseUniform;

  FirstPass(
      Lanes lanes,
      OutputPoints points,
      Predicate<WindowPosition> isOutput,
      PanelErrors.Counting counting,
      int capacity) {
    this.lanes = lanes;
    this.isOutput = isOutput;
    this.points = points;
    panelErrors = new PanelErrors(lanes, points.panels(), capacity, counting);
    phases = new LeafPhases(points.size(), capacity);
    fields = new MeanFieldSums(lanes, points, capacity);
    totals = new LeafTotals[points.size()];
    Arrays.setAll(totals, point -> new LeafTotals());
    norm = new double[capacity];
    leastNorm = new double[capacity];
    log = new double[capacity];
    angle = new double[capacity];
    inverseUniform = new double[capacity];
  }

  /**
   * Makes the pass.
   *
   * @param isOutput the output points that need all totals; the others get only their field and
   *     their pole
   * @param sumsKernel whether to keep a {@link SummedKernel} at the last point, if there is one
   *     panel and all leaves are spins ½
   */
  public static FirstPass of(
      Bath bath,
      PassSettings pass,
      OutputPoints points,
      Predicate<WindowPosition> isOutput,
      PanelErrors.Counting counting,
      boolean sumsKernel) {
    double bytes = Modes.bytes(points.panels(), 2 * pass.lanes().step());
    for (int point = 0; point < points.size(); point++) {
      bytes += Modes.bytes(points.get(point).panel() + 1, 1);
    }
    List<FirstPass> parts =
        bath.stream(
            pass,
            "mean field",
            points,
            bytes,
            capacity -> {
              FirstPass part = new FirstPass(pass.lanes(), points, isOutput, counting, capacity);
              if (sumsKernel && points.panels() == 1 && bath.generalLevels() == 0) {
                part.totals[points.size() - 1].kernel = new SummedKernel(pass.lanes(), capacity);
              }
              return part;
            });
    FirstPass sums = parts.get(0);
    for (FirstPass part : parts.subList(1, parts.size())) {
      sums.panelErrors.merge(part.panelErrors);
      sums.fields.merge(part.fields);
      part.phases.nearZeros.forEach(sums.phases::note);
      sums.phases.dips.merge(part.phases.dips);
      for (int point = 0; point < points.size(); point++) {
        sums.totals[point].merge(part.totals[point]);
      }
    }
    return sums;
  }

  @Override
  public void panel(LeafBlock block, int panel) {
    panelErrors.panel(block, panel);
    phases.panel(block, panel);
  }

  @Override
  public void take(LeafBlock block) {
    Arrays.fill(leastNorm, 1);
    LeafSample.inverseUniform(block, inverseUniform);
    for (int point = 0; point < totals.length; point++) {
      int panel = block.points.get(point).panel();
      for (int lane = 0; lane < block.width; lane++) {
        int k = point * block.width + lane;
        norm[lane] = block.tau.norm(k);
        if (norm[lane] < POLE_NORM) {
          double flips = panelErrors.fluctuation(block, panel, lane);
          double pole = block.weight[lane] * block.poleSquared(k) * flips * flips;
          totals[point].poleSquared = Math.max(totals[point].poleSquared, pole);
        }
      }
      if (isOutput.test(points.position(point))) {
        addAmplitudes(block, point);
        offer(block, point);
        totals[point].kernel().ifPresent(kernel -> kernel.take(block, totals.length - 1));
      }
    }
    panelErrors.take(block, leastNorm);
    phases.take(block);
    fields.take(block);
  }

  @Override
  public void take(GeneralLeaf leaf) {
    List<GeneralLeaf.Closing> closings =
        IntStream.range(0, totals.length).mapToObj(leaf::closing).toList();
    int[] outputs =
        IntStream.range(0, totals.length)
            .filter(point -> isOutput.test(points.position(point)))
            .toArray();
    double least =
        Arrays.stream(outputs)
            .mapToDouble(point -> closings.get(point).tau().abs())
            .min()
            .orElse(1);
    PanelErrors.Bounds bounds = panelErrors.take(leaf, outputs.length > 0, least * least);
    fields.take(leaf, closings);
    double weight = leaf.weight();
    for (int point = 0; point < totals.length; point++) {
      GeneralLeaf.Closing closing = closings.get(point);
      if (Math.pow(closing.tau().abs(), 2) < POLE_NORM) {
        double flips = bounds.fluctuation()[points.get(point).panel()];
        totals[point].poleSquared =
            Math.max(totals[point].poleSquared, weight * closing.poleSquared() * flips * flips);
      }
    }
    double[] angles = outputs.length > 0 ? phases.follow(leaf, closings) : new double[0];
    for (int point : outputs) {
      int panel = points.get(point).panel();
      double modulus = closings.get(point).tau().abs();
      LeafTotals total = totals[point];
      total.logAbs.accept(weight * Math.log(modulus));
      total.phase.accept(weight * angles[point]);
      total.error += weight * bounds.error()[panel] / modulus;
      total.leastNorm = Math.min(total.leastNorm, modulus * modulus);
      double z = Math.sqrt(closings.get(point).poleSquared());
      total
          .sample()
          .offer(leaf.leaf, strength(z, bounds.fluctuation()[panel], bounds.size()[panel]));
    }
  }

  private void addAmplitudes(LeafBlock block, int point) {
    int first = point * block.width;
    System.arraycopy(block.tau.re, first, log, 0, block.width);
    System.arraycopy(block.tau.im, first, angle, 0, block.width);
    lanes.atan2(angle, log, angle, block.width);
    lanes.log(norm, log, block.width);
    double[] errors = panelErrors.errorSoFar[block.points.get(point).panel()];
    LeafTotals total = totals[point];
    double logAbs = 0;
    double phase = 0;
    for (int lane = 0; lane < block.count; lane++) {
      double weight = block.weight[lane];
      logAbs += weight * log[lane] / 2;
      phase += weight * (angle[lane] + 2 * Math.PI * phases.turnsAtPoints[first + lane]);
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

  /** Offers each leaf to the output point's sample. */
  private void offer(LeafBlock block, int point) {
    int panel = block.points.get(point).panel();

    LeafSample sample = totals[point].sample();
    for (int lane = 0; lane < block.count; lane++) {
      double z = Math.sqrt(block.poleSquared(point * block.width + lane));
      double b = panelErrors.fluctuation(block, panel, lane);
      double s = panelErrors.meanSoFar[panel][lane];
      sample.offer(block, lane, strength(z, b, s), inverseUniform[lane]);
    }
  }

  /** Returns a bound on ∫|a| ∫|b| (1 + ∫|m|), from |z|, ∫|b| and ∫|K s|. */
  private static double strength(double z, double b, double s) {
    return (b * (1 + z * z) + 2 * z * s) * b * (1 + s + z * b);
  }

  public PanelErrors panelErrors() {
    return panelErrors;
  }

  /** Returns one of the final times. */
  public WindowPosition end(int point) {
    return points.position(point);
  }

  public LeafTotals totals(int point) {
    return totals[point];
  }

  /** Returns B_eff = B₀ + Σ K μ for an output point's final time. */
  public SpinField effectiveField(SpinField own, int point) {
    return fields.addedTo(own, point, true);
  }

  /** Returns B₀ + Σ K s, which has ordinary means for weak ones, and so no pole. */
  public SpinField forwardField(SpinField own, int point) {
    return fields.addedTo(own, point, false);
  }

  /** Returns the entries with a leaf that comes near zero before the last output point. */
  public List<NearZero> nearZeros() {
    return List.copyOf(phases.nearZeros.values());
  }

  /** Returns when the leaves first come near zero. */
  public EarliestDips dips() {
    return phases.dips;
  }
}
