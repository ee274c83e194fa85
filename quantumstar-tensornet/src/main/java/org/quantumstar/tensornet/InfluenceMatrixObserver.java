package org.quantumstar.tensornet;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;

/**
 * The observer {@code im}: the root's ⟨S⟩ and correlators in a star of pure or mixed spins, from
 * the circuit of {@link InfluenceMatrixMethod} on the folded contour. One contraction serves all
 * output times, and its truncation keeps the root's density matrix Hermitian and of trace 1.
 * Thread-safe.
 *
 * <pre>{@code
 * Observation seen = new InfluenceMatrixObserver().observe(List.of("im"), model, Options.defaults());
 * }</pre>
 *
 * <p>It has that method's settings, refinement and details, but a {@link #TARGET} of its own.
 */
public final class InfluenceMatrixObserver extends StarInfluence implements Observer {
  /** The error in ⟨S⟩ and in each correlator that refinement aims for. */
  public static final Setting<Double> TARGET = CircuitSettings.SPIN_TARGET;

  /** Creates the observer. */
  public InfluenceMatrixObserver() {
    super(Contour.FOLDED);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return RootSolver.observation("im", model, leaves(model), options, true);
  }
}
