package org.quantumstar.oracles.internal.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.circuit.Approximation;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;

/**
 * What the circuit gives for a model.
 *
 * @param values one for each of the model's times, in their order
 * @param slices those of the finest circuit
 */
public record Solution<V extends Approximation<V>>(
    List<V> values, int slices, double seconds, List<String> warnings) {
  /**
   * Solves a model.
   *
   * @param reading what is taken from the circuit on one slicing
   * @throws UnsupportedModelException if the circuit does not fit
   */
  public static <V extends Approximation<V>> Solution<V> of(
      Model model,
      Options options,
      Circuit.Size size,
      double target,
      BiFunction<Circuit, Slicing, List<V>> reading) {
    Support support = size.support(options);
    if (!support.isSupported()) {
      throw new UnsupportedModelException("circuit cannot do this model: " + support.reason());
    }
    long start = System.nanoTime();
    Slicer slicer = new Slicer(model);
    try (Crew crew = new Crew(options.threads())) {
      Circuit circuit = new Circuit(model, options, crew);
      Refiner.Answer<V> answer =
          new Refiner<V>(
                  slicer, options, target, size.work(), slicing -> reading.apply(circuit, slicing))
              .solve();
      return new Solution<>(
          Arrays.stream(model.times()).mapToObj(time -> answer.verdict().at(time, slicer)).toList(),
          answer.slices(),
          (System.nanoTime() - start) * 1e-9,
          answer.warnings());
    }
  }
}
