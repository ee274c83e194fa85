package org.quantumstar.core.method;

import java.util.List;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * An observer that reads any spins of a model itself, usually in one pass. {@link Observers} has
 * any other observer read a spin by making that spin the root.
 */
public interface AnySpinObserver extends Observer {
  /**
   * Returns what {@link #observe} would give if each of some spins were the root, in their order.
   *
   * @param spins different sites of this model
   */
  List<Observation> observe(List<String> names, Model model, Options options, List<Site> spins);

  @Override
  default Observation observe(List<String> names, Model model, Options options) {
    return observe(names, model, options, List.of(model.system().root())).get(0);
  }
}
