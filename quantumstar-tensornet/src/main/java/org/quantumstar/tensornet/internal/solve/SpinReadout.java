package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.FoldedGates;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.RootContraction;

/**
 * The root's ⟨S⟩ and correlators under folded chains, from what they make of a few operators on it.
 * Thread-safe.
 */
final class SpinReadout {
  private final Site root;
  private final double spins;
  private final RootReadings readings;
  private final Pauli basis;

  /** The real columns that are evolved. The first has the trace 1. */
  private final ComplexMatrix kets;

  /**
   * Column k holds the combination of the kets that is the k-th of the {@link RootReadings#inputs}.
   */
  private final ComplexMatrix combinations;

  SpinReadout(Site root, double spins, Options options) {
    this.root = root;
    this.spins = spins;
    readings = new RootReadings(root, options);
    basis = Pauli.of(root.dimension());
    ComplexMatrix inputs =
        readings.inputs().stream()
            .map(basis::components)
            .reduce(ComplexMatrix::beside)
            .orElseThrow();
    // ρ₀ is Hermitian. Each other input is split into two Hermitian parts, unless the whole basis
    // is smaller.
    int parts = 2 * inputs.columns() - 1;
    if (inputs.rows() <= parts) {
      kets = ComplexMatrix.identity(inputs.rows()).realPart();
      combinations = inputs;
      return;
    }
    kets = new ComplexMatrix(inputs.rows(), parts).realPart();
    combinations = new ComplexMatrix(parts, inputs.columns());
    for (int part = 0; part < parts; part++) {
      int input = (part + 1) / 2;
      boolean imaginary = part > 0 && part % 2 == 0;
      combinations.add(part, input, imaginary ? 0 : 1, imaginary ? 1 : 0);
      for (int a = 0; a < inputs.rows(); a++) {
        kets.add(a, part, imaginary ? inputs.im(a, input) : inputs.re(a, input), 0);
      }
    }
  }

  SpinEstimate start() {
    return SpinEstimate.of(root, readings, readings.inputs(), 0);
  }

  /** Returns the values at the output times. */
  List<SpinEstimate> close(List<InfluenceChain> chains, Slicing slicing) {
    FoldedGates channels = new FoldedGates(new Gates(root));
    RootContraction contraction =
        new RootContraction(chains.stream().map(InfluenceChain::influence).toList(), kets);
    List<SpinEstimate> values = new ArrayList<>();
    for (int output = 0, node = 0; output < slicing.outputs(); output++) {
      for (; node < slicing.node(output); node++) {
        Slice slice = slicing.slices().get(node);
        contraction.advance(channels.opening(slice), channels.closing(slice));
      }
      values.add(node == 0 ? start() : read(contraction, node));
    }
    return values;
  }

  private SpinEstimate read(RootContraction contraction, int node) {
    ComplexMatrix evolved = contraction.end();
    // Truncation keeps the trace, so any change in it shows how far rounding has grown.
    double trace = evolved.re(0, 0);
    double drift = Math.abs(trace * Math.exp(contraction.logScale()) - 1);
    double rounding = Math.max(drift, Approximation.ROUNDING * node * spins);
    ComplexMatrix columns = evolved.times(combinations).scale(1 / trace);
    List<ComplexMatrix> images =
        IntStream.range(0, columns.columns())
            .mapToObj(k -> basis.operator(columns.columnRange(k, k + 1)))
            .toList();
    return SpinEstimate.of(root, readings, images, rounding);
  }
}
