package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Draws;
import org.quantumstar.core.internal.weak.Modes;

/**
 * Real orthonormal functions b_r(t) that span the b(t) of every leaf, whatever the final time. They
 * are found from random sums over all leaves (Halko, Martinsson and Tropp, 2011), so the cost per
 * leaf is linear in the window. More sums are taken until some are to spare.
 */
public final class ModeBasis {
  private static final int FIRST_COLUMNS = 64;
  private static final int SPARE_COLUMNS = 6;

  final int rank;
  final int width;

  /** The functions as the factor b of {@link Modes}. */
  final ComplexArray[][] functions;

  /** The same with a row per function, by panel and axis. */
  final double[][][] rows;

  private ModeBasis(Lanes lanes, List<double[]> vectors, int panels) {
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

  /** Finds the basis up to the last stop, leaving out a relative {@code tolerance} of the b's. */
  public static ModeBasis of(Bath bath, Pass pass, Stops stops, double tolerance) {
    for (int columns = FIRST_COLUMNS; ; columns *= 2) {
      int size = columns;
      List<Sketch> parts =
          bath.stream(
              pass,
              "modes",
              stops,
              2 * Modes.bytes(stops.panels(), size),
              capacity -> new Sketch(stops.panels(), size, capacity));
      List<double[]> vectors = new ArrayList<>();
      for (int column = 0; column < size; column++) {
        double[] sum = new double[3 * NODES * stops.panels()];
        for (Sketch part : parts) {
          part.addColumn(column, sum);
        }
        vectors.add(sum);
      }
      List<double[]> basis = orthonormalise(vectors, tolerance);
      if (basis.size() + SPARE_COLUMNS <= size) {
        return new ModeBasis(pass.lanes(), basis, stops.panels());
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

  /** Sums of ±Re b and ±Im b over leaves, with other signs in each column. */
  private static final class Sketch implements LeafSink {
    private final int columns;
    private final double[][][] sums;
    private final ComplexArray signs;

    Sketch(int panels, int columns, int capacity) {
      this.columns = columns;
      sums = new double[panels][3][NODES * columns];
      signs = new ComplexArray(capacity * columns);
    }

    @Override
    public void take(LeafBlock block) {
      long entry = Draws.absorb(2, block.drives().brood.entry().id());
      for (int lane = 0; lane < block.width; lane++) {
        long size = Double.doubleToRawLongBits(Math.sqrt(block.weight[lane]));
        long leaf = Draws.absorb(entry, block.index[lane]);
        for (int first = 0; first < columns; first += 32) {
          long bits = Draws.absorb(leaf, first);
          for (int k = lane * columns + first; k < lane * columns + first + 32; k++, bits >>>= 2) {
            signs.re[k] = Double.longBitsToDouble(size | (bits << 63));
            signs.im[k] = Double.longBitsToDouble(size | (bits >>> 1 << 63));
          }
        }
      }
      for (int p = 0; p < sums.length; p++) {
        for (int axis = 0; axis < 3; axis++) {
          ComplexArray b = block.b[p][axis];
          double[] sum = sums[p][axis];
          block.lanes.addProduct(1, b.re, NODES, block.width, signs.re, columns, sum, columns);
          block.lanes.addProduct(1, b.im, NODES, block.width, signs.im, columns, sum, columns);
        }
      }
    }

    void addColumn(int column, double[] sum) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += sums[i / (3 * NODES)][i / NODES % 3][i % NODES * columns + column];
      }
    }
  }
}
