package org.quantumstar.oracles.internal.lindblad;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.statevector.Coupling;

/**
 * Where each component of a density matrix, in the products of the spins' {@link GellMannBasis}
 * matrices, lies in an array. The components of a few inner spins number the columns, and those of
 * the others the rows. Rows are padded with zeros to whole {@link DensityKernel#STRIDE}s, and
 * margins of zeros let a kernel read a row shifted. Immutable.
 */
final class DensityLayout {
  /**
   * Longer rows hide the cost of setting one up, but a term on an inner spin costs a whole row,
   * however few columns it changes.
   */
  private static final int MOST_COLUMNS = 256;

  /** For that reason, no spin with more components is inner. */
  private static final int LARGEST_INNER = 16;

  /** These doubles of padding, after a large array's header, make rows start on cache lines. */
  private static final int ALIGNMENT = 6;

  final List<Site> sites;
  final List<Coupling> couplings;
  final int columns;
  final int rows;

  /** The padded length of a row. */
  final int width;

  private final int[] sizes;
  private final int[] strides;
  private final boolean[] inner;

  DensityLayout(List<Site> sites, List<Coupling> couplings) {
    this.sites = sites;
    this.couplings = couplings;
    sizes = sites.stream().mapToInt(site -> site.dimension() * site.dimension()).toArray();
    strides = new int[sizes.length];
    inner = new boolean[sizes.length];
    int across = 1;
    while (true) {
      int room = Math.min(LARGEST_INNER, MOST_COLUMNS / across);
      Optional<Integer> next =
          IntStream.range(0, sizes.length)
              .filter(spin -> !inner[spin] && sizes[spin] <= room)
              .boxed()
              .min(Comparator.comparingInt(this::termsIfInner));
      if (next.isEmpty()) {
        break;
      }
      inner[next.get()] = true;
      strides[next.get()] = across;
      across *= sizes[next.get()];
    }
    int down = 1;
    for (int spin = 0; spin < sizes.length; spin++) {
      if (!inner[spin]) {
        strides[spin] = down;
        down *= sizes[spin];
      }
    }
    columns = across;
    rows = down;
    width = (columns + DensityKernel.STRIDE - 1) / DensityKernel.STRIDE * DensityKernel.STRIDE;
  }

  /**
   * Ranks the spins by the shifted rows that they would add. A bond of two inner spins adds most.
   */
  private int termsIfInner(int spin) {
    return sizes[spin]
        * (1
            + couplings.stream()
                .filter(bond -> bond.first() == spin || bond.second() == spin)
                .mapToInt(bond -> inner[bond.first()] || inner[bond.second()] ? 4 : 1)
                .sum());
  }

  GellMannBasis basis(int spin) {
    return new GellMannBasis(sites.get(spin).dimension());
  }

  /** Returns a spin's number of components, d². */
  int size(int spin) {
    return sizes[spin];
  }

  /** Returns the number of all components, D². */
  long size() {
    return (long) rows * columns;
  }

  /** Returns the length of an array. */
  long length() {
    return (rows + 2L) * width + ALIGNMENT;
  }

  /** Returns where a row starts. Row 0 starts with the component along the identity. */
  int start(int row) {
    return ALIGNMENT + width * (row + 1);
  }

  boolean isInner(int spin) {
    return inner[spin];
  }

  /** Returns a spin's α in a column, if it is inner, or else in a row. */
  int component(int spin, int columnOrRow) {
    return columnOrRow / strides[spin] % sizes[spin];
  }

  /** Returns how far apart in the array a spin's neighbouring components are. */
  int distance(int spin) {
    return inner[spin] ? strides[spin] : width * strides[spin];
  }

  /** Returns a new array with the initial state. */
  double[] initialState() {
    return product(-1, new double[0]);
  }

  /**
   * Returns a new array with the initial state, but for one spin, which has the given components.
   */
  double[] product(int replaced, double[] components) {
    double[] ofColumn = new double[columns];
    double[] ofRow = new double[rows];
    Arrays.fill(ofColumn, 1);
    Arrays.fill(ofRow, 1);
    for (int spin = 0; spin < sizes.length; spin++) {
      double[] own =
          spin == replaced
              ? components
              : basis(spin).components(ComplexMatrix.of(sites.get(spin).values().state()));
      double[] factors = inner[spin] ? ofColumn : ofRow;
      for (int k = 0; k < factors.length; k++) {
        factors[k] *= own[component(spin, k)];
      }
    }
    double[] state = new double[Math.toIntExact(length())];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        state[start(row) + column] = ofRow[row] * ofColumn[column];
      }
    }
    return state;
  }
}
