package org.quantumstar.oracles.internal.spectral;

import java.util.stream.IntStream;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.History;
import org.quantumstar.oracles.internal.Leg;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Structure;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.statevector.Ensemble;
import org.quantumstar.oracles.internal.statevector.Factors;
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
  public Plan<Trace> plan(Model model, Options options) {
    Recipe.of(model).entries().forEach(Structure::requireStatic);
    Factors factors = new Factors(model, false, Lanczos.VECTORS);
    Timeline timeline = Timeline.of(model);
    return new Plan<>(
        factors.sum(
            space ->
                Lanczos.cost(
                        space.action(timeline), (double) space.dimension(), space.productCost())
                    + space.outputCost(model)),
        factors.largest().dimension(),
        () ->
            timeline.legs().isEmpty()
                ? new Trace(model)
                : factors.multiply(
                    options,
                    (space, crew, tolerance, progress) ->
                        spectrum(space, crew, timeline, progress).trace(model, 0)));
  }

  @Override
  public Plan<History> observe(Model model, Options options) {
    Recipe.of(model).entries().forEach(Structure::requireStatic);
    Ensemble ensemble = new Ensemble(model, options, false, Chebyshev.VECTORS + 1);
    Timeline timeline = Timeline.of(model);
    double outputs = model.times().length;
    return new Plan<>(
        ensemble.sum(
            space -> {
              double strides = Math.ceil(outputs / timesAtOnce(space));
              double products = Chebyshev.products(space.action(timeline), strides) + outputs;
              return products * space.productCost() + space.outputCost(model);
            }),
        ensemble.amplitudes(),
        () ->
            timeline.legs().isEmpty()
                ? new History(model)
                : ensemble.average(
                    (space, crew, tolerance, progress) ->
                        history(space, crew, model, timeline, tolerance, progress)));
  }

  private static int timesAtOnce(Space space) {
    return (int) Math.max(1, Math.min(MOST_TIMES, SPARE_AMPLITUDES / space.dimension()));
  }

  private History history(
      Space space, Crew crew, Model model, Timeline timeline, double tolerance, Progress progress) {
    History history = new History(model);
    Hamiltonian hamiltonian = space.hamiltonian(crew);
    hamiltonian.moveTo(timeline.legs().get(0), 0);
    RootProbe root = space.root(crew);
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

  private Spectrum spectrum(Space space, Crew crew, Timeline timeline, Progress progress) {
    Leg first = timeline.legs().get(0);
    double window = timeline.legs().get(timeline.legs().size() - 1).end();
    double steps = Lanczos.steps(space.action(timeline), (double) space.dimension());
    Hamiltonian hamiltonian = space.hamiltonian(crew);
    hamiltonian.moveTo(first, 0);
    return new Lanczos(hamiltonian.vectors(), hamiltonian::addProduct, window)
        .spectrum(hamiltonian.initialState(), name(), steps, progress);
  }
}
