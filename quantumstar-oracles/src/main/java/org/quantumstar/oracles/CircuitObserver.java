package org.quantumstar.oracles;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.circuit.Circuit;

/**
 * The observer {@code circuit}: the root's ⟨S⟩ and correlators from the circuit of {@link
 * CircuitMethod}, with the same options. Its {@code target} is an absolute error. With jump
 * operators it evolves the density matrix. Thread-safe.
 */
public final class CircuitObserver extends CircuitOracle implements Observer {

  /** Creates the observer. */
  public CircuitObserver() {
    super(false);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return CircuitSolver.observation(
        solver(model, options, Circuit::expectations), description(model));
  }
}
