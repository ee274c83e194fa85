package org.quantumstar.tensornet.internal.mpo;

import static org.quantumstar.core.internal.linalg.MatrixBatch.SIZE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.BatchFactoriser;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;
import org.quantumstar.core.internal.linalg.MatrixBatch;

/**
 * Several narrow chains on the open contour, which each absorb their own leaves side by side, one
 * in each lane of a {@link MatrixBatch}. The sweeps are those of {@link MpoProduct} , and they work
 * in place. Not thread-safe.
 */
public final class MpoBatch {
  /**
   * The weight that R may leave out at a node, as a share of what the truncation there discarded
   * for the leaf before. R only serves to choose the states, which so small a weight hardly turns.
   */
  private static final double FACTOR_SHARE = 1e-2;

  private final TimeAxis axis;
  private final Truncation truncation;
  private final int size;
  private final MatrixBatch[] tensors;
  private final MatrixBatch[] caps;

  /** For each node and lane. */
  private final double[][] logScales;

  /** For each node and lane, the weight that the latest truncation discarded. */
  private final double[][] latest;

  private final double[] discarded = new double[SIZE];

  /**
   * For each slice, the matrix [r p, q] that takes components p of a chain and q of a leaf to r of
   * their product.
   */
  private final MatrixBatch[] structure;

  /** For each slice, the leaves' tensors as multipliers [b r p, b′]. */
  private final MatrixBatch[] multipliers;

  /** For each node, the leaves' caps. Like the multipliers, they are in canonical form. */
  private final MatrixBatch[] leafCaps;

  /** For each node and lane, the norm that was taken out of the leaf's canonical form there. */
  private final double[][] leafNorms;

  /** At each node, Rᵀ with norm 1, and the norm that it had. */
  private final MatrixBatch[] factors;

  private final double[][] norms;

  private final BatchFactoriser factoriser = new BatchFactoriser();
  private final ComplexMatrix[] gathered = new ComplexMatrix[SIZE];
  private final double[] squares = new double[SIZE];
  private final double[] scales = new double[SIZE];
  private final MatrixBatch operand = new MatrixBatch();
  private final MatrixBatch mirror = new MatrixBatch();
  private final MatrixBatch halfway = new MatrixBatch();
  private final MatrixBatch product = new MatrixBatch();
  private final MatrixBatch carry = new MatrixBatch();
  private final MatrixBatch whole = new MatrixBatch();
  private final MatrixBatch cap = new MatrixBatch();
  private final MatrixBatch rows = new MatrixBatch();

  /** Starts every lane from the identity. */
  public MpoBatch(TimeAxis axis, Truncation truncation) {
    if (axis.isFolded()) {
      throw new IllegalArgumentException("a batch would not keep the trace of a folded chain");
    }
    this.axis = axis;
    this.truncation = truncation;
    size = axis.basis().size();
    int slices = axis.slices();
    Mpo identity = Mpo.identity(axis);
    tensors = batches(slices, k -> repeated(identity.tensors[k]));
    caps = batches(slices + 1, node -> repeated(identity.caps[node]));
    structure = batches(slices, k -> repeated(structure(axis, k)));
    multipliers = batches(slices, k -> new MatrixBatch());
    factors = batches(slices + 1, node -> repeated(ComplexMatrix.identity(1)));
    logScales = new double[slices + 1][SIZE];
    latest = new double[slices + 1][SIZE];
    leafNorms = new double[slices + 1][SIZE];
    leafCaps = batches(slices + 1, node -> repeated(ComplexMatrix.identity(1)));
    norms = new double[slices + 1][SIZE];
  }

  private static MatrixBatch[] batches(int count, IntFunction<MatrixBatch> each) {
    return IntStream.range(0, count).mapToObj(each).toArray(MatrixBatch[]::new);
  }

  private static MatrixBatch repeated(ComplexMatrix matrix) {
    return new MatrixBatch().set(Collections.nCopies(SIZE, matrix).toArray(ComplexMatrix[]::new));
  }

  private static ComplexMatrix structure(TimeAxis axis, int slice) {
    int size = axis.basis().size();
    return axis.basis()
        .multiplier(ComplexMatrix.identity(size), !axis.isReversed(slice), axis.weight(slice))
        .times(ComplexMatrix.identity(size * size), new Scratch())
        .withRows(size * size);
  }

  /** Multiplies each lane's chain by its leaf, as {@link Mpo#then} does. */
  public void absorb(List<Mpo> leaves) {
    takeLeaves(leaves);
    sweepFromLeft(leaves);
    sweepFromRight();
    for (int lane = 0; lane < SIZE; lane++) {
      discarded[lane] += leaves.get(lane).discarded();
    }
  }

  /**
   * Returns the chain of one lane. Where another lane needs a wider bond, it has states of no
   * weight.
   */
  public Mpo chain(int lane) {
    return new Mpo(
        axis,
        Arrays.stream(tensors).map(tensor -> tensor.get(lane)).toArray(ComplexMatrix[]::new),
        Arrays.stream(caps).map(end -> end.get(lane)).toArray(ComplexMatrix[]::new),
        Arrays.stream(logScales).mapToDouble(logs -> logs[lane]).toArray(),
        true,
        discarded[lane]);
  }

  /**
   * Brings the leaves to canonical form, with each cap times its end's weight. The weights of R's
   * rows are then about those of the product's states, and most rows can be left out.
   */
  private void takeLeaves(List<Mpo> leaves) {
    carry.setColumns(leafCaps[axis.slices()], 0, 1);
    for (int k = axis.slices() - 1; k >= 0; k--) {
      normalise(carry, leafNorms[k + 1]);
      for (int lane = 0; lane < SIZE; lane++) {
        gathered[lane] = leaves.get(lane).tensors[k];
      }
      product.setProduct(operand.set(gathered), carry).reshape(operand.rows() / size);
      MatrixBatch tensor = k == 0 ? product : splitLeaves(k, leaves);
      multipliers[k].setProduct(structure[k], tensor.reshape(tensor.rows() * size));
    }
  }

  /**
   * Splits the product and the caps at a node into the carry and orthonormal rows, and returns the
   * tensor.
   */
  private MatrixBatch splitLeaves(int node, List<Mpo> leaves) {
    MatrixBatch all = product;
    if (axis.endsAt(node)) {
      for (int lane = 0; lane < SIZE; lane++) {
        gathered[lane] = leaves.get(lane).caps[node];
        scales[lane] = axis.endWeight(node);
      }
      all = whole.setBeside(product, cap.set(gathered).scale(scales));
    }
    factoriser.orthonormalise(rows.setColumns(all, 0, all.columns()));
    carry.setProduct(all, mirror.setAdjoint(rows));
    leafCaps[node].setColumns(rows, product.columns(), all.columns());
    return operand.setColumns(rows, 0, product.columns());
  }

  /**
   * Scales each matrix to norm 1, unless it is zero, and writes the norms that it was divided by.
   */
  private void normalise(MatrixBatch x, double[] norms) {
    x.squaredNorms(norms);
    for (int lane = 0; lane < SIZE; lane++) {
      norms[lane] = norms[lane] > 0 ? Math.sqrt(norms[lane]) : 1;
    }
    divide(x, norms);
  }

  private MatrixBatch divide(MatrixBatch x, double[] divisors) {
    for (int lane = 0; lane < SIZE; lane++) {
      scales[lane] = 1 / divisors[lane];
    }
    return x.scale(scales);
  }

  private void sweepFromLeft(List<Mpo> leaves) {
    double[] logNorms = new double[SIZE];
    for (int k = 0; k < axis.slices(); k++) {

      cross(
          operand.setMirrored(tensors[k], size),
          mirror.setMirrored(multipliers[k], size * size),
          factors[k]);
      MatrixBatch factor = factors[k + 1];
      for (int lane = 0; lane < SIZE; lane++) {
        squares[lane] = Math.max(truncation.factorCutoff(), FACTOR_SHARE * latest[k + 1][lane]);
      }
      factoriser.lowerFactor(product, squares, factor, discarded);
      normalise(factor, norms[k + 1]);
      for (int lane = 0; lane < SIZE; lane++) {
        logNorms[lane] += Math.log(norms[k + 1][lane] * leafNorms[k + 1][lane]);
        logScales[k + 1][lane] += logNorms[lane] + leaves.get(lane).logScales[k + 1];
      }
    }
  }

  private void sweepFromRight() {
    int slices = axis.slices();
    mirror.setMirrored(factors[slices], 1);
    findCap(slices);
    carry.setColumns(cap, 0, 1);
    for (int k = slices - 1; k > 0; k--) {
      cross(tensors[k], multipliers[k], divide(carry, norms[k + 1]));
      mirror.setMirrored(factors[k], 1);
      MatrixBatch all = axis.endsAt(k) ? whole.setBeside(product, findCap(k)) : product;
      Arrays.fill(latest[k], 0);
      factoriser.leadingRows(
          halfway.setProduct(mirror, all), truncation.chi(), truncation.cutoff(), rows, latest[k]);
      for (int lane = 0; lane < SIZE; lane++) {
        discarded[lane] += latest[k][lane];
      }
      carry.setProduct(all, operand.setAdjoint(rows));
      tensors[k].setColumns(rows, 0, product.columns()).reshape(rows.rows() * size);
      caps[k].setColumns(rows, product.columns(), all.columns());
    }
    cross(tensors[0], multipliers[0], divide(carry, norms[1]));
    tensors[0].setColumns(product, 0, product.columns()).reshape(size);
  }

  /**
   * Returns the product's cap, scaled as in {@link MpoProduct}. The mirror must hold the node's R.
   */
  private MatrixBatch findCap(int node) {
    double weighted = node < axis.slices() ? axis.endWeight(node) : 1;
    cap.setProduct(leafCaps[node], caps[node]).squaredNorms(squares);
    halfway.setProduct(mirror, cap).squaredNorms(scales);
    for (int lane = 0; lane < SIZE; lane++) {
      double norm =
          MpoProduct.capScale(
              Math.sqrt(scales[lane]) / axis.endWeight(node), Math.sqrt(squares[lane]));
      logScales[node][lane] += Math.log(norm / weighted);
      squares[lane] = norm;
    }
    return divide(cap, squares);
  }

  /** Takes a matrix [(a′ b′), c] through both tensors of a slice, to the product [(a b), (r c)]. */
  private void cross(MatrixBatch tensor, MatrixBatch multiplier, MatrixBatch from) {
    int height = from.rows();
    int width = from.columns();
    int multiplierRows = multiplier.rows();
    halfway.setProduct(tensor, from.reshape(tensor.columns()));
    product.setProduct(
        multiplier.reshape(multiplierRows / size),
        halfway.reshape(halfway.rows() * halfway.columns() / width));
    product.reshape(product.rows() / size);
    from.reshape(height);
    multiplier.reshape(multiplierRows);
  }
}
