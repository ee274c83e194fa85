package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * The kernel of mixed leaves, a lane each, on one panel. It has three modes, one for each δσ_k =
 * σ_k − w_k, where the leaf puts the field Σ f_k σ_k on the root and w_k is the weak mean of σ_k.
 * All follows from
 *
 * <pre>
 *   δσ_j δσ_k = κ_jk + i ε_jkl δσ_l − w_j δσ_k − w_k δσ_j      κ_jk = δ_jk + i ε_jkl w_l − w_j w_k
 * </pre>
 *
 * <p>Tables are by mode and then by axis. Not thread-safe.
 */
public final class MixedKernel {
  public static final int RANK = 3;

  /** Σ w_k f_k, by axis. */
  public final ComplexArray[] mean;

  /** a_k = Σ f_j κ_jk. */
  public final ComplexArray[][] a = new ComplexArray[RANK][];

  /** b_k = f_k. */
  public final ComplexArray[][] b = new ComplexArray[RANK][];

  /** What scatters the second mode into the first, over {@link OrderedIntegrals#CUBIC}. */
  public final ComplexArray[][][] m = new ComplexArray[RANK][RANK][];

  private final Lanes lanes;
  private final ComplexArray[] w;
  private final ComplexArray[] turned;
  private final ComplexArray zero;
  private int width;

  public MixedKernel(Lanes lanes, int capacity) {
    this.lanes = lanes;
    mean = ComplexArray.several(3, NODES * capacity);
    for (int k = 0; k < RANK; k++) {
      a[k] = ComplexArray.several(3, NODES * capacity);
      Arrays.setAll(m[k], from -> ComplexArray.several(3, NODES * capacity));
    }
    w = ComplexArray.several(RANK, capacity);
    turned = ComplexArray.several(RANK, capacity);
    zero = new ComplexArray(NODES * capacity);
  }

  /**
   * Computes {@link #mean}, {@link #a} and {@link #b}.
   *
   * @param from where the lanes start in each of the weak means
   */
  public void set(ComplexArray[][] f, ComplexArray[] weakMeans, int from, int blockWidth) {
    width = blockWidth;
    for (int k = 0; k < RANK; k++) {
      b[k] = f[k];
      System.arraycopy(weakMeans[k].re, from, w[k].re, 0, width);
      System.arraycopy(weakMeans[k].im, from, w[k].im, 0, width);
      lanes.scale(-1, w[k].im, turned[k].re, width);
      lanes.scale(1, w[k].re, turned[k].im, width);
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < RANK; k++) {
        mix(1, w[k], f[k][axis], k == 0 ? zero : mean[axis], mean[axis]);
      }
      for (int k = 0; k < RANK; k++) {
        int next = (k + 1) % RANK;
        int last = (k + 2) % RANK;
        ComplexArray out = a[k][axis];
        mix(-1, w[k], mean[axis], f[k][axis], out);
        mix(1, turned[next], f[last][axis], out, out);
        mix(-1, turned[last], f[next][axis], out, out);
      }
    }
  }

  /** Computes {@link #m} for the leaves that were {@link #set}. */
  public void scatter() {
    double half = -1 / OrderedIntegrals.CUBIC;
    int length = NODES * width;
    for (int to = 0; to < RANK; to++) {
      for (int from = 0; from < RANK; from++) {
        for (int axis = 0; axis < 3; axis++) {
          ComplexArray out = m[to][from][axis];
          if (from == to) {
            lanes.scale(half, mean[axis].re, out.re, length);
            lanes.scale(half, mean[axis].im, out.im, length);
          } else {
            ComplexArray third = b[RANK - from - to][axis];
            double sign = to == (from + 1) % RANK ? half : -half;
            lanes.scale(sign, third.im, out.re, length);
            lanes.scale(-sign, third.re, out.im, length);
          }
          mix(half, w[from], b[to][axis], out, out);
        }
      }
    }
  }

  /** Sets out = p·z·x + base, where z has one number per lane. */
  private void mix(double p, ComplexArray z, ComplexArray x, ComplexArray base, ComplexArray out) {
    lanes.mixLanes(p, z, 0, x, base.re, 1, base.im, out, NODES, width);
  }
}
