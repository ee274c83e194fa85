package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Contour;

/**
 * What is computed at the root from the chains of its children: log A, or {@link SpinReadout}'s
 * expectation values. Thread-safe.
 *
 * @param <V> the answer at one time
 * @param contour the contour on which the chains are needed
 * @param target the error that refinement aims for
 * @param start the answer of a circuit with no slices
 * @param close contracts the root with the chains, and gives the answers at the output times
 */
record RootReadout<V>(
    Contour contour,
    double target,
    V start,
    BiFunction<List<InfluenceChain>, Slicing, List<V>> close) {
  static RootReadout<LogAmplitudeEstimate> ofAmplitude(Model model, Options options) {
    return new RootReadout<>(
        Contour.OPEN,
        CircuitSettings.target(options),
        LogAmplitudeEstimate.START,
        (chains, slicing) -> chains.get(0).closedBy(new Gates(model.system().root()), slicing));
  }

  static RootReadout<SpinEstimate> ofSpin(Model model, Site root, Options options) {
    SpinReadout readout = new SpinReadout(root, model.spinCount(), options);
    double target = options.get(CircuitSettings.SPIN_TARGET).orElseThrow();
    return new RootReadout<>(Contour.FOLDED, target, readout.start(), readout::close);
  }
}
