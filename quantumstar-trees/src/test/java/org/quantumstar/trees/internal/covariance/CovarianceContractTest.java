package org.quantumstar.trees.internal.covariance;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import org.quantumstar.core.method.AnySpinObserver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.kit.ObserverContract;
import org.quantumstar.trees.kit.RandomModels;
import org.quantumstar.trees.kit.SampleModel;

/**
 * The kit's models are trees, which {@code GraphObserver} leaves to others. The equations hold on
 * them all the same.
 */
class CovarianceContractTest extends ObserverContract {
  @Override
  protected Observer observer() {
    return new AnySpinObserver() {
      @Override
      public List<String> names() {
        return List.of("g1");
      }

      @Override
      public Support support(String name, Model model, Options options) {
        return GraphReadings.support(model, options);
      }

      @Override
      public List<Observation> observe(
          List<String> names, Model model, Options options, List<Site> spins) {
        return new GraphReadings(names, model, options)
            .of(spins).stream()
                .map(rows -> Observation.of(model, options, rows, Map.of("g1", "covariance")))
                .toList();
      }
    };
  }

  @Override
  protected Arbitrary<SampleModel> models() {
    return RandomModels.all(4);
  }

  @Override
  protected int tries() {
    return 4;
  }
}
