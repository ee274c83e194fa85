package org.quantumstar.oracles.internal.spectral;

import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.Components;
import org.quantumstar.oracles.internal.statevector.Ensemble;
import org.quantumstar.oracles.internal.statevector.Hamiltonian;
import org.quantumstar.oracles.internal.statevector.HilbertSpace;
import org.quantumstar.oracles.internal.statevector.RootProbe;

/**
 * Any static model, on the state vector: its amplitude by the {@link Lanczos} recursion, and its
 * expectation values by the {@link ChebyshevPropagator} series.
 */
public final class KrylovOracle implements Oracle {

  /** One series serves up to 16 output times, if their states total at most 2²⁰ amplitudes. */
  private static final int MOST_TIMES = 16;

  private static final long SPARE_AMPLITUDES = 1 << 20;

  /** Terms are cheap where the series ends, so it is cut far below the tolerance. */
  private static final double TRUNCATION_SHARE = 1e-3;

  @Override
  public String name() {
    return "krylov";
  }

  @Override
  public Set<Feature> features() {
    return OF_GRAPHS;
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    ModelChecks.requireStatic(model);
    Components components = new Components(model, false, Lanczos.VECTORS);
    Timeline timeline = Timeline.of(model);
    return new OraclePlan<>(
        components.sum(
            space ->
                Lanczos.cost(
                        space.normIntegral(timeline),
                        (double) space.dimension(),
                        space.productCost())
                    + space.outputCost(model)),
        components.largest().dimension(),
        () ->
            timeline.segments().isEmpty()
                ? new AmplitudeSeries(model)
                : components.multiply(
                    options,
                    progress(options),
                    (space, pool, tolerance, progress) ->
                        spectrum(space, pool, timeline, progress).amplitudeSeries(model, 0)));
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    ModelChecks.requireStatic(model);
    Ensemble ensemble = new Ensemble(model, options, false, ChebyshevPropagator.VECTORS + 1);
    Timeline timeline = Timeline.of(model);
    double outputs = model.times().length;
    return new OraclePlan<>(
        ensemble.sum(
            space -> {
              double steps = Math.ceil(outputs / timesAtOnce(space));
              double products =
                  ChebyshevPropagator.products(space.normIntegral(timeline), steps) + outputs;
              return products * space.productCost() + space.outputCost(model);
            }),
        ensemble.amplitudes(),
        () ->
            timeline.segments().isEmpty()
                ? new BlochSeries(model)
                : ensemble.average(
                    progress(options),
                    (space, pool, tolerance, progress) ->
                        blochSeries(
                            space,
                            pool,
                            space.root(pool, options),
                            model,
                            timeline,
                            tolerance,
                            progress)));
  }

  private static int timesAtOnce(HilbertSpace space) {
    return (int) Math.max(1, Math.min(MOST_TIMES, SPARE_AMPLITUDES / space.dimension()));
  }

  private static BlochSeries blochSeries(
      HilbertSpace space,
      TaskPool pool,
      RootProbe root,
      Model model,
      Timeline timeline,
      double tolerance,
      DoubleConsumer progress) {
    BlochSeries series = new BlochSeries(model);
    Hamiltonian hamiltonian = space.hamiltonian(pool);
    double normBound = hamiltonian.moveTo(timeline.segments().get(0), 0);

    int atOnce = Math.min(timesAtOnce(space), series.size());
    ChebyshevPropagator propagator = new ChebyshevPropagator(hamiltonian, normBound, atOnce);
    double window = series.time(series.size() - 1);
    double allowed =
        TRUNCATION_SHARE * tolerance / (series.size() + window / propagator.longestStep());
    double now = 0;
    for (int first = timeline.firstOutput(0); first < series.size(); ) {
      double from = now;
      double[] durations =
          IntStream.range(first, Math.min(series.size(), first + atOnce))
              .mapToDouble(output -> series.time(output) - from)
              .filter(duration -> duration <= propagator.longestStep())
              .toArray();
      double to =
          durations.length > 0
              ? series.time(first + durations.length - 1)
              : from + propagator.longestStep();
      propagator.step(
          durations.length > 0 ? durations : new double[] {to - from},
          allowed,
          share -> progress.accept((from + share * (to - from)) / window));
      for (int time = 0; time < durations.length; time++) {
        root.write(
            root.read(propagator.state(time)),
            series,
            first++,
            root.sensitivity() * propagator.error());
      }
      now = to;
    }
    return series;
  }

  private static Spectrum spectrum(
      HilbertSpace space, TaskPool pool, Timeline timeline, DoubleConsumer progress) {

    double window = timeline.segments().get(timeline.segments().size() - 1).end();
    double steps = Lanczos.steps(space.normIntegral(timeline), (double) space.dimension());
    Hamiltonian hamiltonian = space.hamiltonian(pool);
    hamiltonian.moveTo(timeline.segments().get(0), 0);
    return new Lanczos(hamiltonian.vectors(), hamiltonian::addProduct, window)
        .spectrum(hamiltonian.initialState(), steps, progress);
  }
}
