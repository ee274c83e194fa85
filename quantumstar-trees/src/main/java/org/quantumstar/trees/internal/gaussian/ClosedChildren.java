package org.quantumstar.trees.internal.gaussian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.bath.PickedChildren;
import org.quantumstar.core.internal.closed.BathKernel;
import org.quantumstar.core.internal.closed.ClosedSolver;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.model.SiteValues;

/**
 * All of a Gaussian message on the closed contour as a few fields, with its leaves solved. If its
 * spins are few, they are kept as they are. Otherwise only their kernel is kept.
 *
 * @param mean the field Σ K⟨S⟩
 * @param spins the spins that are kept, of which only the fluctuations count
 * @param modes functions v for which the kernel of all else is Σ conj(v(t)) v(t')ᵀ
 * @param error the message's error, with that of the cumulants that were left out
 */
public record ClosedChildren(
    ComplexArray mean, List<ChildField> spins, List<ComplexArray> modes, InheritedError error) {

  /** Solves the children of a spin. */
  public static ClosedChildren of(SharedGrid shared, SiteValues spin, ClosedInfluence message) {
    Bath leaves = Bath.ofSiblings(message.leaves());
    Vertex vertex =
        Vertex.inTree(shared, spin, leaves, Tolerances.forExpectations(shared.error(), leaves), 1);
    ClosedSolver solver = new ClosedSolver(vertex, shared.end());
    ComplexArray mean = solver.mean(message.mean()).field().minus(vertex.ownField());
    Map<Boolean, List<ChildField>> byKind =
        message.childFields().stream().collect(Collectors.partitioningBy(ChildField::bosonic));
    Children spins = solver.children(leaves, byKind.getOrDefault(false, List.of()));
    PassSettings pass = vertex.correctionPass();
    PickedChildren picked = spins.pick(new BathKernel(spins, pass, strength -> 0.1).sample, pass);
    Children others =
        picked.whole()
            ? spins.only(byKind.getOrDefault(true, List.of()))
            : solver.children(leaves, message.childFields());
    List<ComplexArray> modes = new BathKernel(others, pass, shared.error()).modes(shared.error());
    return picked.whole()
        ? new ClosedChildren(mean, picked.childFields(), modes, message.error())
        : new ClosedChildren(
            mean, List.of(), modes, message.error().plus(cumulants(picked.childFields())));
  }

  /**
   * Returns about the most that the third and fourth cumulants of some spins add to ⟨S⟩. Each turns
   * its parent by an angle θ, and these are the terms θ³/3! and θ⁴/4! of that rotation, the second
   * for its three pairings.
   */
  public static ToDoubleFunction<GridPoint> cumulants(List<ChildField> spins) {
    Map<Integer, Double> byPanel = new HashMap<>();
    for (ChildField spin : spins) {
      double[] angles = spin.rotationAngles();
      for (int p = 0; p < angles.length && !spin.bosonic(); p++) {
        byPanel.merge(
            p,
            spin.weight() * (Math.pow(angles[p], 3) / 6 + Math.pow(angles[p], 4) / 8),
            Double::sum);
      }
    }
    return point -> {
      double before = byPanel.getOrDefault(point.panel() - 1, 0.0);
      return before + point.fraction() * (byPanel.getOrDefault(point.panel(), 0.0) - before);
    };
  }
}
