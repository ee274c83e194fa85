package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.resummed.Noise.PATHS;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.closed.BathKernel;
import org.quantumstar.core.internal.closed.BlochOperator;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * A spin under the Gaussian influence of its children, to all orders: the mean over their classical
 * {@link Noise}, and their {@link Response}. The children are reduced to modes on their own grid,
 * so a fast root costs nothing per child. Not thread-safe.
 */
public final class GaussianVertex {
  /** The ∫|b|/2 over a panel for a path that is {@link #RARE} standard deviations out. */
  private static final double ROTATION_ANGLE = 2;

  private static final double RARE = 5;

  /** The operations that the noise may take to be within ε/10. Those of the response are dearer. */
  private static final double NEEDED_WORK = 2e11;

  /** Those to stay below the method's own error as well, down to ε/200, and to go further. */
  private static final double USEFUL_WORK = 2.5e10;

  private static final double SPARE_WORK = 2e9;

  private final Precession frame;
  private final PathAverage mean;
  private final Response response;
  private final @Nullable CumulantError beyond;
  private final double allowed;
  private final long messageSize;

  /**
   * Solves the vertex.
   *
   * @param field the spin's mean field, on the grid of the children's output points
   * @param parts how finely that field needs each panel cut
   * @param columns how many of a {@link Readout}'s are wanted
   * @param tolerance the error in ⟨S⟩ below which no more work is done
   * @param epsilon the error that is still ok
   */
  public GaussianVertex(
      PassSettings pass,
      Children children,
      SpinField field,
      int[] parts,
      InitialState state,
      int columns,
      double tolerance,
      double epsilon) {
    allowed = Math.max(tolerance, 1e-5 * Math.min(epsilon, 0.01));
    BathKernel kernel = new BathKernel(children, pass, allowed / 10);
    BathKernel.Functions modes = kernel.combine(kernel.noiseModes());
    int[] finer = new int[parts.length];
    for (int p = 0; p < parts.length; p++) {
      double needed = parts[p] + Math.floor(RARE * modes.deviation(p) / 2 / ROTATION_ANGLE + 0.5);
      Grid.allow(needed);
      finer[p] = (int) needed;
    }
    frame = new Precession(pass.lanes(), field, finer);
    double[][] operators = Readout.operators(state, columns);
    PassSettings paths =
        new PassSettings(
            pass.lanes(), allowed / 10 / frame.grid().size(), pass.threads(), pass.progress());
    Noise noise = new Noise(paths, modes, frame);
    messageSize = 3L * NODES * noise.panels * (1 + modes.count);

    Children resolved = children.on(frame.grid());
    Children.Picked sample = resolved.pick(kernel.sample, pass);
    beyond =
        sample.childFields().isEmpty()
            ? null
            : new CumulantError(noise, frame, resolved, sample, operators);
    mean =
        new PathAverage(
            noise,
            new PathAverage.Plan(
                "noise", 1, columns, 1, 0, () -> new Initial(pass.lanes(), operators)));
    double[][] fields = kernel.responseModes(allowed);
    response =
        new Response(
            noise,
            frame,
            kernel.combine(fields),
            kernel.combine(kernel.responseTo(fields)),
            operators);

    // A column is twice ⟨S⟩. Sampling should stay well below both ε and the method's own error.
    double needed = epsilon / 5;
    double wanted = Math.min(needed, Math.max(allowed, beyond == null ? 0 : beyond.size() / 5));
    if (beyond != null) {
      beyond.refine(needed, USEFUL_WORK);
    }
    // No long work is spent on a time that the cumulants put beyond ε anyway.
    ToDoubleFunction<GridPoint> worthwhile = point -> Math.max(needed, cumulants(point) / 2);
    mean.refine(worthwhile, NEEDED_WORK);
    mean.refine(point -> Math.max(wanted, epsilon / 100), USEFUL_WORK);
    mean.refine(point -> wanted, SPARE_WORK);
    response.refine(worthwhile, NEEDED_WORK / 4);
    response.refine(point -> wanted, SPARE_WORK);
  }

  private double cumulants(GridPoint point) {
    return beyond == null ? 0 : beyond.error(point);
  }

  public Grid grid() {
    return frame.grid();
  }

  /** Returns the columns of a {@link Readout}. */
  public List<Vector3D> evolution(GridPoint point) {
    Vector3D[] columns = mean.mean(0).at(point);
    response.addTo(columns, point);
    return Readout.inLab(frame, point, columns);
  }

  /** Returns the error of ⟨S⟩ that more work would remove: sampling, and the response's series. */
  public double samplingError(GridPoint point) {
    return (mean.error(0, point) + response.error(point)) / 2;
  }

  /** Estimates the whole error of ⟨S⟩. */
  public double estimate(GridPoint point) {
    double grid = 2 * NODES * (frame.error(point.panel()) + mean.mean(0).error(point.panel()));
    return samplingError(point) + (cumulants(point) + grid + allowed) / 2;
  }

  /** Returns the number of paths of the noise. */
  public int paths() {
    return mean.paths();
  }

  /** Returns the number of values in the children's influence. */
  public long messageSize() {
    return messageSize;
  }

  /** The initial operators, which do not move in a path's own frame. */
  private static final class Initial implements PathAverage.Terms {
    private final List<BlochOperator> columns;
    private final double[] weights = new double[PATHS];

    Initial(Lanes lanes, double[][] operators) {
      columns = Arrays.stream(operators).map(x -> BlochOperator.constant(lanes, PATHS, x)).toList();
      Arrays.fill(weights, 1);
    }

    @Override
    public double[] begin(int block) {
      return weights;
    }

    @Override
    public double[][] get(int term, int column) {
      return columns.get(column).value;
    }
  }
}
