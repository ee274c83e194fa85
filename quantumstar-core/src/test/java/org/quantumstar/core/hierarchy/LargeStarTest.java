package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/**
 * A large star with one output time takes longer panels and one pass. An earlier output time rules
 * that out.
 */
class LargeStarTest {
  private static Row last(
      String times, String name, String root, String leaf, String drive, double tolerance) {
    Model model =
        ModelFile.parse(
                """
        time: {at: [%s]}
        spins:
          - {name: hub, state: %s, field: [0.2, 0.1*cos(2*t), 0.3]}
          - name: leaf
            parent: hub
            count: 10100
            random: {u: {uniform: [-1, 1]}, f: {uniform: [1, 5]}}
            state: %s
            field: [0.3*u, 0.1*sin(f*t), "%s"]
            coupling: [1e-4, 1e-4*(1 + u), 1e-4*(1 + 0.2*sin(f*t))]
        """
                    .formatted(times, root, leaf, drive))
            .build();
    List<Row> rows =
        new StarHierarchy()
            .solve(List.of(name), model, Options.defaults().withTolerance(tolerance))
            .rows();
    return rows.get(rows.size() - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g1 | +x | {theta: 1 + u, phi: f} | 0.1",
        "g2 | +x | {theta: 1 + u, phi: f} | 0.1",
        "g1 | {direction: +x, polarization: 0.6} | {direction: up, polarization: 0.7} | 0.1",
        "g2 | +y | {direction: up, polarization: 0.7} | 0.1",
        // One leaf, which is not among those that the grid is tried on, has a drive that is not
        // smooth.
        "g1 | +x | {theta: 1 + u, phi: f} | 0.3*step(-abs(index - 77))*((t - 0.7)^2 + 0.01)^0.75"
      })
  void agreesWithTheGeneralPath(String name, String root, String leaf, String drive) {
    Row fast = last("2", name, root, leaf, drive, 1e-5);
    Row general = last("1.9, 2", name, root, leaf, drive, 1e-8);
    assertThat(fast.logAmplitude().subtract(general.logAmplitude()).abs())
        .isLessThan(Math.min(1e-6, fast.errorEstimate()));
    assertThat(fast.increment().orElseThrow().subtract(general.increment().orElseThrow()).abs())
        .isLessThan(1e-5 * general.increment().orElseThrow().abs());
  }

  @Test
  void aWeakFastDriveThatALongPanelMissesIsInTheEstimate() {
    Model model =
        ModelFile.parse(
                """
    time: {at: [1]}
    spins:
      - {name: root, state: up}
      - name: leaf
        parent: root
        count: 10100
        let: {a: 1 + 0.1*sin(index)}
        state: {theta: 1, phi: 0}
        field: [a + 1e-5*cos(60*t), 0, a]
        coupling: 1e-9
    """)
            .build();
    Row loose =
        new StarHierarchy()
            .solve(List.of("g1"), model, Options.defaults().withTolerance(1e-3))
            .rows()
            .get(0);
    Row tight = new StarHierarchy().solve(List.of("g1"), model, Options.defaults()).rows().get(0);
    assertThat(loose.distanceTo(tight)).isLessThan(loose.errorEstimate() + tight.errorEstimate());
  }
}
