package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.diagrams.Kernel.Mode;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * Finds a kernel of fewer modes, by Gram-Schmidt on the b's, the most important first. What is left
 * out of each mode is below a tolerance times the largest. With a lane for each mode, every step is
 * a product of matrices.
 */
public final class KernelCompression {
  /** A product of fewer rows than this waits for its own sums, and is no quicker. */
  private static final int ROWS = 4;

  /** The share of what may be left out, squared, that goes to the b's high degrees. */
  private static final double SMOOTHING = 0.1;

  private final Lanes lanes;
  private final int width;

  /** The a's, by panel and axis. */
  private final ComplexArray[] a;

  /** What is left of the b's. */
  private final LegendreCoefficients b;

  /** |a|², |a|² |b|², and the least of those that counts. */
  private final double[] weights;

  private final double[] sizes;
  private final double least;

  /** A unit function and i times it, as rows and as columns, and their products with the b's. */
  private final double[] rows;

  private final double[] columns;
  private final double[] overlaps;

  private KernelCompression(Lanes lanes, Modes modes, double tolerance) {
    this.lanes = lanes;
    width = modes.width();
    a = pieces(modes.a());
    ComplexArray[] values = pieces(modes.b());
    weights = squaredNorms(a);
    sizes = squaredNorms(values);
    lanes.multiply(weights, sizes, sizes, width);
    double allowed = tolerance * tolerance * sizes[largest()];
    least = (1 - SMOOTHING) * allowed;
    double[] spare = new double[width];
    Arrays.setAll(spare, lane -> SMOOTHING * allowed / (weights[lane] + Double.MIN_NORMAL));
    b = new LegendreCoefficients(lanes, values, width, spare);
    rows = new double[ROWS * 2 * b.length];
    columns = new double[4 * b.length];
    overlaps = new double[ROWS * width];
  }

  /** Compresses a kernel, whose b's are overwritten. */
  public static Kernel of(Lanes lanes, Modes modes, double tolerance) {
    return modes.rank() == 0
        ? Kernel.NONE
        : new KernelCompression(lanes, modes, tolerance).reduce();
  }

  private static ComplexArray[] pieces(ComplexArray[][] factor) {
    ComplexArray[] pieces = new ComplexArray[3 * factor.length];
    Arrays.setAll(pieces, k -> factor[k / 3][k % 3]);
    return pieces;
  }

  private double[] squaredNorms(ComplexArray[] pieces) {
    double[] squares = new double[NODES * width];
    for (ComplexArray piece : pieces) {
      lanes.addSquare(piece.re, squares, squares.length);
      lanes.addSquare(piece.im, squares, squares.length);
    }
    double[] sums = new double[width];
    for (int first = 0; first < squares.length; first += width) {
      for (int lane = 0; lane < width; lane++) {
        sums[lane] += squares[first + lane];
      }
    }
    return sums;
  }

  /** Returns the lane of the largest size, which is NaN if any is. */
  private int largest() {
    int best = 0;
    for (int lane = 1; lane < width; lane++) {
      best = sizes[lane] > sizes[best] || Double.isNaN(sizes[lane]) ? lane : best;
    }
    return best;
  }

  private Kernel reduce() {
    double[] measured = sizes.clone();
    List<ComplexArray> units = new ArrayList<>();
    List<double[]> shares = new ArrayList<>();
    for (int best = largest(); sizes[best] > least; best = largest()) {
      double[] unit = unit(best);
      double[] share = takeOut(unit);
      units.add(b.function(unit));
      shares.add(share);
      sizes[best] = 0;
      for (int lane = 0; lane < width; lane++) {
        if (sizes[lane] > least) {
          double re = share[lane];
          double im = share[width + lane];
          // The part that left was orthogonal to the rest, but the difference loses digits.
          sizes[lane] -= weights[lane] * (re * re + im * im);
          if (sizes[lane] < 1e-8 * measured[lane]) {
            sizes[lane] = weights[lane] * squaredNorm(lane);
            measured[lane] = sizes[lane];
          }
        }
      }
    }
    return gather(units, shares);
  }

  private double squaredNorm(int lane) {
    double sum = 0;
    for (int i = lane; i < b.table.length; i += width) {
      sum += b.table[i] * b.table[i];
    }
    return sum;
  }

  /** Returns what is left of a lane's b, normalised. */
  private double[] unit(int lane) {
    double factor = 1 / Math.sqrt(squaredNorm(lane) + Double.MIN_NORMAL);
    double[] unit = new double[2 * b.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = factor * b.table[i * width + lane];
    }
    return unit;
  }

  /** Takes a unit function out of every b. Returns how much: a row of real parts, then the rest. */
  private double[] takeOut(double[] unit) {
    int height = unit.length;
    System.arraycopy(unit, 0, rows, 0, height);
    for (int i = 0; i < b.length; i++) {
      rows[height + i] = -unit[b.length + i];
      rows[height + b.length + i] = unit[i];
    }
    for (int i = 0; i < height; i++) {
      columns[2 * i] = rows[i];
      columns[2 * i + 1] = rows[height + i];
    }
    Arrays.fill(overlaps, 0);
    lanes.addProduct(1, rows, ROWS, height, b.table, width, overlaps, width);
    lanes.addProduct(-1, columns, height, 2, overlaps, width, b.table, width);
    return Arrays.copyOf(overlaps, 2 * width);
  }

  /** Returns the modes that have the unit functions as their b's. */
  private Kernel gather(List<ComplexArray> units, List<double[]> shares) {
    int stride = lanes.pad(2 * units.size());
    double[] byLane = new double[width * stride];
    List<Mode> modes = new ArrayList<>();
    for (int r = 0; r < units.size(); r++) {
      double[] share = shares.get(r);
      for (int lane = 0; lane < width; lane++) {
        byLane[lane * stride + 2 * r] = share[lane];
        byLane[lane * stride + 2 * r + 1] = share[width + lane];
      }
      modes.add(new Mode(new ComplexArray(NODES * a.length), units.get(r)));
    }
    ComplexArray parts = new ComplexArray(NODES * stride);
    for (int k = 0; k < a.length; k++) {
      parts.clear();
      lanes.addProduct(1, a[k].re, NODES, width, byLane, stride, parts.re, stride);
      lanes.addProduct(1, a[k].im, NODES, width, byLane, stride, parts.im, stride);
      for (int r = 0; r < modes.size(); r++) {
        ComplexArray sum = modes.get(r).a();
        for (int j = 0; j < NODES; j++) {
          int i = j * stride + 2 * r;
          sum.re[k * NODES + j] = parts.re[i] - parts.im[i + 1];
          sum.im[k * NODES + j] = parts.re[i + 1] + parts.im[i];
        }
      }
    }
    return new Kernel(modes);
  }
}
