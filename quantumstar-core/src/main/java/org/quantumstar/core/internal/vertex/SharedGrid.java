package org.quantumstar.core.internal.vertex;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.function.Function;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * The one grid on which all messages of a tree are held, so that they can be added. It ends at the
 * final time. A spin that it does not resolve throws {@link TooCoarse}, and the walk starts again.
 *
 * @param error the numerical error allowed per spin
 */
public record SharedGrid(Grid grid, Lanes lanes, double error) {
  /** Carries a finer grid out of a walk. */
  static final class TooCoarse extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Grid finer;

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

  public WindowPosition end() {
    return grid.panel(size() - 1).position(1);
  }

  public ComplexArray zero() {
    return NodeVector.zero(size());
  }

  /** Makes a walk on these panels, and again on finer ones for as long as it asks for them. */
  public <T> T refinedFor(Function<SharedGrid, T> walk) {
    for (SharedGrid shared = this; ; ) {
      try {
        return walk.apply(shared);
      } catch (TooCoarse tooCoarse) {
        shared = new SharedGrid(tooCoarse.finer, lanes, error);
      }
    }
  }

  /** Throws if any panel must shrink by a factor above 1. */
  public void shrinkBy(double[] factors) {
    if (Arrays.stream(factors).anyMatch(factor -> factor > 1)) {
      throw new TooCoarse(
          grid.refine(Arrays.stream(factors).map(factor -> SLACK * factor).toArray()));
    }
  }

  /** Throws unless the running integral of a vector function, times a weight, is resolved. */
  public void requireResolved(ComplexArray function, double weight) {
    shrinkBy(shrinkFactors(function, weight));
  }

  /** Throws unless both factors of each of a kernel's modes are resolved. */
  public void requireResolved(Kernel kernel) {
    for (Kernel.Mode mode : kernel.modes()) {
      requireResolved(mode.a(), Math.sqrt(NodeVector.squaredNorm(mode.b())));
      requireResolved(mode.b(), Math.sqrt(NodeVector.squaredNorm(mode.a())));
    }
  }

  /** Returns whether the running integral of a vector function is resolved. */
  public boolean resolves(ComplexArray function) {
    return Arrays.stream(shrinkFactors(function, 1)).noneMatch(factor -> factor > 1);
  }

  private double[] shrinkFactors(ComplexArray function, double weight) {
    double[] factors = new double[size()];
    double[][] components = new double[6][NODES];
    for (int p = 0; p < size(); p++) {
      double largest = 0;
      for (int k = 0; k < 6; k++) {
        System.arraycopy(
            k < 3 ? function.re : function.im,
            NodeVector.index(p, k % 3, 0),
            components[k],
            0,
            NODES);
        for (double value : components[k]) {
          largest = Math.max(largest, Math.abs(value));
        }
      }
      // The function is the product of several others, and carries the rounding of them all.
      double excess = Gauss.errorOf(components) - 100 * grid.panel(p).noise() * largest;
      factors[p] = Gauss.shrinkage(Math.max(0, excess) * weight * size() / error);
    }
    return factors;
  }
}
