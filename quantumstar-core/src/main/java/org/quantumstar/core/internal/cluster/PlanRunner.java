package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.simd.MatrixLanes;

/**
 * Carries out {@link ProductPlan}s, with a lane for each time. It keeps its arrays between
 * clusters. Not thread-safe.
 */
final class PlanRunner {
  /**
   * Evenly spaced times get their phases by multiplication, and afresh after so many, so that
   * rounding cannot grow.
   */
  private static final int MOST_ADVANCES = 32;

  private final MatrixLanes matrices = MatrixLanes.widest();
  private final int step = matrices.step();
  private final Lanes lanes = step > 1 ? Lanes.widest() : Lanes.scalar();
  private final ComplexArray overlap = new ComplexArray(step);
  private final Map<ProductPlan, Layout> layouts = new HashMap<>();
  private final List<ComplexArray> products = new ArrayList<>();
  private final List<ComplexArray> fixed = new ArrayList<>();
  private final List<ComplexArray> diagonals = new ArrayList<>();

  /** What a plan needs that is the same for all clusters. */
  private final class Layout {
    final int[] places;

    /**
     * For each vector of times, each duration in each lane. The last time fills the spare lanes.
     */
    final double[][][] durations;

    /** How much longer each duration is in the second vector than in the first, in all lanes. */
    final double[][] increments;

    /** For each vector, whether its durations are those before it plus the increments. */
    final boolean[] advances;

    Layout(ProductPlan plan) {
      places = plan.places();
      List<double[]> byTime = plan.schedule().durations();
      int count = byTime.get(0).length;
      durations = new double[(byTime.size() + step - 1) / step][count][step];
      increments = new double[count][step];
      advances = new boolean[durations.length];
      for (int vector = 0; vector < durations.length; vector++) {
        advances[vector] = vector % MOST_ADVANCES != 0;
        for (int k = 0; k < count * step; k++) {
          int which = k / step;
          double duration =
              byTime.get(Math.min(vector * step + k % step, byTime.size() - 1))[which];
          durations[vector][which][k % step] = duration;
          if (vector == 1) {
            increments[which][k % step] = durations[1][which][0] - durations[0][which][0];
          }
          advances[vector] =
              advances[vector]
                  && Math.abs(
                          duration - durations[vector - 1][which][k % step] - increments[which][0])
                      <= 8 * Math.ulp(duration);
        }
      }
    }
  }

  /** Returns about how many bytes a runner needs for some plans on so many states. */
  static double bytes(List<ProductPlan> plans, double states) {
    long most = plans.stream().mapToLong(ProductPlan::matrices).max().orElse(0);
    return 16 * states * states * (Lanes.widest().step() * most + 8);
  }

  /**
   * Writes result k of the plans at time t to out[k·times + t].
   *
   * @param spectra the eigenvalues that the plans' phases refer to
   * @param constants the plans' fixed matrices, all of one size
   */
  void run(
      List<ProductPlan> plans,
      List<double[]> spectra,
      List<ComplexMatrix> constants,
      ComplexArray out,
      int times) {
    int n = constants.get(0).rows();
    for (int k = 0; k < constants.size(); k++) {
      repeatInLanes(constants.get(k), room(fixed, k, n * n));
    }
    for (ProductPlan plan : plans) {
      Layout layout = layouts.computeIfAbsent(plan, Layout::new);
      ComplexArray[] values = arrays(plan, layout, n);
      for (int vector = 0; vector < layout.durations.length; vector++) {
        evaluate(plan, layout, vector, spectra, values, n);
        readOut(plan, vector, values, n, out, times);
      }
    }
  }

  private ComplexArray[] arrays(ProductPlan plan, Layout layout, int n) {
    ComplexArray[] values = new ComplexArray[layout.places.length];
    for (int k = 0; k < values.length; k++) {
      ProductPlan.Node node = plan.nodes().get(k);
      if (node.isDiagonal()) {
        values[k] = room(diagonals, 2 * k, n);
      } else {
        values[k] =
            node.kind() == ProductPlan.Kind.FIXED
                ? fixed.get(node.left())
                : room(products, layout.places[k], n * n);
      }
    }
    return values;
  }

  private void evaluate(
      ProductPlan plan,
      Layout layout,
      int vector,
      List<double[]> spectra,
      ComplexArray[] values,
      int n) {
    for (int k = 0; k < values.length; k++) {
      ProductPlan.Node node = plan.nodes().get(k);
      if (node.kind() == ProductPlan.Kind.PRODUCT) {
        multiply(plan, node, values, values[k], n);
      } else if (node.kind() == ProductPlan.Kind.PHASES) {
        ComplexArray advance = room(diagonals, 2 * k + 1, n);
        if (vector == 1) {
          setPhases(spectra.get(node.left()), layout.increments[node.right()], advance);
        }
        if (layout.advances[vector]) {
          matrices.scaleRows(advance, values[k], values[k], n, 1);
        } else {
          setPhases(spectra.get(node.left()), layout.durations[vector][node.right()], values[k]);
        }
      }
    }
  }

  private void multiply(
      ProductPlan plan, ProductPlan.Node node, ComplexArray[] values, ComplexArray out, int n) {
    if (plan.isDiagonal(node.left())) {
      matrices.scaleRows(
          values[node.left()], values[node.right()], out, n, node.isDiagonal() ? 1 : n);
    } else if (plan.isDiagonal(node.right())) {
      matrices.scaleColumns(values[node.left()], values[node.right()], out, n);
    } else {
      matrices.multiply(values[node.left()], values[node.right()], out, n);
    }
  }

  private void setPhases(double[] energies, double[] durations, ComplexArray out) {
    for (int level = 0; level < energies.length; level++) {
      for (int lane = 0; lane < step; lane++) {
        out.im[level * step + lane] = -energies[level] * durations[lane];
      }
    }
    lanes.cos(out.im, out.re, energies.length * step);
    lanes.sin(out.im, out.im, energies.length * step);
  }

  private void readOut(
      ProductPlan plan, int vector, ComplexArray[] values, int n, ComplexArray out, int times) {
    List<Integer> indices = plan.schedule().times();
    int entries = n * n / plan.blocks();
    for (int k = 0; k < plan.overlaps().size(); k++) {
      ProductPlan.Overlap wanted = plan.overlaps().get(k);
      matrices.overlap(
          values[wanted.left()],
          wanted.leftBlock() * entries,
          values[wanted.right()],
          wanted.rightBlock() * entries,
          entries,
          overlap);
      for (int lane = 0; lane < step && vector * step + lane < indices.size(); lane++) {
        int at = k * times + indices.get(vector * step + lane);
        out.re[at] = overlap.re[lane];
        out.im[at] = overlap.im[lane];
      }
    }
  }

  private void repeatInLanes(ComplexMatrix matrix, ComplexArray out) {
    for (int row = 0, at = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.rows(); column++) {
        for (int lane = 0; lane < step; lane++, at++) {
          out.re[at] = matrix.re(row, column);
          out.im[at] = matrix.im(row, column);
        }
      }
    }
  }

  /** Returns one array of a store, with room for at least so many entries. */
  private ComplexArray room(List<ComplexArray> store, int index, int entries) {
    while (store.size() <= index) {
      store.add(new ComplexArray(0));
    }
    if (store.get(index).re.length < entries * step) {
      store.set(index, new ComplexArray(entries * step));
    }
    return store.get(index);
  }
}
