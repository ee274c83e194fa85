package org.quantumstar.oracles.internal.secular;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.OutputSeries;
import org.quantumstar.oracles.internal.Timeline;

/**
 * A star whose root conserves its spin along one axis, except for π kicks that reverse it. In the
 * root level s = ±1, each leaf moves alone under (b_c ± k_c/2)·S + SᵀQ_c S, and
 *
 * <pre>A = Σ_s ⟨s|ρ₀ U₀|s⟩ · Π_c Tr[ρ_c U_c^s].</pre>
 *
 * <p>The root's spin across the axis is multiplied by {@link Coherence}, and then rotated by U₀.
 * That product holds with jump operators too, on the leaves and along the root's axis. Leaves are
 * streamed, so memory does not grow with their number, and amplitudes are held as logarithms, so
 * nothing underflows.
 */
public final class SecularOracle implements Oracle {
  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.MIXED_STATES,
          Feature.DRIVES,
          Feature.KICKS,
          Feature.HIGHER_SPINS,
          Feature.QUADRATIC_TERMS,
          Feature.QUBIT_LEVELS,
          Feature.SEQUENCES,
          Feature.JUMPS);

  private static final int FIRST_SAMPLES = 12;
  private static final int MOST_PASSES = 20;
  private static final int MOST_SAMPLES = 1_000_000;

  /** The work for a spin on one segment. The unit is the amplitude of one spin at one sample. */
  private static final double STEADY_WORK = 8;

  private static final double DRIVEN_WORK = 100;
  private static final double OPERATIONS_PER_WORK = 200;

  /** The matrices of d⁴ entries that a relaxing leaf holds at a time, if it is driven. */
  private static final int RELAXING_MATRICES = 25;

  /** The work allowed for later passes: on an ambiguous phase, and on intervals that are rough. */
  private static final double AMBIGUITY_WORK = 1e8;

  private static final double PRECAUTION_WORK = 3e5;

  @Override
  public String name() {
    return "secular";
  }

  @Override
  public Set<Feature> features() {
    return FEATURES;
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    model
        .system()
        .siteWith(Feature.SEQUENCES)
        .ifPresent(
            site -> {
              throw new NotApplicableException(Feature.SEQUENCES.describe(site));
            });
    Run run = new Run(model.withRootAsSpinHalf(), options);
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
    Run run = new Run(model.withRootAsSpinHalfUpToPhase(), options);
    double outputs = model.times().length;
    OraclePlan.requireBytes("the products at all times", 8 * Coherence.BYTES_PER_OUTPUT * outputs);
    if (model.system().siteWith(Feature.SEQUENCES).isPresent()) {
      PulseTrain train = run.pulseTrain();
      return new OraclePlan<>(
          OPERATIONS_PER_WORK * run.work(outputs * train.products() / 4),
          1,
          () -> run.echoes(train),
          run::check);
    }
    return new OraclePlan<>(
        OPERATIONS_PER_WORK * run.work(outputs / 4), 1, run::blochSeries, run::check);
  }

  private final class Run {
    private final Model model;
    private final Site root;
    private final LeafStream leaves;
    private final Timeline timeline;
    private final ConservedAxis conserved;
    private final double dephasingRate;
    private final TaskPool pool;

    Run(Model model, Options options) {
      this.model = model;
      root = model.system().root();
      if (!root.qubitLevels().isEmpty()) {
        throw new NotApplicableException("the two 'levels' of {} can mix with its others", root);
      }
      if (!root.isSpinHalf()) {
        throw new NotApplicableException(
            "the root {} is neither a plain spin 1/2 nor a qubit of two 'levels'", root);
      }
      List<Siblings> siblingGroups = ModelChecks.leaves(model);
      leaves = new LeafStream(siblingGroups, name(), options.progress());
      timeline = Timeline.of(model);
      conserved = new ConservedAxis(root, siblingGroups, timeline);
      dephasingRate = conserved.dephasingRate();
      if (model.system().features().contains(Feature.JUMPS)) {
        siblingGroups.forEach(
            siblings ->
                OraclePlan.requireBytes(
                    "the equation of a relaxing leaf",
                    RELAXING_MATRICES * 16.0 * Math.pow(LeafStream.relaxingLevels(siblings), 4)));
      }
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
      return (1 + leaves.effort())
          * (samples
              + timeline.segments().size() * (leaves.areDriven() ? DRIVEN_WORK : STEADY_WORK));
    }

    /** Returns the root's sequence, if nothing else in the model depends on time. */
    PulseTrain pulseTrain() {
      ModelChecks.requireStatic(model);
      if (timeline.segments().size() != 1 || root.sequence().isEmpty() || leaves.haveSequences()) {
        throw new NotApplicableException(
            "one pass needs a sequence on the root alone, and a time above 0");
      }
      return new PulseTrain(root, conserved.axis);
    }

    /** Finds the root's state at the end of the sequence for all durations, in one pass. */
    BlochSeries echoes(PulseTrain train) {
      Coherence coherence =
          coherence(
              () ->
                  new Coherence(
                      new SpinHalfEcho(conserved, timeline, train),
                      new MatrixEcho(conserved, timeline, train),
                      new RelaxingEcho(conserved, timeline, train)));
      BlochSeries series = new BlochSeries(model);
      for (int output = 0; output < timeline.outputs(); output++) {
        series.set(
            output,
            BlochMap.about(conserved.axis, coherence.value(output), 0).then(train::rotate),
            coherence.errors[output] / 2);
      }
      return series;
    }

    private Coherence coherence(Supplier<Coherence> one) {
      Coherence total = one.get();
      leaves.multiplyInto(total, one, timeline.outputs(), pool);
      double[] times = OutputSeries.distinctTimes(model);
      for (int output = 0; output < times.length; output++) {
        total.damp(output, dephasingRate * times[output]);
      }
      return total;
    }

    BlochSeries blochSeries() {
      RootRotation rootRotation = new RootRotation(timeline);
      new FieldPanels(conserved, timeline.segments(), new int[] {1})
          .rotate(root, root.values(), rootRotation);
      Coherence coherence =
          coherence(
              () ->
                  new Coherence(
                      new SpinHalfOverlap(conserved, timeline),
                      new MatrixOverlap(conserved, timeline),
                      new RelaxingOverlap(conserved, timeline)));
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
