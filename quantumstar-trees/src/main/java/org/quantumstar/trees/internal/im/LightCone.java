package org.quantumstar.trees.internal.im;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;

/**
 * The gates of a tree that can change the root's density matrix. The others cancel against their
 * adjoints on the folded contour, and are left out, so that no bond is spent on them.
 *
 * <p>Leaving out the gates of one edge at depth d, from slice k on, changes an observable of norm 1
 * by at most δ_d(k) = Σ_{j ≥ k} θ_j·δ_{d−1}(j), with δ_0 = 1. Here θ_j bounds 2Δt‖S_parentᵀ K S‖ on
 * slice j, for any edge. This is the bound of Lieb and Robinson, along the one path that a tree
 * has.
 *
 * <p>On a reversed slice a spin's children act after its own gate, and on an exact one they commute
 * with it. Then δ_{d−1}(j + 1) takes the place of δ_{d−1}(j). So in a circuit of exact slices, δ is
 * zero for one more slice at each depth. Immutable.
 */
final class LightCone {
  private final Slicing whole;

  /**
   * For each depth from 1 on, the slices before the first that is left out. Deeper edges have the
   * last.
   */
  private final List<Integer> lengths = new ArrayList<>();

  /**
   * Finds the cone.
   *
   * @param deepest the depth of the tree, or more
   * @param negligible the change that one edge may make
   */
  LightCone(SpinSystem system, Slicing whole, long deepest, double negligible) {
    this.whole = whole;
    int slices = whole.size();
    double[] angles = new double[slices];
    system.walk(
        (siblings, size, parents) -> siblings.distinct().forEach(child -> raise(angles, child)));
    double[] above = new double[slices + 1];
    Arrays.fill(above, 1);
    for (int length = slices; length > 0 && lengths.size() < deepest; ) {
      double[] change = new double[slices + 1];
      for (int k = slices - 1; k >= 0; k--) {
        Slice slice = whole.slices().get(k);
        double reach = above[slice.exact() || slice.reversed() ? k + 1 : k];
        // Two operators of norm 1 differ by at most 2.
        change[k] = Math.min(2, change[k + 1] + angles[k] * reach);
      }
      while (length > 0 && change[length - 1] <= negligible) {
        length--;
      }
      lengths.add(length);
      above = change;
    }
  }

  /**
   * Raises each θ to a child's 2Δt·S_parent·S·Σ_a |K_a|, where the K_a are the rows of its
   * coupling.
   */
  private void raise(double[] angles, Site child) {
    SiteValues values = child.values();
    double spins = (child.parent().orElseThrow().dimension() - 1.0) * (child.dimension() - 1) / 4;
    double[] coupling = new double[9];
    double rows = Double.NaN;
    for (int k = 0; k < angles.length; k++) {
      Slice slice = whole.slices().get(k);
      if (slice.width() > 0) {
        if (child.hasDrivenCoupling() || Double.isNaN(rows)) {
          values.coupling(slice.time(), coupling);
          rows = 0;
          for (int a = 0; a < coupling.length; a += 3) {
            rows += new Vector3D(coupling[a], coupling[a + 1], coupling[a + 2]).getNorm();
          }
        }
        angles[k] = Math.max(angles[k], 2 * slice.width() * spins * rows);
      }
    }
  }

  /**
   * Returns the slices for the children of a spin. Those outside the cone have no width and no
   * kicks.
   */
  Slicing below(Site spin) {
    int depth = 0;
    for (Optional<Site> above = spin.parent();
        above.isPresent() && depth + 1 < lengths.size();
        above = above.get().parent()) {
      depth++;
    }
    List<Slice> slices = new ArrayList<>(whole.slices());
    slices
        .subList(lengths.get(depth), slices.size())
        .replaceAll(slice -> new Slice(slice.time(), 0, slice.reversed(), 0, List.of()));
    return new Slicing(slices, IntStream.range(0, whole.outputs()).map(whole::node).toArray());
  }
}
