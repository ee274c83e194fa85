package org.quantumstar.oracles.internal.secular;

import java.util.BitSet;
import java.util.List;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;

/**
 * A star whose root conserves its spin along one axis, except for π kicks that reverse it. In the
 * root level s = ±1, each leaf moves alone in the field b_c ± k_c/2, and
 *
 * <pre>A = Σ_s ⟨s|ρ₀ U₀|s⟩ · Π_c Tr[ρ_c U_c^s].</pre>
 *
 * <p>The root's spin across the axis is multiplied by {@link Coherence}, and then rotated by U₀.
 * Leaves are streamed, so memory does not grow with their number, and amplitudes are held as
 * logarithms, so nothing underflows.
 */
public final class SecularOracle implements Oracle {
  private static final int FIRST_SAMPLES = 12;
  private static final int MOST_PASSES = 20;
  private static final int MOST_SAMPLES = 1_000_000;

  /** The work for a spin on one segment. The unit is the amplitude of one spin at one sample. */
  private static final double STEADY_WORK = 8;

  private static final double DRIVEN_WORK = 100;
  private static final double OPERATIONS_PER_WORK = 200;

  /** The work allowed for later passes: on an ambiguous phase, and on intervals that are rough. */
  private static final double AMBIGUITY_WORK = 1e8;

  private static final double PRECAUTION_WORK = 3e5;

  @Override
  public String name() {
    return "secular";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    Run run = new Run(model, options);
    double samples = model.times().length + 3.0 * run.timeline.segments().size() + FIRST_SAMPLES;
    OraclePlan.requireBytes("the products at all times", 16 * Branch.BYTES_PER_SAMPLE * samples);
    return new OraclePlan<>(
        OPERATIONS_PER_WORK * run.work(samples),
        run.conserved.levels.size(),
        run::amplitude,
        run::check);
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    Run run = new Run(model, options);
    double outputs = model.times().length;
    OraclePlan.requireBytes("the products at all times", 8 * Coherence.BYTES_PER_OUTPUT * outputs);
    return new OraclePlan<>(
        OPERATIONS_PER_WORK * run.work(outputs / 4), 1, run::blochSeries, run::check);
  }

  private final class Run {
    private final Model model;
    private final Site root;
    private final LeafStream leaves;
    private final Timeline timeline;
    private final ConservedAxis conserved;
    private final TaskPool pool;

    Run(Model model, Options options) {
      this.model = model;
      root = model.system().root();
      List<Siblings> siblingGroups = ModelChecks.leaves(model);
      leaves = new LeafStream(siblingGroups, name(), options.progress());
      timeline = Timeline.of(model);
      conserved = new ConservedAxis(root, siblingGroups, timeline);
      siblingGroups.forEach(
          siblings ->
              siblings.distinct().limit(OraclePlan.SAMPLED_SITES).forEach(conserved::probe));
      pool = new TaskPool(options.threads());
    }

    void check() {
      leaves
          .siblingGroups()
          .forEach(siblings -> siblings.distinct().forEach(conserved::probeThroughout));
    }

    double work(double samples) {
      return (1 + ModelChecks.distinctBound(leaves.siblingGroups()))
          * (samples
              + timeline.segments().size() * (leaves.areDriven() ? DRIVEN_WORK : STEADY_WORK));
    }

    BlochSeries blochSeries() {

      RootRotation rootRotation = new RootRotation(timeline);
      new FieldPanels(conserved, timeline.segments(), new int[] {1}, rootRotation)
          .run(root, root.values());
      Coherence coherence = new Coherence(conserved, timeline);

      leaves.multiplyInto(
          coherence, () -> new Coherence(conserved, timeline), timeline.outputs(), pool);

      BlochSeries series = new BlochSeries(model);
      for (int k = timeline.firstOutput(0); k < timeline.outputs(); k++) {
        int output = k;
        series.set(
            output,
            BlochMap.about(conserved.initialAxis, coherence.value(output), 0)
                .then(r -> rootRotation.rotate(output, r)),
            coherence.errors[output] / 2 + rootRotation.errors[output]);
      }
      return series;
    }

    /** Passes over the leaves again, with more samples, while the phase is ambiguous by 2π. */
    AmplitudeSeries amplitude() {
      SampleTimes samples =
          SampleTimes.of(timeline, conserved.levels.size() > 1 ? FIRST_SAMPLES : 0);
      double spent = 0;

      for (int pass = 1; ; pass++) {
        Interference sum = multiply(samples);
        BitSet toRefine = sum.rough();
        toRefine.or(sum.ambiguous());
        if (spent + work(samples.refinedSize(toRefine)) > PRECAUTION_WORK) {
          toRefine = sum.ambiguousBeforeZero();
        }
        double size = samples.refinedSize(toRefine);
        spent += work(size);
        if (toRefine.isEmpty()
            || pass == MOST_PASSES
            || size > MOST_SAMPLES
            || spent > AMBIGUITY_WORK) {
          AmplitudeSeries series = new AmplitudeSeries(model);
          sum.write(timeline, series);
          return series;
        }
        samples = samples.refined(toRefine);
      }
    }

    private Interference multiply(SampleTimes samples) {
      AmplitudeProduct total = new AmplitudeProduct(conserved, samples);
      total.multiplyByRoot(root);
      leaves.multiplyInto(
          total, () -> new AmplitudeProduct(conserved, samples), samples.size(), pool);
      return new Interference(
          samples, total.branches[0], total.branches[total.branches.length - 1]);
    }
  }
}
