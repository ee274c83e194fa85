package org.quantumstar.tensornet.internal.solve;

import static org.quantumstar.tensornet.internal.mpo.Contour.FOLDED;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.method.Options;
import org.quantumstar.tensornet.internal.mpo.RootContraction;

/**
 * The root's ⟨S⟩ and correlators under folded chains. Contracting its four Pauli components with
 * them gives its dynamical map.
 */
public record SpinReadout(Gates root, double spins, Options options) {
  SpinEstimate start() {
    return SpinEstimate.of(ComplexMatrix.identity(4), root.bloch(), options, 0);
  }

  /** Returns the values at the output times. */
  public List<SpinEstimate> close(List<InfluenceChain> chains, Slicing slicing) {
    // For ⟨S⟩ alone it is enough to follow ρ₀, as if every state had been reset to it.
    boolean whole = !options.correlators().isEmpty();
    ComplexMatrix identity = ComplexMatrix.identity(4).realPart();
    ComplexMatrix reset = whole ? identity : FOLDED.bra(root).transpose();
    RootContraction contraction =
        new RootContraction(
            chains.stream().map(InfluenceChain::influence).toList(),
            whole ? identity : FOLDED.ket(root));
    List<SpinEstimate> values = new ArrayList<>();
    for (int output = 0, node = 0; output < slicing.outputs(); output++) {
      for (; node < slicing.node(output); node++) {
        Slice slice = slicing.slices().get(node);
        contraction.advance(FOLDED.gate(root.opening(slice)), FOLDED.gate(root.closing(slice)));
      }
      if (node == 0) {
        values.add(start());
        continue;
      }
      ComplexMatrix map = contraction.end().times(reset);
      // Truncation keeps the trace, so any change in it shows how far rounding has grown.
      double trace = map.re(0, 0);
      double drift = Math.abs(trace * Math.exp(contraction.logScale()) - 1);
      double rounding = Math.max(drift, Approximation.ROUNDING * node * spins);
      values.add(SpinEstimate.of(map.scale(1 / trace), root.bloch(), options, rounding));
    }
    return values;
  }
}
