package org.quantumstar.oracles.internal.spectral;

import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Structure;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.statevector.Hamiltonian;
import org.quantumstar.oracles.internal.statevector.Space;

/** Any static tree, by the {@link Lanczos} recursion on the state vector. */
public final class KrylovOracle implements Oracle {
  @Override
  public String name() {
    return "krylov";
  }

  @Override
  public Plan plan(Model model, Options options) {
    Recipe.of(model).entries().forEach(Structure::requireStatic);
    Space space = Space.ofEverySpin(model, Lanczos.VECTORS);
    Timeline timeline = Timeline.of(model);
    double steps = Lanczos.steps(space.action(timeline));
    return new Plan(
        Lanczos.cost(steps, space.productCost()) + space.outputCost(model),
        space.dimension(),
        () -> {
          if (timeline.legs().isEmpty()) {
            return new Trace(model);
          }
          try (Crew crew = new Crew(options.threads())) {
            Hamiltonian hamiltonian = space.hamiltonian(crew);
            hamiltonian.moveTo(timeline.legs().get(0), 0);
            return new Lanczos(hamiltonian.vectors(), hamiltonian::addProduct, model.end())
                .spectrum(hamiltonian.initialState(), name(), steps, options.progress())
                .trace(model, 0);
          }
        });
  }
}
