package org.quantumstar.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.model.file.ModelFile;

class SpinGraphTest {
  @TempDir Path folder;

  private SpinGraph graph(String bonds) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("model.yaml"),
            "time: {at: [1]}\nspins: [{name: s, count: 6, state: up}]\nbonds:\n" + bonds);
    return SpinGraph.of(ModelFile.read(file));
  }

  @Test
  void aRingHasOnlyItsOwnBonds() throws Exception {
    BondGraph<CoupledPair> ring =
        graph("- {between: s, grid: {size: [6], periodic: true}, coupling: 1}").bonds();
    assertThat(ring.pairs()).hasSize(6);
    assertThat(ring.within(0, 2)).isEqualTo(Map.of(0, 0, 1, 1, 5, 1, 2, 2, 4, 2));
  }

  @Test
  void bondsOfOnePairAddWithTheirRowsAtTheLowerSpin() throws Exception {
    String ring =
        "- {between: s, grid: {size: [6], periodic: true}, coupling: [[0, 1, 0], [0, 0, 0], [0, 0, 0]]}\n";
    double[] coupling = new double[9];
    graph(ring + ring).bonds().between(0, 5).values().coupling(0, coupling);
    assertThat(coupling).containsExactly(0, 0, 0, 2, 0, 0, 0, 0, 0);
  }
}
