package org.quantumstar.oracles;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.circuit.Circuit;

/**
 * The method {@code circuit}: the Trotter circuit of a tree, on the full state vector. It has the
 * very gates of {@code im}, so it tells the error of the slices from that of a truncation.
 * Thread-safe.
 *
 * <p>It reads the options {@code slices}, {@code splitting} and {@code target}. Without {@code
 * slices}, it refines them and extrapolates until the estimate meets the target.
 */
public final class CircuitMethod extends CircuitOracle implements Method {

  /** Creates the method. */
  public CircuitMethod() {
    super(true);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return CircuitSolver.result(solver(model, options, Circuit::amplitudes), description(model));
  }
}
