package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * The closure that gives ⟨S⟩ and the correlators. It runs the root's four Pauli components through
 * the folded chain, which gives its whole dynamical map Λ(t). Then ⟨S^a⟩ = Tr[S^a Λ(ρ₀)], and
 * ⟨S^a(t) S^b(0)⟩ = Tr[S^a Λ(S^b ρ₀)].
 */
record Expectations(Model model, Options options) implements Closure<SpinEstimate> {
  /** What one gate's rounding may add to a value. */
  private static final double ROUNDING = 2e-16;

  private static final List<Vector3D> AXES =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  @Override
  public Contour contour() {
    return Contour.FOLDED;
  }

  @Override
  public double target() {
    return options.get(CircuitSettings.SPIN_TARGET).orElseThrow();
  }

  @Override
  public SpinEstimate start() {
    return read(ComplexMatrix.identity(4), new Vector3D(root().bloch()), 0);
  }

  private Gates root() {
    return new Gates(Recipe.of(model).root());
  }

  @Override
  public List<SpinEstimate> close(Bath bath, Slicing slicing) {
    Gates root = root();
    List<Slice> slices = slicing.slices();
    Mpo.End[] ends = new Mpo.End[slices.size() + 1];
    ends[0] = new Mpo.End(ComplexMatrix.identity(4), 0);
    bath.influence()
        .run(
            site -> contour().gate(root.opening(slices.get(site))),
            site -> contour().gate(root.closing(slices.get(site))),
            ComplexMatrix.identity(4).realPart(),
            (end, node) -> ends[node] = end);
    Vector3D bloch = new Vector3D(root.bloch());
    List<SpinEstimate> values = new ArrayList<>();
    for (int output = 0; output < slicing.outputs(); output++) {
      int node = slicing.node(output);
      ComplexMatrix map = ends[node].state();
      // Truncation keeps the trace, so any change in it shows how far rounding has grown.
      double trace = map.re(0, 0);
      double drift = Math.abs(trace * Math.exp(ends[node].logScale()) - 1);
      double rounding = Math.max(drift, ROUNDING * node * model.spinCount());
      values.add(read(map.scale(1 / trace), bloch, rounding));
    }
    return values;
  }

  private SpinEstimate read(ComplexMatrix map, Vector3D n, double rounding) {
    List<Complex> correlators = new ArrayList<>();
    for (Correlator correlator : options.correlators()) {
      // 2 S^b ρ₀ has the components n·b and b + i b × n.
      Vector3D b = AXES.get(correlator.earlyAxis());
      Vector3D a = AXES.get(correlator.lateAxis());
      correlators.add(
          new Complex(
              a.dotProduct(spin(map, n.dotProduct(b), b)) / 2,
              a.dotProduct(spin(map, 0, b.crossProduct(n))) / 2));
    }
    return SpinEstimate.of(spin(map, 1, n), correlators, rounding);
  }

  /** Returns Tr[S Λ(X)] for X = (trace + v·σ)/2. */
  private static Vector3D spin(ComplexMatrix map, double trace, Vector3D v) {
    ComplexMatrix image =
        map.times(ComplexMatrix.of(4, 1, trace, 0, v.getX(), 0, v.getY(), 0, v.getZ(), 0));
    return new Vector3D(image.re(1, 0) / 2, image.re(2, 0) / 2, image.re(3, 0) / 2);
  }
}
