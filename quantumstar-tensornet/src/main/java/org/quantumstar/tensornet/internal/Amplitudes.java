package org.quantumstar.tensornet.internal;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/** The closure that gives log A. */
record Amplitudes(Model model, Options options) implements Closure<Estimate> {
  @Override
  public Contour contour() {
    return Contour.OPEN;
  }

  @Override
  public double target() {
    return CircuitSettings.target(options);
  }

  @Override
  public Estimate start() {
    return Estimate.START;
  }

  @Override
  public List<Estimate> close(List<Bath> strands, Slicing slicing) {
    return strands.get(0).closedBy(new Gates(Recipe.of(model).root()), slicing);
  }
}
