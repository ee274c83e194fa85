package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Heap;

/**
 * Real orthonormal functions b_r(t) that span the b(t) of every leaf, and the K s(t) of a mixed
 * one, whatever the final time. They are found from random sums over all leaves (Halko, Martinsson
 * and Tropp, 2011), so the cost per leaf is linear in the window. More sums are taken until some
 * are to spare.
 */
public final class ModeBasis {
  private static final int FIRST_COLUMNS = 64;
  private static final int SPARE_COLUMNS = 6;

  /** With more leaves, a pass costs more than keeping a mode for every node of one panel. */
  private static final int MANY_LEAVES = 10_000;

  final int rank;
  final int width;
  final boolean isOfNodes;

  /** The functions as the factor b of {@link Modes}. */
  final ComplexArray[][] functions;

  /** The same with a row per function, by panel and axis. */
  private final double[][][] rows;

  private ModeBasis(Lanes lanes, List<double[]> vectors, int panels, boolean isOfNodes) {
    this.isOfNodes = isOfNodes;
    rank = vectors.size();
    width = lanes.pad(Math.max(1, rank));
    functions = Modes.factor(panels, width);
    rows = new double[panels][3][width * NODES];
    for (int r = 0; r < rank; r++) {
      for (int i = 0; i < 3 * NODES * panels; i++) {
        int p = i / (3 * NODES);
        int axis = i / NODES % 3;
        functions[p][axis].re[i % NODES * width + r] = vectors.get(r)[i];
        rows[p][axis][r * NODES + i % NODES] = vectors.get(r)[i];
      }
    }
  }

  /**
   * Finds the basis up to the last output point, leaving out a relative {@code tolerance} of the
   * b's.
   */
  public static ModeBasis of(Bath bath, PassSettings pass, OutputPoints points, double tolerance) {
    if (points.panels() == 1 && bath.distinct() > MANY_LEAVES) {
      return ofNodes(pass.lanes());
    }
    return of(new Children(bath, List.of(), points), pass, strength -> tolerance);
  }

  /** Returns the basis of a {@link SummedKernel}. */
  static ModeBasis ofNodes(Lanes lanes) {
    double[][] units = new double[SummedKernel.MODES][SummedKernel.MODES];
    for (int mode = 0; mode < units.length; mode++) {
      units[mode][mode] = 1;
    }
    return new ModeBasis(lanes, List.of(units), 1, true);
  }

  /** Finds the basis for leaves and solved spins, with a tolerance that depends on Σ (∫|f|)². */
  public static ModeBasis of(Children children, PassSettings pass, DoubleUnaryOperator tolerance) {
    OutputPoints points = children.points();
    for (int columns = FIRST_COLUMNS; ; columns *= 2) {
      int size = columns;
      List<Sketch> parts =
          children.stream(
                  pass,
                  "modes",
                  2 * Modes.bytes(points.panels(), size),
                  capacity -> new Sketch(pass.lanes(), points.panels(), size, capacity))
              .sinks();

      List<double[]> vectors = new ArrayList<>();
      for (int column = 0; column < size; column++) {
        double[] sum = new double[3 * NODES * points.panels()];
        for (Sketch part : parts) {
          part.addColumn(column, sum);
        }
        vectors.add(sum);
      }
      double square = vectors.stream().mapToDouble(v -> dot(v, v)).average().orElse(0);
      List<double[]> basis =
          orthonormalise(vectors, tolerance.applyAsDouble(square * points.panels() / NODES));
      if (basis.size() + SPARE_COLUMNS <= size) {
        return new ModeBasis(pass.lanes(), basis, points.panels(), false);
      }
    }
  }

  /** Gram-Schmidt, taking the longest remainder first, and orthogonalising it twice. */
  private static List<double[]> orthonormalise(List<double[]> vectors, double tolerance) {
    List<double[]> basis = new ArrayList<>();
    double least = 0;
    while (!vectors.isEmpty()) {
      double[] lengths = vectors.stream().mapToDouble(v -> dot(v, v)).toArray();
      int longest = 0;
      for (int k = 1; k < lengths.length; k++) {
        longest = lengths[k] > lengths[longest] ? k : longest;
      }
      least = Math.max(least, tolerance * tolerance * lengths[longest]);
      if (!(lengths[longest] > least)) {
        break;
      }
      double[] next = vectors.remove(longest);
      basis.forEach(unit -> removeFrom(next, unit));
      Lanes.scalar().scale(1 / Math.sqrt(dot(next, next)), next, next, next.length);
      vectors.forEach(vector -> removeFrom(vector, next));
      basis.add(next);
    }
    return basis;
  }

  private static void removeFrom(double[] vector, double[] unit) {
    Lanes.scalar().add(1, vector, -dot(vector, unit), unit, vector, vector.length);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public int rank() {
    return rank;
  }

  /** Returns the rank, padded for the lanes. */
  public int width() {
    return width;
  }

  /** Returns the functions on a panel by axis, with a lane each. */
  public double[][] on(int panel) {
    return Arrays.stream(functions[panel]).map(axis -> axis.re).toArray(double[][]::new);
  }

  /** Writes the coefficients of one of a block's three fields, a row per function. */
  public void expand(Lanes lanes, ChildFieldBlock block, int k, double[] out) {
    int leaves = block.width();
    Arrays.fill(out, 0);
    for (int p = 0; p < rows.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        double[] field = block.fields(p, k)[axis];
        lanes.addProduct(1, rows[p][axis], width, NODES, field, leaves, out, leaves);
      }
    }
  }

  /** Sums over leaves of the fields in which they fluctuate, with other signs in each column. */
  private static final class Sketch implements Children.Sink {
    private final Lanes lanes;
    private final int columns;
    private final double[][][] sums;
    private final double[] signs;

    Sketch(Lanes lanes, int panels, int columns, int capacity) {
      this.lanes = lanes;
      this.columns = columns;
      sums = new double[panels][3][NODES * columns];
      signs = new double[capacity * columns];
    }

    @Override
    public void take(ChildFieldBlock block, double[] strength) {
      for (int k = 0; k < block.fluctuating(); k++) {
        draw(block, k);
        for (int p = 0; p < sums.length; p++) {
          for (int axis = 0; axis < 3; axis++) {
            double[] field = block.fields(p, k)[axis];
            lanes.addProduct(
                1, field, NODES, block.width(), signs, columns, sums[p][axis], columns);
          }
        }
      }
    }

    private void draw(ChildFieldBlock block, int k) {
      for (int lane = 0; lane < block.width(); lane++) {
        double mean = k == 2 ? block.polarization[lane] : 0;
        long size = Double.doubleToRawLongBits(Math.sqrt(block.weight[lane] * (1 - mean * mean)));
        for (int first = 0; first < columns; first += Long.SIZE) {
          long bits = HashRandom.absorb(block.key[lane], first + k);
          int from = lane * columns + first;
          for (int i = from; i < from + Long.SIZE; i++, bits >>>= 1) {
            signs[i] = Double.longBitsToDouble(size | (bits << 63));
          }
        }
      }
    }

    void addColumn(int column, double[] sum) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += sums[i / (3 * NODES)][i / NODES % 3][i % NODES * columns + column];
      }
    }
  }

  /**
   * Refuses so many panels if not even the first try at a basis would fit in memory.
   *
   * @throws org.quantumstar.core.method.UnsupportedModelException if it would not
   */
  public static void requireMemory(double panels) {
    Heap.threads(1, 2 * Modes.bytes(panels, FIRST_COLUMNS));
  }
}
