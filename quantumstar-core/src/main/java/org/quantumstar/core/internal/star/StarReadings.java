package org.quantumstar.core.internal.star;

import java.util.List;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.closed.ClosedSolver;
import org.quantumstar.core.internal.closed.ClosedVertex;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.resummed.GaussianVertex;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/** Reads the root of a star at any time, by the series or by the resummed Gaussian influence. */
public final class StarReadings {
  private final Vertex star;
  private final Options options;
  private final Readout readout;

  private final double allowed;
  private final ClosedSolver solver;
  private final ClosedSolver.Mean mean;
  private final double meanSeconds;

  /** Finds the mean field, up to a last time after the start. */
  public StarReadings(Model model, Options options) {
    long started = System.nanoTime();
    this.options = options;
    star = Vertex.ofStar(model, options);
    readout = new Readout(star.state, options);

    allowed = Math.min(star.tolerances.total(), Tolerances.LOOSEST_PER_SPIN) / 2;
    solver = new ClosedSolver(star, star.grid().position(model.end()));
    mean = solver.mean(null);
    meanSeconds = Rows.secondsSince(started);
  }

  /**
   * Solves the series up to the last of some levels, and returns their readings by time and name.
   */
  public BiFunction<Double, String, Reading> series(List<String> levels) {
    long started = System.nanoTime();
    ClosedVertex vertex =
        solver.series(mean, List.of(), levels.size() - 1, allowed, readout.columns());
    double seconds = meanSeconds + Rows.secondsSince(started);
    return (time, name) -> {
      int order = levels.indexOf(name);
      return readout
          .at(
              vertex.frame().grid(),
              time,
              name,
              point ->
                  readout.reading(
                      time,
                      name,
                      vertex.evolution(order, point),
                      vertex.estimate(order, point, readout.columns())))
          .withCost(seconds, vertex.messageSize(order));
    };
  }

  /** Sums the Gaussian influence, and returns its readings by time and name. */
  public BiFunction<Double, String, Reading> gaussian() {
    long started = System.nanoTime();
    star.expect(Double.POSITIVE_INFINITY);
    GaussianVertex vertex =
        new GaussianVertex(
            star.correctionPass(),
            solver.children(star.bath, List.of()),
            mean.field(),
            mean.parts(),
            star.state,
            readout.columns(),
            allowed,
            options.spinEpsilon(),
            options.budget());
    double seconds = meanSeconds + Rows.secondsSince(started);
    return (time, name) ->
        readout
            .at(
                vertex.grid(),
                time,
                name,
                point ->
                    readout
                        .reading(time, name, vertex.evolution(point), vertex.estimate(point))
                        .withDetail("paths", vertex.paths())
                        .withDetail("sampling_error", vertex.samplingError(point)))
            .withCost(seconds, vertex.messageSize());
  }
}
