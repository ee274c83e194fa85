package org.quantumstar.core.method;

import java.util.List;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/** A way to compute the return amplitude A(T) = ⟨Ψ₀|U(T,0)|Ψ₀⟩, or Tr[ρ₀ U(T,0)]. */
public interface Method extends Solver {
  /**
   * Computes one row per output time and name: by time in the model's order, then by name in the
   * given order.
   *
   * @throws UnsupportedModelException if this method cannot do the model
   * @throws ModelException if a drive or a copy of a spin turns out to be faulty
   */
  Result solve(List<String> names, Model model, Options options);
}
