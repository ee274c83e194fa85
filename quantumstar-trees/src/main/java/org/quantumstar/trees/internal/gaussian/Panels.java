package org.quantumstar.trees.internal.gaussian;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.function.Function;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.SpinField;

/**
 * The one grid on which all messages of a tree are held, so that they can be added. It ends at the
 * final time. A spin that it does not resolve throws {@link TooCoarse}, and the walk starts again.
 *
 * @param error the numerical error allowed per spin
 */
public record Panels(Grid grid, Lanes lanes, double error) {
  /** Carries a finer grid out of a walk. */
  public static final class TooCoarse extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final transient Grid finer;

    TooCoarse(Grid finer) {
      super("the grid is too coarse", null, false, false);
      this.finer = finer;
    }
  }

  /** A little more than was asked for, so that the next spin does not ask again. */
  private static final double SLACK = 1.1;

  public int size() {
    return grid.size();
  }

  Moment end() {
    return grid.panel(size() - 1).moment(1);
  }

  public ComplexArray zero() {
    return new ComplexArray(3 * NODES * size());
  }

  /** Makes a walk on these panels, and again on finer ones for as long as it asks for them. */
  <T> T refinedFor(Function<Panels, T> walk) {
    for (Panels panels = this; ; ) {
      try {
        return walk.apply(panels);
      } catch (TooCoarse tooCoarse) {
        panels = new Panels(tooCoarse.finer, lanes, error);
      }
    }
  }

  /** Follows a spin in a field, and throws unless that takes one step for each panel. */
  ReturnPath follow(SpinField field, Mixture state) {
    ReturnPath path = new ReturnPath(lanes, field, state, Moment.START, end(), error);
    shrinkBy(Arrays.stream(path.parts()).asDoubleStream().toArray());
    return path;
  }

  /** Throws if any panel must shrink by a factor above 1. */
  public void shrinkBy(double[] factors) {
    if (Arrays.stream(factors).anyMatch(factor -> factor > 1)) {
      throw new TooCoarse(
          grid.refine(Arrays.stream(factors).map(factor -> SLACK * factor).toArray()));
    }
  }

  /** Throws unless the running integral of a vector function, times a weight, is resolved. */
  void requireResolved(ComplexArray function, double weight) {
    shrinkBy(shortfall(function, weight));
  }

  /** Throws unless both factors of each of a kernel's modes are resolved. */
  void requireResolved(Kernel kernel) {
    for (Kernel.Mode mode : kernel.modes()) {
      requireResolved(mode.a(), Math.sqrt(Functions.squaredNorm(mode.b())));
      requireResolved(mode.b(), Math.sqrt(Functions.squaredNorm(mode.a())));
    }
  }

  /** Returns whether the running integral of a vector function is resolved. */
  boolean resolves(ComplexArray function) {
    return Arrays.stream(shortfall(function, 1)).noneMatch(factor -> factor > 1);
  }

  private double[] shortfall(ComplexArray function, double weight) {
    double[] factors = new double[size()];
    double[][] components = new double[6][NODES];
    for (int p = 0; p < size(); p++) {
      double largest = 0;
      for (int k = 0; k < 6; k++) {
        System.arraycopy(
            k < 3 ? function.re : function.im,
            SpinField.index(p, k % 3, 0),
            components[k],
            0,
            NODES);
        for (double value : components[k]) {
          largest = Math.max(largest, Math.abs(value));
        }
      }
      // The function is the product of several others, and carries the rounding of them all.
      double excess = Gauss.errorOf(components) - 100 * grid.panel(p).noise() * largest;
      factors[p] = Math.min(4, Math.pow(Math.max(0, excess) * weight * size() / error, 1 / 14.0));
    }
    return factors;
  }
}
