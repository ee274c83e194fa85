package org.quantumstar.bench.sweep;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelBuilder;

/**
 * What the command line changes in a model file.
 *
 * @param parameters expressions that replace parameters, by name
 * @param end the expression of {@code --end}, if given
 * @param samples that of {@code --samples}
 */
public record ModelOverrides(
    Map<String, String> parameters, @Nullable String end, @Nullable String samples)
    implements Serializable {
  /** Makes the changes, and returns the builder. */
  public ModelBuilder applyTo(ModelBuilder model) {
    parameters.forEach((name, value) -> model.set(name, formula(value, "--set " + name)));
    if (end != null) {
      model.end(formula(end, "--end"));
    }
    if (samples != null) {
      model.samples(formula(samples, "--samples"));
    }
    return model;
  }

  static Formula formula(String text, String option) {
    return Formula.of(text).writtenAt(new Location(option, 0));
  }
}
