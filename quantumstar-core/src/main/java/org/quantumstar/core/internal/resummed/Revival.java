package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.PickedChildren;
import org.quantumstar.core.internal.closed.BlochOperator;
import org.quantumstar.core.internal.closed.BlochTrajectory;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * How much of the dephasing by Gaussian noise real spins may fail to cause. A leaf that turns the
 * root by ±θ, with the variance vθ², leaves √(1 − v sin²θ) of its coherence, and its noise leaves
 * exp(−vθ²/2). The first returns to 1 at θ = π, which no cumulant shows. For couplings that
 * commute, the products of these factors are exact.
 *
 * <p>A leaf with more levels revives as a whole. Its θ² is summed over its pairs of levels, which
 * gives about the square of half the spread of its angles. Not thread-safe.
 */
final class Revival {
  /** For each leaf, the spins ½ that have its kernel. */
  private final List<List<ChildField>> byLeaf;

  /** The three ∫g_k of each leaf, in the frame of the root's mean field. */
  private final BlochTrajectory angles;

  /** What the noise has changed in each column. */
  private final BlochTrajectory change;

  private final int columns;

  /** Takes the leaves, and the mean that their noise makes of some initial operators. */
  Revival(PickedChildren sample, Precession frame, BlochTrajectory mean, double[][] operators) {
    byLeaf = sample.byChild();
    List<ChildField> leaves = byLeaf.stream().flatMap(List::stream).toList();
    int panels = frame.grid().size();
    Heap.threads(1, Modes.bytes(panels, leaves.size()));
    angles = new BlochTrajectory(3 * leaves.size(), panels);
    double[][] lab = new double[3][NODES];
    double[][] field = new double[3][NODES];
    double[] one = {1};
    for (int column = 0; column < 3 * leaves.size(); column++) {
      double[] own = leaves.get(column / 3).axes()[column % 3];
      for (int p = 0; p < panels; p++) {
        for (int axis = 0; axis < 3; axis++) {
          System.arraycopy(own, NodeVector.index(p, axis, 0), lab[axis], 0, NODES);
        }
        frame.intoFrame(Lanes.scalar(), p, lab, field, 1);
        angles.add(column, p, field, one, 1);
      }
    }
    angles.integrate();
    columns = operators.length;
    change = new BlochTrajectory(columns, panels).add(-1, mean);
    for (int c = 0; c < columns; c++) {
      double[][] initial = BlochOperator.constant(Lanes.scalar(), 1, operators[c]).value;
      for (int p = 0; p < panels; p++) {
        change.add(c, p, initial, one, 1);
      }
    }
  }

  /**
   * Returns the estimated error of a column. A revival can restore only what the noise has removed.
   * All of the root counts once the noise has changed it by half, so a bath that cannot move it
   * adds nothing.
   */
  double error(GridPoint point) {
    return excess(point) * Math.min(1, 2 * change.envelope(point, columns));
  }

  /** Returns the share of the coherence that the spins may leave beyond what the noise does. */
  private double excess(GridPoint point) {
    Vector3D[] turns = angles.at(point);
    double spins = 0;
    double noise = 0;
    int next = 0;
    for (List<ChildField> leaf : byLeaf) {
      double square =
          Arrays.stream(turns, next, next + 3 * leaf.size()).mapToDouble(Vector3D::getNormSq).sum();
      // Past its first revival, a leaf is not trusted to dephase at all.
      double share =
          square > 0 && square < Math.PI * Math.PI
              ? Math.pow(Math.sin(Math.sqrt(square)), 2) / square
              : 0;
      for (ChildField field : leaf) {
        double variance =
            turns[next].getNormSq()
                + turns[next + 1].getNormSq()
                + (1 - field.polarization() * field.polarization()) * turns[next + 2].getNormSq();
        noise -= field.weight() * variance / 2;
        spins += field.weight() * Math.log1p(-Math.min(1, variance * share)) / 2;
        next += 3;
      }
    }
    return Math.max(0, Math.exp(spins) - Math.exp(noise));
  }
}
