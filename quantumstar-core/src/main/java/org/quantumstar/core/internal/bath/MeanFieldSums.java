package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SpinField;

/**
 * Sums the leaves' fields on the root, Σ m = Σ K s + Σ z b, for all output points by matrix
 * products. For mixed leaves that is Σ p K s + Σ (w_k − p δ_k3) f_k.
 */
final class MeanFieldSums {
  private final Lanes lanes;
  private final OutputPoints points;

  /** Σ K s, by panel and axis, in the first lane. */
  private final double[][][] forward;

  /**
   * Σ z b, by panel and axis, with a lane for each output point that reaches the panel, latest
   * first.
   */
  private final ComplexArray[][] weak;

  private final double[] weights;
  private final ComplexArray factors;

  MeanFieldSums(Lanes lanes, OutputPoints points, int capacity) {
    this.lanes = lanes;
    this.points = points;
    forward = new double[points.panels()][3][NODES * lanes.step()];
    weak = new ComplexArray[points.panels()][];
    for (int p = 0; p < weak.length; p++) {
      weak[p] = ComplexArray.several(3, NODES * columns(p));
    }
    weights = new double[capacity * lanes.step()];
    factors = new ComplexArray(capacity * columns(0));
  }

  private int columns(int panel) {
    return lanes.pad(points.size() - points.first(panel));
  }

  void take(LeafBlock block) {
    int width = block.width;
    int step = lanes.step();
    for (int lane = 0; lane < width; lane++) {
      weights[lane * step] = block.weight[lane] * block.childFields.polarization[lane];
    }
    for (int p = 0; p < weak.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        lanes.addProduct(1, block.ks[p][axis], NODES, width, weights, step, forward[p][axis], step);
      }
    }
    if (block.mixed) {
      for (int k = 0; k < block.w.length; k++) {
        addMixed(block, k);
      }
    } else {
      addPure(block);
    }
  }

  /** Adds a general leaf, for which the two sums are Tr ρF and Tr (W − ρ)F. */
  void take(GeneralLeaf leaf, List<GeneralLeaf.Closing> closings) {
    int levels = leaf.levels;
    int stride = columns(0);
    double weight = leaf.weight();
    ComplexArray shifts = new ComplexArray(leaf.width * stride);
    for (int point = 0; point < points.size(); point++) {
      ComplexMatrix w = closings.get(point).weights();
      for (int j = 0; j < levels; j++) {
        for (int k = 0; k < levels; k++) {
          int i = (j * levels + k) * stride + points.size() - 1 - point;
          shifts.re[i] = weight * (w.re(k, j) - (j == k ? leaf.populations[j] : 0));
          shifts.im[i] = weight * w.im(k, j);
        }
      }
    }
    for (int p = 0; p < weak.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        for (int j = 0; j < NODES; j++) {
          forward[p][axis][j * lanes.step()] += weight * leaf.mean(p, axis, j);
        }
        lanes.addProduct(
            leaf.fields[p][axis], NODES, leaf.width, shifts, stride, weak[p][axis], columns(p));
      }
    }
  }

  private void addPure(LeafBlock block) {
    weigh(block, block.z, 0);
    for (int p = 0; p < weak.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        lanes.addProduct(
            block.b[p][axis], NODES, block.width, factors, columns(0), weak[p][axis], columns(p));
      }
    }
  }

  private void addMixed(LeafBlock block, int k) {
    weigh(block, block.w[k], k == 2 ? 1 : 0);
    for (int p = 0; p < weak.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        double[] field = block.childFields.fields(p, k)[axis];
        ComplexArray sum = weak[p][axis];
        lanes.addProduct(1, field, NODES, block.width, factors.re, columns(0), sum.re, columns(p));
        lanes.addProduct(1, field, NODES, block.width, factors.im, columns(0), sum.im, columns(p));
      }
    }
  }

  /**
   * Sets the factors to the weighted values at each output point, less a multiple of the
   * polarization.
   */
  private void weigh(LeafBlock block, ComplexArray values, double multiple) {
    int width = block.width;
    int stride = columns(0);
    for (int lane = 0; lane < width; lane++) {
      double weight = block.weight[lane];
      double offset = multiple * block.childFields.polarization[lane];
      for (int point = 0; point < points.size(); point++) {
        int k = lane * stride + points.size() - 1 - point;
        factors.re[k] = weight * (values.re[point * width + lane] - offset);
        factors.im[k] = weight * values.im[point * width + lane];
      }
    }
  }

  void merge(MeanFieldSums other) {
    for (int p = 0; p < weak.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        double[] sum = forward[p][axis];
        Lanes.scalar().add(1, sum, 1, other.forward[p][axis], sum, sum.length);
        weak[p][axis].add(other.weak[p][axis]);
      }
    }
  }

  /**
   * Returns the root's own field plus Σ K s and, if {@code conditioned}, Σ z b for an output point.
   */
  SpinField addedTo(SpinField own, int point, boolean conditioned) {
    SpinField field = own.copy(points.get(point).panel() + 1);
    for (int p = 0; p < field.panels(); p++) {
      for (int axis = 0; axis < 3; axis++) {
        for (int j = 0; j < NODES; j++) {
          field.add(p, axis, j, forward[p][axis][j * lanes.step()], 0);
          if (conditioned) {
            int k = j * columns(p) + points.size() - 1 - point;
            field.add(p, axis, j, weak[p][axis].re[k], weak[p][axis].im[k]);
          }
        }
      }
    }
    return field;
  }
}
