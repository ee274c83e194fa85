package org.quantumstar.core.method;

import java.util.List;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/** A way to compute the root's ⟨S(t)⟩ = Tr[ρ₀ U†(t) S U(t)], and its correlators. */
public interface Observer extends Solver {
  /**
   * Computes one reading per output time and name: by time in the model's order, then by name in
   * the given order. Each holds the {@link Options#correlators} that were asked for.
   *
   * @throws UnsupportedModelException if this observer cannot do the model
   * @throws ModelException if a drive or a copy of a spin turns out to be faulty
   */
  Observation observe(List<String> names, Model model, Options options);
}
