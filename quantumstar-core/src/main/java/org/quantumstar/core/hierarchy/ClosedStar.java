package org.quantumstar.core.hierarchy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Sample;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.contour.ClosedVertex;
import org.quantumstar.core.internal.contour.GaussianVertex;
import org.quantumstar.core.internal.contour.Readout;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.time.Stop;
import org.quantumstar.core.internal.weak.Precession;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/** A star on the closed contour: its mean field, and a grid for each way of going beyond that. */
final class ClosedStar {
  private static final int MOST_REFINEMENTS = 3;

  /** However loose the tolerance, ⟨S⟩ errs by no more. */
  private static final double LOOSEST = 1e-6;

  /** The hub's field with the leaves' ordinary means, and how finely it needs each panel cut. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mean(SpinField field, int[] parts, double seconds) {}

  private final Star star;
  private final Readout readout;
  private final Moment end;
  private final double allowed;
  private @Nullable Mean mean;
  private @Nullable Series series;

  private record Series(ClosedVertex vertex, Grid grid, double seconds) {}

  ClosedStar(Model model, Options options) {
    star = new Star(model, options);
    readout = new Readout(star.state, options);
    end = star.grid().moment(model.end());
    allowed = Math.min(star.tolerance, LOOSEST) / 2;
  }

  /** Returns a level's readings by time. The series is solved once, up to the highest order. */
  DoubleFunction<Reading> level(String name, int highest) {
    if (end.equals(Moment.START)) {
      return time -> readout.atStart(time, name);
    }
    if (series == null) {
      series = series(highest);
    }
    ClosedVertex vertex = series.vertex;
    int order = Diagnosis.LEVELS.indexOf(name);
    return readings(
        name,
        series.grid,
        series.seconds,
        vertex.messageSize(order),
        (time, stop) ->
            readout.reading(
                time,
                name,
                vertex.evolution(order, stop),
                vertex.estimate(order, stop, readout.columns())));
  }

  /** Returns the readings of the resummed Gaussian influence by time. */
  DoubleFunction<Reading> gaussian(String name) {
    if (end.equals(Moment.START)) {
      return time -> readout.atStart(time, name);
    }
    Mean known = mean();
    long started = System.nanoTime();
    star.expect(Double.POSITIVE_INFINITY);
    GaussianVertex vertex =
        new GaussianVertex(
            star.correctionPass(),
            children(star.bath),
            known.field,
            known.parts,
            star.state,
            readout.columns(),
            allowed,
            star.options.spinEpsilon());
    return readings(
        name,
        vertex.grid(),
        known.seconds + since(started),
        vertex.messageSize(),
        (time, stop) ->
            readout
                .reading(time, name, vertex.evolution(stop), vertex.estimate(stop))
                .withDetail("paths", vertex.paths())
                .withDetail("sampling_error", vertex.samplingError(stop)));
  }

  private DoubleFunction<Reading> readings(
      String name, Grid grid, double seconds, long size, BiFunction<Double, Stop, Reading> reader) {
    return time -> {
      Moment moment = grid.moment(time);
      Reading reading =
          moment.equals(Moment.START)
              ? readout.atStart(time, name)
              : reader.apply(time, grid.locate(moment));
      return reading.withCost(seconds, size);
    };
  }

  private Mean mean() {
    if (mean == null) {
      long started = System.nanoTime();
      star.fitGrid(end, new BitSet());
      SpinField field = star.meanSums(List.of(end), new BitSet()).forwardField(star.ownField(), 0);
      star.expect(field.work());
      mean = new Mean(field, star.hubPath(field, Moment.START, end).parts(), since(started));
    }
    return mean;
  }

  /** Fits the grid to a few leaves first, so that a pass over all of them is seldom repeated. */
  private Series series(int order) {
    Mean known = mean();
    long started = System.nanoTime();
    int[] parts = known.parts.clone();
    Bath pilot = star.bath.pilot();
    if (8 * pilot.distinct() < star.bath.distinct()) {
      refine(pilot, known.field, parts, Math.min(1, order));
    }
    ClosedVertex vertex = refine(star.bath, known.field, parts, order);
    return new Series(vertex, star.grid().split(parts), known.seconds + since(started));
  }

  /** Raises the parts until the vertex is resolved, and returns it. */
  private ClosedVertex refine(Bath leaves, SpinField field, int[] parts, int order) {
    for (int round = 0; ; round++) {
      double panels = Arrays.stream(parts).sum();
      // An estimate costs as much as solving a few dozen leaves for each one in its sample.
      star.expect(panels * (leaves.distinct() + 200.0 * Math.min(Sample.SIZE, leaves.distinct())));
      Pass pass =
          leaves.distinct() < star.bath.distinct()
              ? star.correctionPass().quiet()
              : star.correctionPass();
      Precession frame = new Precession(star.lanes(), field, parts);
      ClosedVertex vertex =
          new ClosedVertex(
              pass,
              children(leaves).on(frame.grid()),
              frame,
              star.state,
              order,
              allowed,
              readout.columns());
      double[] factors = vertex.shortfall();
      int[] finer = parts.clone();
      for (int p = 0, first = 0; first < factors.length; first += parts[p++]) {
        finer[p] =
            (int)
                Math.ceil(
                    parts[p] * Arrays.stream(factors, first, first + parts[p]).max().orElse(1));
      }
      if (factors.length == 0
          || round == MOST_REFINEMENTS
          || Arrays.stream(finer).sum() > Limits.PANELS) {
        return vertex;
      }
      System.arraycopy(finer, 0, parts, 0, parts.length);
    }
  }

  private Children children(Bath leaves) {
    return new Children(leaves, List.of(), new Stops(star.grid(), List.of(end)));
  }

  private static double since(long started) {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
