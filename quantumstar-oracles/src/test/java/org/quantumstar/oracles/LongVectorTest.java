package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/**
 * Vectors that are long enough for the kernel to merge terms, against the gates of {@code circuit},
 * which share no code with it.
 */
class LongVectorTest {
  /**
   * A first leaf of spin 1 leaves no spin ½ on one bit of the column, and one of spin 3/2 leaves
   * most.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1/2", "1", "3/2"})
  void aTreeAgreesWithTheCircuit(String spin) {
    Model model =
        Oracles.parse(
            """
        time: {at: [0.6]}
        spins:
          - {name: root, state: +x, field: [0.2, 0, 0.7]}
          - {name: first, parent: root, spin: %s, state: +y, quadratic: [0.3, 0, 1], coupling: [1, 0.5, -1]}
          - name: leaf
            parent: root
            count: 4
            state: {theta: index, phi: 2*index}
            field: [0.1*index, 0, 0.3]
            coupling: [[1/(1 + index), 0.2, 0], [0, 0.5, 0.1*index], [0.3, 0, cos(index)]]
          - {name: hub, parent: root, state: +y, coupling: [[2, 0, 0.6], [0, 1, 0], [1, 0.2, 3]]}
          - name: outer
            parent: hub
            count: 6
            state: {theta: 1 + index, phi: index}
            coupling: [[2, 0.4, 1], [0, -1.5, 0.8], [0.3, 1, 3*sin(index)]]
        """
                .formatted(spin));
    Options options = Options.defaults().with("target", "1e-6");
    Reading gates = new CircuitObserver().observe(List.of("circuit"), model, options).rows().get(0);
    assertThat(Oracles.readings("krylov", model).get(0).distanceTo(gates)).isLessThan(2e-6);
  }
}
