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
 * A star whose hub keeps its spin along one axis, but for π kicks that reverse it. In the hub level
 * s = ±1, each leaf moves alone in the field b_c ± k_c/2, and
 *
 * <pre>A = Σ_s ⟨s|ρ₀ U₀|s⟩ · Π_c Tr[ρ_c U_c^s].</pre>
 *
 * <p>The hub's state loses the factor {@link Coherence} across its axis, and is then turned by U₀.
 * Leaves are streamed, so memory does not grow with their number, and amplitudes are held as
 * logarithms, so nothing underflows.
 */
public final class SecularOracle implements Oracle {
  private static final int FIRST_STATIONS = 12;
  private static final int MOST_PASSES = 20;
  private static final int MOST_STATIONS = 1_000_000;

  /** Work is counted in amplitudes of one spin at one station; a spin on a leg costs so many. */
  private static final double STEADY_WORK = 8;

  private static final double DRIVEN_WORK = 100;
  private static final double OPERATIONS_PER_WORK = 200;

  /** The work that passes after the first may do: to settle a doubt, and as a precaution. */
  private static final double DOUBT_WORK = 1e8;

  private static final double PRECAUTION_WORK = 3e5;

  @Override
  public String name() {
    return "secular";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    Run run = new Run(model, options);
    double stations = model.times().length + 3.0 * run.timeline.legs().size() + FIRST_STATIONS;
    OraclePlan.requireBytes("the products at all times", 16 * Branch.BYTES_PER_STATION * stations);
    return new OraclePlan<>(
        OPERATIONS_PER_WORK * run.work(stations), run.hub.levels().size(), run::amplitude);
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    Run run = new Run(model, options);
    double outputs = model.times().length;
    OraclePlan.requireBytes("the products at all times", 8 * Coherence.BYTES_PER_OUTPUT * outputs);
    return new OraclePlan<>(OPERATIONS_PER_WORK * run.work(outputs / 4), 1, run::history);
  }

  private final class Run {
    private final Model model;
    private final Site root;
    private final LeafStream leaves;
    private final Timeline timeline;
    private final ConservedAxis hub;
    private final int threads;

    Run(Model model, Options options) {
      this.model = model;
      root = model.system().root();
      List<Siblings> siblingGroups = ModelChecks.leaves(model);
      leaves = new LeafStream(siblingGroups, name(), options.progress());
      timeline = Timeline.of(model);
      hub = new ConservedAxis(root, siblingGroups, timeline);
      siblingGroups.forEach(
          siblings -> siblings.distinct().limit(OraclePlan.SAMPLED_COPIES).forEach(hub::probe));
      threads = options.threads();
    }

    double work(double stations) {
      return (1 + leaves.distinctBound())
          * (stations + timeline.legs().size() * (leaves.areDriven() ? DRIVEN_WORK : STEADY_WORK));
    }

    BlochSeries history() {
      OutputTimes outputs = new OutputTimes(timeline);
      Orientation own = new Orientation(outputs);
      new FieldPanels(hub, timeline.legs(), new int[] {1}, own).run(root, root.values());
      Coherence coherence = new Coherence(hub, timeline, outputs);
      TaskPool pool = new TaskPool(threads);
      leaves.multiplyInto(
          coherence, () -> new Coherence(hub, timeline, outputs), outputs.size(), pool);

      BlochSeries history = new BlochSeries(model);
      for (int k = outputs.first(); k < outputs.size(); k++) {
        int output = k;
        history.set(
            output,
            BlochMap.about(hub.initialAxis(), coherence.value(output), 0)
                .then(r -> own.rotate(output, r)),
            coherence.error(output) / 2 + own.error(output));
      }
      return history;
    }

    /** Passes over the leaves again, with more stations, while the phase's turns are in doubt. */
    AmplitudeSeries amplitude() {
      SampleTimes stations = SampleTimes.of(timeline, hub.levels().size() > 1 ? FIRST_STATIONS : 0);
      double spent = 0;
      TaskPool pool = new TaskPool(threads);
      for (int pass = 1; ; pass++) {
        Interference sum = new Interference(stations, multiply(stations, pool));
        BitSet closer = sum.rough();
        closer.or(sum.doubtful());
        if (spent + work(refinedSize(stations, closer)) > PRECAUTION_WORK) {
          closer = sum.pressing();
        }
        double size = refinedSize(stations, closer);
        spent += work(size);
        if (closer.isEmpty() || pass == MOST_PASSES || size > MOST_STATIONS || spent > DOUBT_WORK) {
          AmplitudeSeries trace = new AmplitudeSeries(model);
          sum.write(timeline, trace);
          return trace;
        }
        stations = stations.refined(closer);
      }
    }

    private double refinedSize(SampleTimes stations, BitSet closer) {
      return stations.size() + (SampleTimes.PARTS - 1.0) * closer.cardinality();
    }

    private Branch[] multiply(SampleTimes stations, TaskPool pool) {
      AmplitudeProduct total = new AmplitudeProduct(hub, stations);
      total.multiplyByHub(root);
      leaves.multiplyInto(total, () -> new AmplitudeProduct(hub, stations), stations.size(), pool);
      return total.branches();
    }
  }
}
