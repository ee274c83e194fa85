package org.quantumstar.core.internal.closed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/**
 * Turns the evolution of a spin into readings. That evolution is linear, and is given by four
 * columns: the Bloch vectors that become of the initial state, and of σ_x/2, σ_y/2 and σ_z/2. Only
 * correlators need the last three. Immutable.
 */
public final class Readout {
  /** The number of columns in a whole evolution. */
  public static final int COLUMNS = 4;

  private static final List<Vector3D> AXES =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  private final Vector3D bloch;
  private final Options options;

  public Readout(InitialState state, Options options) {
    this(state.bloch(), options);
  }

  /** Prepares the readings of a spin with an initial Bloch vector. */
  public Readout(Vector3D bloch, Options options) {
    this.bloch = bloch;
    this.options = options;
  }

  /** Returns how many columns the readings depend on. */
  public int columns() {
    return options.correlators().isEmpty() ? 1 : COLUMNS;
  }

  /** Returns the first columns' initial operators, each as x, y, z and x₀. */
  public static double[][] operators(InitialState state, int columns) {
    Vector3D r = state.bloch();
    double[][] all = {{r.getX(), r.getY(), r.getZ(), 1}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}};
    return Arrays.copyOf(all, columns);
  }

  /** Returns columns that are given in a frame. */
  public static List<Vector3D> inLab(Precession frame, GridPoint point, Vector3D[] columns) {
    return Arrays.stream(columns).map(column -> frame.toLab(point, column)).toList();
  }

  /**
   * Checks a request, and returns a solver's readings, or the initial ones if nothing happens up to
   * the last time.
   */
  public static List<Reading> run(
      Observer observer,
      List<String> names,
      Model model,
      Options options,
      Supplier<List<Reading>> solver) {
    Supplier<List<Reading>> initial =
        () ->
            Rows.byTime(
                model,
                names,
                new Readout(InitialState.of(model.system().root().values()), options)::atStart);
    return SolverChecks.run(
        observer,
        names,
        model,
        () -> (model.system().segments(model.end()).isEmpty() ? initial : solver).get());
  }

  /**
   * Returns the reading at a time: the initial one, or else what a reader makes of that place on a
   * grid.
   */
  public Reading at(Grid grid, double time, String method, Function<GridPoint, Reading> reader) {
    WindowPosition position = grid.position(time);
    return position.equals(WindowPosition.START)
        ? atStart(time, method)
        : reader.apply(grid.locate(position));
  }

  private Reading atStart(double time, String method) {
    return reading(time, method, Stream.concat(Stream.of(bloch), AXES.stream()).toList(), 0);
  }

  /**
   * Returns a reading.
   *
   * @param estimate the error of ⟨S⟩; no more of it is reported than a value can be wrong by
   */
  public Reading reading(double time, String method, List<Vector3D> evolution, double estimate) {
    Reading value = SpinEstimate.of(evolution, bloch, options).toReading(time, method, options);
    double worst = value.spin().getNorm() + 0.5;
    for (Complex correlator : value.correlators().values()) {
      worst = Math.max(worst, correlator.abs() + 0.25);
    }
    return Reading.of(
        time,
        method,
        value.spin(),
        value.correlators(),
        estimate < worst ? estimate : worst,
        options);
  }
}
