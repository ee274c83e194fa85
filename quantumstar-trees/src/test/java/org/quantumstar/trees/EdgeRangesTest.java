package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.TARGET;
import static org.quantumstar.trees.Trees.spin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.trees.message.BuiltIn;

/** The rule gives the strong and the weak edges of one entry different types. */
class EdgeRangesTest {
  /** Keeps the choice for each edge, even where a tree is so small that im throughout is faster. */
  private static final Method BY_EDGE =
      new HybridMethod().withRule(edges -> BuiltIn.RULE.choose(edges));

  private static Result solve(Method method, Model model, double target) {
    return method.solve(method.names(), model, Options.defaults().with(TARGET, target));
  }

  private static Spin leaf(String name) {
    return Spin.named(name).parent("root").state(State.angles(2, 1)).field(0.3, 0, 0.1);
  }

  private static void assertAgree(Result hybrid, Model alike) {
    Row truth = solve(new TreeInfluenceMatrices(), alike, 1e-5).rows().get(0);
    Row row = hybrid.rows().get(0);
    assertThat(row.distanceTo(truth)).isLessThan(3 * row.errorEstimate() + 1e-5).isLessThan(1e-3);
  }

  @Test
  void aFewStrongLeavesAmongManyWeakOnes() {
    Model listed =
        Model.builder()
            .at(1)
            .spin(spin(1, "root"))
            .spin(
                leaf("leaf")
                    .count(300)
                    .where("mod(index, 3)")
                    .coupling("0.002 + step(0.5 - mod(index, 100))"))
            .build();
    Model grouped =
        Model.builder()
            .at(1)
            .spin(spin(1, "root"))
            .spin(leaf("weak").count(198).coupling(0.002))
            .spin(leaf("strong").count(2).coupling(1.002))
            .build();

    Result result = solve(BY_EDGE, listed, 1e-3);

    assertThat(result.choices())
        .extracting(EdgeChoice::type, EdgeChoice::edges)
        .containsExactly(tuple("im", 2.0), tuple("gaussian", 198.0));
    assertAgree(result, grouped);
  }

  @Test
  void aStrongPairInATableOfWeakLinks(@TempDir Path folder) throws IOException {
    StringBuilder table = new StringBuilder("id,up,j\n0,,0.003\n1,0,1.2\n");
    for (int id = 2; id < 72; id++) {
      table.append(id).append(",,0.003\n");
    }
    Files.writeString(folder.resolve("bonds.csv"), table);
    String start =
        """
        time: {at: [1]}
        spins:
          - {name: root, state: +x, field: [0, 0.2, 0.3]}
          - {state: {theta: 1, phi: 2}, field: [0.1, 0, 0.4], parent: root, name: site,
        """;
    String alike = "  - {state: {theta: 1, phi: 2}, field: [0.1, 0, 0.4], ";
    Path linked =
        Files.writeString(
            folder.resolve("linked.yaml"),
            start + "     table: bonds.csv, links: {id: id, parent: up}, coupling: [j, j, -j]}\n");
    Path grouped =
        Files.writeString(
            folder.resolve("grouped.yaml"),
            start
                + "     count: 70, coupling: [0.003, 0.003, -0.003]}\n"
                + (alike + "name: top, parent: root, coupling: [0.003, 0.003, -0.003]}\n")
                + (alike + "name: mate, parent: top, coupling: [1.2, 1.2, -1.2]}\n"));

    Result result = solve(BY_EDGE, ModelFile.read(linked), 1e-3);

    assertThat(result.choices())
        .extracting(EdgeChoice::type, EdgeChoice::edges)
        .containsExactly(tuple("im", 1.0), tuple("gaussian", 71.0));
    assertAgree(result, ModelFile.read(grouped));
  }
}
