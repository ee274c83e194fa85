package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.model.Site;

/**
 * The kernel of one {@link GeneralLeaf} on the open contour, as {@link OrderedIntegrals} takes it.
 * There is a lane for each level j that is populated, and a mode for each level k. With δF = F − Tr
 * WF,
 *
 * <pre>
 *   a_k = (W δF)_jk      b_k = δF_kj      m_kl = δF_kl / CUBIC
 * </pre>
 *
 * <p>The sums over all lanes are then the leaf's second and third cumulants. Tables are by mode and
 * then by axis. Not thread-safe.
 */
final class GeneralKernel {
  /** The number of lanes in use. The others hold zeros. */
  final int count;

  final int width;
  final ComplexArray[][] absorbing;
  final ComplexArray[][] emitting;

  private final GeneralLeaf leaf;
  private final int levels;
  private final int[] populated;

  /** δF on the latest panel, laid out as F is. */
  private final ComplexArray[] centred;

  GeneralKernel(GeneralLeaf leaf, Lanes lanes) {
    this.leaf = leaf;
    levels = leaf.levels;
    populated = populated(leaf.populations).toArray();
    count = populated.length;
    width = lanes.pad(count);
    absorbing = Modes.factor(levels, width);
    emitting = Modes.factor(levels, width);
    centred = ComplexArray.several(3, NODES * leaf.width);
  }

  private static IntStream populated(double[] populations) {
    return IntStream.range(0, populations.length).filter(j -> populations[j] > 0);
  }

  /** Returns the number of modes in all lanes together. */
  static int rank(Site site) {
    return site.dimension() * (int) populated(site.values().populations()).count();
  }

  /** Computes {@link #absorbing} and {@link #emitting} on a panel, given W. */
  void set(ComplexMatrix weights, int panel) {
    for (int axis = 0; axis < 3; axis++) {
      ComplexArray field = centred[axis];
      System.arraycopy(leaf.fields[panel][axis].re, 0, field.re, 0, field.re.length);
      System.arraycopy(leaf.fields[panel][axis].im, 0, field.im, 0, field.im.length);
      for (int node = 0; node < NODES; node++) {
        set(weights, axis, node);
      }
    }
  }

  private void set(ComplexMatrix weights, int axis, int node) {
    ComplexArray field = centred[axis];
    int first = node * leaf.width;
    double meanRe = 0;
    double meanIm = 0;
    for (int lane = 0, to = node * width; lane < count; lane++, to++) {
      int j = populated[lane];
      for (int k = 0; k < levels; k++) {
        double re = 0;
        double im = 0;
        for (int l = 0, i = first + k; l < levels; l++, i += levels) {
          re += weights.re(j, l) * field.re[i] - weights.im(j, l) * field.im[i];
          im += weights.re(j, l) * field.im[i] + weights.im(j, l) * field.re[i];
        }
        absorbing[k][axis].re[to] = re;
        absorbing[k][axis].im[to] = im;
      }
      meanRe += absorbing[j][axis].re[to];
      meanIm += absorbing[j][axis].im[to];
    }
    for (int k = 0; k < levels; k++) {
      field.re[first + k * (levels + 1)] -= meanRe;
      field.im[first + k * (levels + 1)] -= meanIm;
      for (int lane = 0, to = node * width; lane < count; lane++, to++) {
        int j = populated[lane];
        absorbing[k][axis].re[to] -= meanRe * weights.re(j, k) - meanIm * weights.im(j, k);
        absorbing[k][axis].im[to] -= meanRe * weights.im(j, k) + meanIm * weights.re(j, k);
        emitting[k][axis].re[to] = field.re[first + k * levels + j];
        emitting[k][axis].im[to] = field.im[first + k * levels + j];
      }
    }
  }

  /** Returns m on the panel that was last {@link #set}. It is the same in every lane. */
  ComplexArray[][][] scattering() {
    ComplexArray[][][] m = new ComplexArray[levels][][];
    Arrays.setAll(m, k -> Modes.factor(levels, width));
    for (int entry = 0; entry < levels * levels; entry++) {
      for (int axis = 0; axis < 3; axis++) {
        ComplexArray table = m[entry / levels][entry % levels][axis];
        for (int node = 0; node < NODES; node++) {
          int i = node * leaf.width + entry;
          Arrays.fill(
              table.re,
              node * width,
              (node + 1) * width,
              centred[axis].re[i] / OrderedIntegrals.CUBIC);
          Arrays.fill(
              table.im,
              node * width,
              (node + 1) * width,
              centred[axis].im[i] / OrderedIntegrals.CUBIC);
        }
      }
    }
    return m;
  }
}
