package example.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeHierarchy;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.kit.MessageTypeContract;

class ClusterTest extends MessageTypeContract {
  @Override
  protected HybridMethod solver() {
    return new HybridMethod().with(new ClusterType()).with(ClusterType.TO_GAUSSIAN);
  }

  @Override
  protected Message message() {
    return new Message("cluster", Map.of());
  }

  @Example
  void strongClustersErrOnlyByTheirWeakEdges() {
    Model model = ModelFile.load(Path.of("molecules.yaml")).set("molecules", 12).build();

    Result result =
        Methods.of(solver(), new TreeHierarchy(), new TreeInfluenceMatrices())
            .solve(List.of("im", "hybrid", "g1"), model, Options.defaults());

    Row truth = result.rows("im").get(0);
    assertThat(result.rows("hybrid").get(0).distanceTo(truth)).isLessThan(2e-3);
    assertThat(result.rows("g1").get(0).distanceTo(truth)).isGreaterThan(0.1);
  }

  @Example
  void theyAlsoGiveExpectationValues() {
    Model model = ModelFile.load(Path.of("molecules.yaml")).set("molecules", 4).build();

    Reading truth =
        new ExactObserver().observe(List.of("exact"), model, Options.defaults()).rows().get(0);
    Reading row =
        solver().observer().observe(List.of("hybrid"), model, Options.defaults()).rows().get(0);

    assertThat(row.distanceTo(truth)).isLessThan(5e-3).isLessThan(row.errorEstimate());
  }

  @Example
  void aClusterThatIsTooLargeIsRefused() {
    Model model = ModelFile.load(Path.of("molecules.yaml")).set("protons", 9).build();

    assertThatThrownBy(() -> solver().solve(List.of("hybrid"), model, Options.defaults()))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("has 10 spins");
  }
}
