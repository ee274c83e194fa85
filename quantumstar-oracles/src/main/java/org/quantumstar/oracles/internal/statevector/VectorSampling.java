package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.SampleMean;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Evolves {@link RandomVectors}, in rounds, until their {@link SampleMean} meets a target. The
 * rounds do not depend on the number of threads, and so neither does the answer.
 *
 * @param target the error aimed for
 * @param fewest the vectors that are evolved even if fewer meet the target
 * @param most the most vectors
 * @param operations the most work, or infinity to leave that limit to this class
 * @param parts the number of models that share that work
 */
public record VectorSampling(double target, int fewest, int most, double operations, int parts)
    implements Oracle {
  /** The most vectors that can be asked for. */
  public static final int MOST_VECTORS = 1_000_000;

  /**
   * With no other limit, the work ends after a minute of one core, or after 16 vectors if they take
   * longer.
   */
  private static final double USUAL_OPERATIONS = 60 * Budget.PER_SECOND;

  private static final int USUAL_VECTORS = 16;

  /** The share of the target that is left to the integrator. */
  private static final double INTEGRATOR_SHARE = 0.01;

  private static final double TIGHTEST = 1e-12;
  private static final double LOOSEST = 1e-4;

  /**
   * For the cost: a root that is fully entangled with its bath has at most half the variance of the
   * bound.
   */
  private static final double EXPECTED_VARIANCE = 0.6;

  /** The operations that it takes to add one output of one vector to the mean. */
  private static final double PER_READING = 2e4;

  private static final int FIRST_ROUND = 4;

  /**
   * A thread holds the series of at most so many vectors at once, and fewer if they exceed so many
   * outputs.
   */
  private static final int HELD_VECTORS = 32;

  private static final int HELD_OUTPUTS = 1 << 14;

  @Override
  public String name() {
    return "typical";
  }

  @Override
  public Set<Feature> features() {
    return OF_GRAPHS;
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    throw new NotApplicableException("random vectors give only expectation values");
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    Run run = new Run(this, model, options);
    double expected = SampleMean.samplesFor(EXPECTED_VARIANCE * run.bound, target);
    return new OraclePlan<>(
        Math.min(run.most, Math.max(fewest, expected)) * run.cost,
        run.space.dimension(),
        run::solve);
  }

  /** The sampling of one model. */
  private static final class Run {
    private final VectorSampling request;
    private final Model model;
    private final Options options;
    private final Timeline timeline;
    private final HilbertSpace space;
    private final RootEvolver evolver;

    /** The bound on the variance of one vector's ⟨S⟩ and correlators. */
    private final double bound;

    /** The operations for one vector. */
    private final double cost;

    private final int most;

    Run(VectorSampling request, Model model, Options options) {
      this.request = request;
      this.model = model;
      this.options = options;
      Component component = Component.ofRoot(model.system(), false);
      space = space(component);
      timeline = Timeline.of(model);
      evolver = evolver();
      List<Site> sites = component.sites();
      bound =
          squaredNorm(sites.get(0)) * RandomVectors.varianceBound(sites.subList(1, sites.size()));
      cost = evolver.cost(space) + PER_READING * model.times().length;
      double affordable =
          Double.isFinite(request.operations)
              ? request.operations / request.parts / cost
              : request.most < MOST_VECTORS || request.fewest > 1
                  ? request.most
                  : Math.max(USUAL_VECTORS, USUAL_OPERATIONS / request.parts / cost);
      most = bound == 0 ? 1 : (int) Math.max(1, Math.min(request.most, affordable));
    }

    private HilbertSpace space(Component component) {
      VectorSize size =
          VectorSize.of(
              model,
              false,
              component,
              component.overflows() || component.spins() == model.spinCount());
      Node root = component.groups().get(0).asRoot(options);
      HilbertSpace.require(
          size.what(), size.bits() + Heap.log2(root.levels().multiplets()), GraggStepper.VECTORS);
      Stream<Node> bath =
          component.groups().stream()
              .skip(1)
              .map(spin -> spin.node(Levels.coherent(spin.site().dimension() - 1)));
      HilbertSpace whole =
          new HilbertSpace(
              new StateLayout(
                  Stream.concat(Stream.of(root), bath).toList(), component.couplings(), true));
      whole.requireRoom(size.what(), GraggStepper.VECTORS);
      return whole;
    }

    private RootEvolver evolver() {
      if (model.system().isSteadyOnSegments()) {
        return new ChebyshevEvolution(model, timeline, GraggStepper.VECTORS);
      }
      GraggEvolution driven = new GraggEvolution(model, timeline);
      driven.requireFewSteps(space);
      return driven;
    }

    /**
     * Returns the bound S(S + 1) on Σ_a S_a², or the bound S⁴ on a correlator's ‖S^a(t) S^b‖² if
     * that is asked for and larger.
     */
    private double squaredNorm(Site root) {
      double spin = root.qubitLevels().isEmpty() ? (root.dimension() - 1) / 2.0 : 0.5;
      return Math.max(spin * (spin + 1), options.correlators().isEmpty() ? 0 : Math.pow(spin, 4));
    }

    /**
     * A round at most doubles the vectors. Their number is kept even where that costs little, which
     * suits two threads.
     */
    BlochSeries solve() {
      RandomVectors vectors = new RandomVectors(space.layout(), model.seed());
      SampleMean mean = new SampleMean(model, options, bound, timeline.firstOutput(0));
      double target = (1 - 2 * INTEGRATOR_SHARE) * request.target;
      int needed =
          (int) Math.min(most, Math.max(request.fewest, SampleMean.samplesFor(bound, target)));
      RootEvolver prepared =
          evolver.preparedFor(
              space.hamiltonian(
                  new TaskPool(
                      space.dimension() > Ensemble.SHARED_AMPLITUDES ? options.threads() : 1)),
              needed);
      double done = 0;
      while (mean.count() < needed) {
        int end = Math.min(needed, Math.max(FIRST_ROUND, 2 * mean.count()));
        end = end > FIRST_ROUND ? Math.min(most, end + end % 2) : end;
        double before = done;
        double share = (1 - done) * (end - mean.count()) / (Math.max(end, needed) - mean.count());
        evolve(
            prepared,
            vectors,
            mean,
            end,
            part -> request.progress(options).accept(before + part * share));
        done += share;
        needed = Math.max(Math.min(most, request.fewest), mean.samplesNeeded(target, most));
      }
      request.progress(options).accept(1);
      return mean.mean();
    }

    /**
     * Adds the vectors up to a number. Short vectors get a thread each, and a long one gets all
     * threads.
     */
    private void evolve(
        RootEvolver prepared,
        RandomVectors vectors,
        SampleMean mean,
        int end,
        DoubleConsumer progress) {
      boolean shared = most == 1 || space.dimension() > Ensemble.SHARED_AMPLITUDES;
      TaskPool outer = new TaskPool(shared ? 1 : options.threads());
      TaskPool inner = new TaskPool(shared ? options.threads() : 1);
      RootProbe root = space.root(inner, options);
      double tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, INTEGRATOR_SHARE * request.target));
      int atOnce =
          shared
              ? 1
              : outer.threads()
                  * Math.max(1, Math.min(HELD_VECTORS, HELD_OUTPUTS / model.times().length));
      int start = mean.count();
      while (mean.count() < end) {
        int first = mean.count();
        BlochSeries[] samples = new BlochSeries[Math.min(atOnce, end - first)];
        DoubleConsumer own =
            shared ? part -> progress.accept((first - start + part) / (end - start)) : part -> {};
        outer.accumulate(
            samples.length,
            () -> space.hamiltonian(inner),
            (hamiltonian, task) ->
                samples[(int) task] =
                    prepared.observe(
                        hamiltonian, vectors.vector(first + (int) task), root, tolerance, own));
        Arrays.stream(samples).forEach(mean::add);
        options.budget().spend(samples.length * cost);
        progress.accept((double) (mean.count() - start) / (end - start));
      }
    }
  }
}
