package org.quantumstar.tensornet;

import static org.quantumstar.tensornet.InfluenceMatrixMethod.CHI;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.CUTOFF;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.tensornet.internal.solve.StarChains;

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
public final class InfluenceMatrixObserver implements Observer {
  /** The error in ⟨S⟩ and in each correlator that refinement aims for. */
  public static final Setting<Double> TARGET = CircuitSettings.SPIN_TARGET;

  private static final String NAME = "im";

  /** Creates the observer. */
  public InfluenceMatrixObserver() {}

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(CHI, CUTOFF, CircuitSettings.SLICES, CircuitSettings.SPLITTING, TARGET);
  }

  @Override
  public Set<Feature> features(String name) {
    return Feature.OF_STARS;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        features(name),
        model,
        () -> RootSolver.support(new StarChains(model, Contour.FOLDED), options));
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return SolverChecks.run(
        this,
        names(),
        model,
        () ->
            RootSolver.observation(
                NAME, model, new StarChains(model, Contour.FOLDED), options, true));
  }
}
