package org.quantumstar.oracles.internal.lindblad;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.Component;

/**
 * Lindblad's equation for some coupled spins along a model's timeline, by the cheaper of two ways:
 * {@link TaylorSteps}, or {@link Squaring} if the spins are few and steady on each segment.
 * Immutable.
 */
final class DensityEvolution {
  private static final int SAMPLED_SEGMENTS = 64;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 64;

  /** For the cost: a usual step covers so much of the bound on ∫‖G‖ dt, with so many terms. */
  private static final double STEP_ANGLE = 12;

  private static final double TERMS_PER_STEP = 40;

  /** Beyond this error from rounding alone, the result would say nothing. */
  private static final double MOST_ROUNDING = 0.01;

  /**
   * The bytes that the stencil takes while it is built, per pair of components of two coupled
   * spins. A dense K gives up to 50 elements for each pair.
   */
  private static final double BYTES_PER_PAIR = 50 * 250;

  /** Moves a state along the timeline, and reads it at each output. */
  @FunctionalInterface
  interface Pass {
    void follow(
        double[] state,
        ReducedMatrices readout,
        double tolerance,
        ReducedMatrices.Sink sink,
        DoubleConsumer progress);
  }

  final DensityLayout layout;
  private final Timeline timeline;
  private final Model model;
  private final boolean squares;
  private final double cost;

  /** The generators whose powers there is room for. */
  private final int kept;

  /**
   * Plans so many passes.
   *
   * @throws NotApplicableException if the spins do not fit in memory, or change too fast to follow
   */
  DensityEvolution(Model model, Component component, int passes) {
    this.model = model;
    boolean steady = model.system().isSteadyOnSegments();
    layout = layout(component, steady ? TaylorSteps.STEADY_VECTORS : TaylorSteps.DRIVEN_VECTORS);
    timeline = Timeline.of(model);

    Weights weights = new Weights(layout);
    List<Segment> sample = timeline.sample(SAMPLED_SEGMENTS);
    double perSample = (double) timeline.segments().size() / Math.max(1, sample.size());
    Set<List<Double>> generators = new HashSet<>();
    double normIntegral = 0;
    for (Segment segment : sample) {
      // Not a round fraction of the segment, where a drive is more likely to be singular.
      normIntegral +=
          perSample * weights.load(segment, segment.length() / Math.E) * segment.length();
      if (!segment.isKick()) {
        generators.add(weights.key());
      }
    }
    double size = (double) layout.size();
    double product =
        (layout.sites.size() + 2.0 * layout.couplings.size())
            * (4.0 * (double) layout.length() + 500);
    double digits = 1 + Heap.log2(2 + normIntegral);
    double powerBytes = 8 * size * size * (digits + 1);
    kept = (int) Math.max(1, Heap.timesFitting(powerBytes) / 2);
    boolean repeated = generators.size() <= Math.min(kept, sample.size() / 4);
    double builds =
        repeated
            ? generators.size()
            : timeline.segments().stream().filter(segment -> !segment.isKick()).count()
                * (generators.size() > kept ? passes : 1.0);
    double stops = passes * (double) (timeline.segments().size() + timeline.outputs());
    double bySquaring =
        builds * size * (Squaring.TERMS * product + digits * size * size / 2)
            + stops * (2 * Squaring.TERMS * product + digits * size * size);
    double steps =
        Math.max(normIntegral / STEP_ANGLE, steady ? 0 : ModelScale.of(model).drivePanels());
    double bySteps =
        passes
            * TERMS_PER_STEP
            * (steps + timeline.segments().size() / 2.0)
            * (steady ? 1 : 2)
            * product;
    boolean fewSteps =
        steps <= (double) TaylorSteps.MOST_STEPS * Math.max(1, timeline.segments().size());
    boolean small = steady && size <= Squaring.LARGEST && Heap.timesFitting(powerBytes) > 1;
    squares = small && (bySquaring < bySteps || !fewSteps);
    cost = squares ? bySquaring : bySteps;
    if (!squares && !fewSteps) {
      throw new NotApplicableException(
          "its fields or rates are too fast to follow in steps over this window (a rotating frame may remove the fastest field); any speed will do only for up to 64 states that fit in memory, with drives that are steady between their jumps");
    }
    if (!(normIntegral * Squaring.STEP_ERROR < MOST_ROUNDING)) {
      throw new NotApplicableException(
          "its fields or rates are so fast that rounding would leave no digit by the end of the window");
    }
  }

  private static DensityLayout layout(Component component, int vectors) {
    List<Site> sites = component.sites();
    String what =
        "the density matrix of %s%d coupled spins"
            .formatted(component.overflows() ? "the first " : "", sites.size());
    OraclePlan.requireLog2Bytes(what, 2 * component.bits() + Heap.log2(8.0 * vectors));
    if (component.bits() > 15.01) {
      throw new NotApplicableException(what + " would have more than the limit of 2^15 states");
    }
    DensityLayout layout = new DensityLayout(sites, component.couplings());
    if (layout.length() > LONGEST_ARRAY) {
      throw new NotApplicableException(what + " would not fit in one array");
    }
    double pairs =
        layout.couplings.stream()
            .mapToDouble(
                bond ->
                    (double) layout.size(bond.first())
                        * (bond.first() == bond.second() ? 1 : layout.size(bond.second())))
            .sum();
    OraclePlan.requireBytes(
        what, 8.0 * vectors * (double) layout.length() + BYTES_PER_PAIR * pairs);
    return layout;
  }

  /** Returns about how many operations all passes take. */
  double cost() {
    return cost;
  }

  /** Returns what makes the passes, one after another. */
  Pass start(TaskPool pool) {
    Liouvillian generator = new Liouvillian(layout, pool, DensityKernel.FASTEST);
    if (squares) {
      Squaring squaring = new Squaring(generator, kept);
      return (state, readout, tolerance, sink, progress) ->
          squaring.follow(timeline, state, readout, sink, progress);
    }
    return new TaylorSteps(generator, model, timeline)::follow;
  }
}
