package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.file.ModelFile;

/** The core's dense solver against the oracles, with which it shares no propagation code. */
class DenseAgreementTest {
  private static final String TREE =
      """
      time: {at: [0.7, 1.5, 4]}
      spins:
        - name: root
          state: {theta: 0.9, phi: 0.4}
          field: [0.8*sin(2*t), -0.3, 9]
          kicks: [{at: 0.7, axis: [1, 2, 0], angle: 1.1, every: 1.3}]
        - name: warm
          parent: root
          state: {theta: 2, phi: 1, polarization: 0.6}
          field: [0.1, "20*gauss(t, 1, 0.002)", 0.5*t]
          coupling: [[0.6, 0.2, 0], [-0.1, 0.5*cos(t), 0.3], [0, 0.1, 0.7]]
        - name: leaf
          parent: warm
          count: 2
          state: {theta: 0.4 + index, phi: -index}
          field: [0.3*step(t - 2.2), 0, 0.4*index]
          coupling: [[0.4, 0, 0.3], [0, 0.5, 0], [-0.2, 0, 0.3 + 0.1*index]]
          kicks: [{at: 1.5, axis: y, angle: 2}]
      """;

  private final Model model = ModelFile.parse(TREE, Path.of(".")).build();

  /** Lists children before their parents, so that the root is the spin 3. */
  private DenseEvolution evolve(List<Segment> segments) {
    List<Site> sites = new ArrayList<>(model.system().sites().toList());
    Collections.reverse(sites);
    return DenseSystem.of(sites, segments).evolve(new double[] {0, 1}, 1e-11);
  }

  @Test
  void amplitudesAgreeWithTheirWholeTurns() {
    List<Row> rows = Oracles.rows("exact", model);

    assertThat(rows).hasSize(3);
    assertThat(rows.get(2).phase()).isLessThan(-2 * Math.PI);
    for (Row row : rows) {
      Complex logAmplitude = evolve(model.system().segments(row.time())).logAmplitude();
      System.out.println("DBG " + logAmplitude.subtract(row.logAmplitude()).abs());
      assertThat(logAmplitude.subtract(row.logAmplitude()).abs()).as("%s", row).isLessThan(1e-8);
    }
  }

  @Test
  void theRootsSpinAndCorrelatorsAgree() {
    List<Reading> readings = Oracles.readings("exact", model, Oracles.CORRELATED);

    assertThat(readings).hasSize(3);
    for (Reading reading : readings) {
      List<Segment> segments = model.system().segments(reading.time());
      int last = segments.size() - 1;
      Moments root = evolve(segments).moments(3);
      for (Correlator correlator : Correlator.values()) {
        int late = correlator.lateAxis();
        int early = correlator.earlyAxis();
        Complex mean = root.mean(last, 1, late);
        Complex product = mean.multiply(root.mean(0, 0, early));
        for (int mode = 0; mode < root.rank(); mode++) {
          product =
              product.add(root.late(mode, last, 1, late).multiply(root.early(mode, 0, 0, early)));
        }
        assertThat(mean.getReal()).isCloseTo(reading.spin().toArray()[late], within(1e-8));
        assertThat(product.subtract(reading.correlators().get(correlator)).abs()).isLessThan(1e-8);
      }
    }
  }

  @Test
  void sitesThatAreNotListedAreLeftOut() {
    List<Site> root = List.of(model.system().root());
    Model alone =
        ModelFile.parse(TREE.substring(0, TREE.indexOf("  - name: warm")), Path.of(".")).build();

    Complex logAmplitude =
        DenseSystem.of(root, model.system().segments(4))
            .evolve(new double[0], 1e-11)
            .logAmplitude();

    assertThat(logAmplitude.subtract(Oracles.last("exact", alone).logAmplitude()).abs())
        .isLessThan(1e-8);
  }
}
