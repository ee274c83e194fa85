package org.quantumstar.oracles.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Site;

/**
 * The orthonormal states e_a in which a root of any spin is started, so that the reduced matrices
 * Λ(|e_a⟩⟨e_b|) give all that is asked for. They span the initial state, and with correlators the
 * whole spin or its qubit. Immutable.
 */
public final class RootStates {
  private final ComplexMatrix states;
  private final List<ComplexMatrix> inputs;
  private final double range;

  public RootStates(Site root, Options options) {
    ComplexMatrix factor = factor(root);
    List<Integer> levels =
        root.qubitLevels().isEmpty()
            ? IntStream.range(0, root.dimension()).boxed().toList()
            : root.qubitLevels();
    if (options.correlators().isEmpty()) {
      states = factor.transpose();
      for (int a = 0; a < states.rows(); a++) {
        states.scaleRow(a, 1 / factor.columnRange(a, a + 1).norm());
      }
    } else {
      states = new ComplexMatrix(levels.size(), root.dimension());
      for (int a = 0; a < levels.size(); a++) {
        states.add(a, levels.get(a), 1, 0);
      }
    }
    inputs =
        new RootReadings(root, options)
            .inputs().stream()
                .map(input -> states.copy().conjugate().times(input).times(states.transpose()))
                .toList();
    double spin = (levels.size() - 1) / 2.0;
    range = 2 * spin * (options.correlators().isEmpty() ? 1 : Math.max(1, spin));
  }

  /** Returns the K of a spin's initial state ρ = K K†, whose columns are orthogonal. */
  public static ComplexMatrix factor(Site site) {
    return ComplexMatrix.of(site.values().stateFactor());
  }

  /** Returns the states, one in each row. Callers only read them. */
  public ComplexMatrix states() {
    return states;
  }

  public int count() {
    return states.rows();
  }

  /**
   * Returns twice the largest modulus that a reported value can have: 2S, or with correlators 2S²
   * if that is more. An error δ in each evolved state moves no value by more than δ times this.
   */
  public double range() {
    return range;
  }

  /**
   * Returns what Λ makes of each of the {@link RootReadings#inputs}, one below the other.
   *
   * @param products has Λ(|e_a⟩⟨e_b|) as its block (a, b)
   */
  public ComplexMatrix images(ComplexMatrix products) {
    int levels = states.columns();
    ComplexMatrix images = new ComplexMatrix(inputs.size() * levels, levels);
    for (int input = 0; input < inputs.size(); input++) {
      for (int row = 0; row < products.rows(); row++) {
        for (int column = 0; column < products.columns(); column++) {
          Complex term =
              inputs
                  .get(input)
                  .get(row / levels, column / levels)
                  .multiply(products.get(row, column));
          images.add(
              input * levels + row % levels, column % levels, term.getReal(), term.getImaginary());
        }
      }
    }
    return images;
  }
}
