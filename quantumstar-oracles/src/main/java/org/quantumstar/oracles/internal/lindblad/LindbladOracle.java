package org.quantumstar.oracles.internal.lindblad;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.statevector.Component;

/**
 * Solves Lindblad's equation for the density matrix of the spins that are coupled to the root: any
 * spins on any graph, under any drive. Correlators follow the regression theorem, ⟨S^a(t) S^b(0)⟩ =
 * Tr[S^a Λ_t(S^b ρ₀)].
 */
public final class LindbladOracle implements Oracle {

  @Override
  public String name() {
    return "lindblad";
  }

  @Override
  public Set<Feature> features() {
    return Stream.concat(OF_GRAPHS.stream(), Stream.of(Feature.JUMPS))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    throw new NotApplicableException("a density matrix gives only expectation values");
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    HermitianInputs inputs = new HermitianInputs(model.system().root(), options);
    var evolution =
        new DensityEvolution(model, Component.ofRoot(model.system(), false), inputs.count());
    return new OraclePlan<>(
        evolution.cost(), evolution.layout.size(), () -> solve(model, options, evolution, inputs));
  }

  private BlochSeries solve(
      Model model, Options options, DensityEvolution evolution, HermitianInputs inputs) {
    BlochSeries series = new BlochSeries(model);
    var readout = new ReducedMatrices(evolution.layout, List.of(0));
    int levels = model.system().root().dimension();
    Map<Integer, ComplexMatrix> images = new HashMap<>();
    double[] errors = new double[series.size()];
    DensityEvolution.Pass pass = evolution.start(new TaskPool(options.threads()));
    for (int k = 0; k < inputs.count(); k++) {
      List<Complex> factors = inputs.factors(k);
      double weight = inputs.weight(k);
      int before = k;
      pass.follow(
          evolution.layout.product(0, inputs.components(k)),
          readout,
          options.tolerance(model) / inputs.count() / weight,
          (output, numbers, error) -> {
            ComplexMatrix stacked =
                images.computeIfAbsent(
                    output, key -> new ComplexMatrix(factors.size() * levels, levels));
            ComplexMatrix image = readout.matrix(numbers, 0);
            for (int input = 0; input < factors.size(); input++) {
              stacked.addRows(input * levels, factors.get(input), image);
            }
            errors[output] += weight * error;
          },
          share -> progress(options).accept((before + share) / inputs.count()));
    }
    images.forEach((output, stacked) -> series.set(output, stacked, errors[output]));
    return series;
  }
}
