package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.List;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/** A block of {@link ChildField}s, a lane each. Spare lanes have no weight. */
public final class ChildFieldBlock {
  public final double[] polarization;
  public final double[] weight;

  /** What tells each from all the others, as a seed for random numbers. */
  final long[] key;

  private final double[][][][] fields;
  private int count;
  private int width;

  /** Makes a view of a leaf block's tables. */
  ChildFieldBlock(double[][][] ks, ComplexArray[][] b, double[] weight) {
    this(new double[ks.length][3][3][], weight);
    for (int p = 0; p < ks.length; p++) {
      for (int axis = 0; axis < 3; axis++) {
        fields[p][0][axis] = b[p][axis].re;
        fields[p][1][axis] = b[p][axis].im;
        fields[p][2][axis] = ks[p][axis];
      }
    }
  }

  private ChildFieldBlock(double[][][][] fields, double[] weight) {
    this.fields = fields;
    this.weight = weight;
    polarization = new double[weight.length];
    key = new long[weight.length];
  }

  /**
   * Packs at least one source; {@code first} numbers the first of them, to tell it from those of
   * other blocks.
   */
  public static ChildFieldBlock of(List<ChildField> childFields, long first, Lanes lanes) {
    int width = lanes.pad(childFields.size());
    int panels = childFields.get(0).axes()[0].length / (3 * NODES);
    ChildFieldBlock block =
        new ChildFieldBlock(new double[panels][3][3][NODES * width], new double[width]);
    block.count = childFields.size();
    block.width = width;
    for (int lane = 0; lane < block.count; lane++) {
      ChildField childField = childFields.get(lane);
      block.polarization[lane] = childField.polarization();
      block.weight[lane] = childField.weight();
      block.key[lane] = HashRandom.absorb(3, first + lane);
      for (int k = 0; k < 3; k++) {
        double[] axis = childField.axes()[k];
        for (int i = 0; i < 3 * NODES * panels; i += NODES) {
          double[] table = block.table(k, i);
          for (int j = 0; j < NODES; j++) {
            table[j * width + lane] = axis[i + j];
          }
        }
      }
    }
    return block;
  }

  /** Takes the copies that a leaf block now holds. */
  void bind(int entry, long[] index, double[] polarizations, int leaves, int blockWidth) {
    count = leaves;
    width = blockWidth;
    System.arraycopy(polarizations, 0, polarization, 0, width);
    long seed = HashRandom.absorb(2, entry);
    for (int lane = 0; lane < width; lane++) {
      key[lane] = HashRandom.absorb(seed, index[lane]);
    }
  }

  /** Returns a copy of one lane. */
  ChildField get(int lane) {
    double[][] axes = new double[3][3 * NODES * fields.length];
    for (int k = 0; k < 3; k++) {
      for (int i = 0; i < axes[k].length; i++) {
        axes[k][i] = table(k, i)[i % NODES * width + lane];
      }
    }
    return new ChildField(axes, polarization[lane], weight[lane]);
  }

  private double[] table(int k, int index) {
    return fields[index / (3 * NODES)][k][index / NODES % 3];
  }

  /** Returns f_k on a panel, by axis. */
  public double[][] fields(int panel, int k) {
    return fields[panel][k];
  }

  /** Returns 3, or 2 if all are pure, so that σ₃ does not fluctuate. */
  public int fluctuating() {
    for (int lane = 0; lane < count; lane++) {
      if (polarization[lane] < 1) {
        return 3;
      }
    }
    return 2;
  }

  public int count() {
    return count;
  }

  public int width() {
    return width;
  }
}
