package org.quantumstar.oracles.internal.spectral;

import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Leg;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Structure;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.statevector.Factors;
import org.quantumstar.oracles.internal.statevector.Hamiltonian;
import org.quantumstar.oracles.internal.statevector.Space;

/** Any static tree, by the {@link Lanczos} recursion on the state vector. */
public final class KrylovOracle implements Oracle {
  @Override
  public String name() {
    return "krylov";
  }

  @Override
  public Plan<Trace> plan(Model model, Options options) {
    Recipe.of(model).entries().forEach(Structure::requireStatic);
    Factors factors = new Factors(model, false, Lanczos.VECTORS);
    Timeline timeline = Timeline.of(model);
    return new Plan<>(
        factors.sum(
            space ->
                Lanczos.cost(
                        space.action(timeline), (double) space.dimension(), space.productCost())
                    + space.outputCost(model)),
        factors.largest().dimension(),
        () ->
            timeline.legs().isEmpty()
                ? new Trace(model)
                : factors.multiply(
                    options,
                    (space, crew, tolerance, progress) ->
                        spectrum(space, crew, timeline, progress).trace(model, 0)));
  }

  private Spectrum spectrum(Space space, Crew crew, Timeline timeline, Progress progress) {
    Leg first = timeline.legs().get(0);
    double window = timeline.legs().get(timeline.legs().size() - 1).end();
    double steps = Lanczos.steps(space.action(timeline), (double) space.dimension());
    Hamiltonian hamiltonian = space.hamiltonian(crew);
    hamiltonian.moveTo(first, 0);
    return new Lanczos(hamiltonian.vectors(), hamiltonian::addProduct, window)
        .spectrum(hamiltonian.initialState(), name(), steps, progress);
  }
}
