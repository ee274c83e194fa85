package org.quantumstar.trees.internal.belief;

import java.util.Arrays;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * What belief propagation aims for.
 *
 * @param times the different output times, rising
 * @param part the error that is allowed to the light cone, and that a loop may have without being
 *     measured
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Aims(double[] times, double epsilon, double part) {
  static Aims of(Model model, Options options) {
    double target = options.get(CircuitSettings.SPIN_TARGET).orElseThrow();
    return new Aims(
        Arrays.stream(model.times()).distinct().sorted().toArray(),
        options.spinEpsilon(),
        Math.min(target, options.spinEpsilon()) / 4);
  }
}
