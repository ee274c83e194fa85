package org.quantumstar.oracles.internal.spectral;

import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.Components;
import org.quantumstar.oracles.internal.statevector.Ensemble;
import org.quantumstar.oracles.internal.statevector.Hamiltonian;
import org.quantumstar.oracles.internal.statevector.RootProbe;
import org.quantumstar.oracles.internal.statevector.Space;

/**
 * Any static tree, on the state vector: its amplitude by the {@link Lanczos} recursion, and its
 * expectation values by the {@link Chebyshev} series.
 */
public final class KrylovOracle implements Oracle {
  /** One series serves up to so many times, as far as their states fit so many amplitudes. */
  private static final int MOST_TIMES = 16;

  private static final long SPARE_AMPLITUDES = 1 << 20;
  private static final int PROGRESS_STEPS = 1000;

  /** Terms are cheap where the series ends, so it is cut far below the tolerance. */
  private static final double CUT = 1e-3;

  @Override
  public String name() {
    return "krylov";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    ModelChecks.requireStatic(model);
    Components factors = new Components(model, false, Lanczos.VECTORS);
    Timeline timeline = Timeline.of(model);
    return new OraclePlan<>(
        factors.sum(
            space ->
                Lanczos.cost(
                        space.action(timeline), (double) space.dimension(), space.productCost())
                    + space.outputCost(model)),
        factors.largest().dimension(),
        () ->
            timeline.legs().isEmpty()
                ? new AmplitudeSeries(model)
                : factors.multiply(
                    options,
                    (space, pool, tolerance, progress) ->
                        spectrum(space, pool, timeline, progress).trace(model, 0)));
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    ModelChecks.requireStatic(model);
    Ensemble ensemble = new Ensemble(model, options, false, Chebyshev.VECTORS + 1);
    Timeline timeline = Timeline.of(model);
    double outputs = model.times().length;
    return new OraclePlan<>(
        ensemble.sum(
            space -> {
              double strides = Math.ceil(outputs / timesAtOnce(space));
              double products = Chebyshev.products(space.action(timeline), strides) + outputs;
              return products * space.productCost() + space.outputCost(model);
            }),
        ensemble.amplitudes(),
        () ->
            timeline.legs().isEmpty()
                ? new BlochSeries(model)
                : ensemble.average(
                    (space, pool, tolerance, progress) ->
                        history(space, pool, model, timeline, tolerance, progress)));
  }

  private static int timesAtOnce(Space space) {
    return (int) Math.max(1, Math.min(MOST_TIMES, SPARE_AMPLITUDES / space.dimension()));
  }

  private BlochSeries history(
      Space space,
      TaskPool pool,
      Model model,
      Timeline timeline,
      double tolerance,
      Progress progress) {
    BlochSeries history = new BlochSeries(model);
    Hamiltonian hamiltonian = space.hamiltonian(pool);
    hamiltonian.moveTo(timeline.legs().get(0), 0);
    RootProbe root = space.root(pool);
    int atOnce = Math.min(timesAtOnce(space), history.size());
    Chebyshev series = new Chebyshev(hamiltonian, atOnce);
    double window = history.time(history.size() - 1);
    double allowed = CUT * tolerance / (history.size() + window / series.reach());
    double now = 0;
    for (int first = timeline.firstOutput(0); first < history.size(); ) {
      double from = now;
      double[] durations =
          IntStream.range(first, Math.min(history.size(), first + atOnce))
              .mapToDouble(output -> history.time(output) - from)
              .filter(duration -> duration <= series.reach())
              .toArray();
      double to =
          durations.length > 0 ? history.time(first + durations.length - 1) : from + series.reach();
      series.stride(
          durations.length > 0 ? durations : new double[] {to - from},
          allowed,
          share -> {
            double done = (from + share * (to - from)) / window;
            progress.report(name(), Math.round(done * PROGRESS_STEPS), PROGRESS_STEPS);
          });
      for (int time = 0; time < durations.length; time++) {
        BlochMap map = root.map(root.read(series.state(time)));
        history.set(first++, map, RootProbe.SENSITIVITY * series.error());
      }
      now = to;
    }
    return history;
  }

  private Spectrum spectrum(Space space, TaskPool pool, Timeline timeline, Progress progress) {
    Segment first = timeline.legs().get(0);
    double window = timeline.legs().get(timeline.legs().size() - 1).end();
    double steps = Lanczos.steps(space.action(timeline), (double) space.dimension());
    Hamiltonian hamiltonian = space.hamiltonian(pool);
    hamiltonian.moveTo(first, 0);
    return new Lanczos(hamiltonian.vectors(), hamiltonian::addProduct, window)
        .spectrum(hamiltonian.initialState(), name(), steps, progress);
  }
}
