package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.circuit.Approximation;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * The closure that gives ⟨S⟩ and the correlators. It runs the root's four Pauli components through
 * the folded chain, which gives its whole dynamical map.
 */
record Expectations(Model model, Options options) implements Closure<SpinEstimate> {
  @Override
  public Contour contour() {
    return Contour.FOLDED;
  }

  @Override
  public double target() {
    return CircuitSettings.spinTarget(options);
  }

  @Override
  public SpinEstimate start() {
    return SpinEstimate.of(ComplexMatrix.identity(4), root().bloch(), options, 0);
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
    List<SpinEstimate> values = new ArrayList<>();
    for (int output = 0; output < slicing.outputs(); output++) {
      int node = slicing.node(output);
      ComplexMatrix map = ends[node].state();
      // Truncation keeps the trace, so any change in it shows how far rounding has grown.
      double trace = map.re(0, 0);
      double drift = Math.abs(trace * Math.exp(ends[node].logScale()) - 1);
      double rounding = Math.max(drift, Approximation.ROUNDING * node * model.spinCount());
      values.add(SpinEstimate.of(map.scale(1 / trace), root.bloch(), options, rounding));
    }
    return values;
  }
}
