package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.RootContraction;

/**
 * The closure that gives ⟨S⟩ and the correlators. It runs the root's four Pauli components through
 * the folded chain, which gives its whole dynamical map.
 */
record SpinReadout(Model model, Options options) implements RootReadout<SpinEstimate> {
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
    return new Gates(model.system().root());
  }

  @Override
  public List<SpinEstimate> close(List<InfluenceChain> strands, Slicing slicing) {
    Gates root = root();
    // For ⟨S⟩ alone it is enough to follow ρ₀, as if every state had been reset to it.
    boolean whole = !options.correlators().isEmpty();
    ComplexMatrix identity = ComplexMatrix.identity(4).realPart();
    ComplexMatrix reset = whole ? identity : contour().bra(root).transpose();
    RootContraction passage =
        new RootContraction(
            strands.stream().map(InfluenceChain::influence).toList(),
            whole ? identity : contour().ket(root));
    List<SpinEstimate> values = new ArrayList<>();
    for (int output = 0, node = 0; output < slicing.outputs(); output++) {
      for (; node < slicing.node(output); node++) {
        Slice slice = slicing.slices().get(node);
        passage.advance(contour().gate(root.opening(slice)), contour().gate(root.closing(slice)));
      }
      if (node == 0) {
        values.add(start());
        continue;
      }
      ComplexMatrix map = passage.end().times(reset);
      // Truncation keeps the trace, so any change in it shows how far rounding has grown.
      double trace = map.re(0, 0);
      double drift = Math.abs(trace * Math.exp(passage.logScale()) - 1);
      double rounding = Math.max(drift, Approximation.ROUNDING * node * model.spinCount());
      values.add(SpinEstimate.of(map.scale(1 / trace), root.bloch(), options, rounding));
    }
    return values;
  }
}
