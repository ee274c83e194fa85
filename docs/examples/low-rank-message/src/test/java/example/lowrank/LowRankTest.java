package example.lowrank;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeHierarchy;
import org.quantumstar.trees.kit.MessageTypeContract;

class LowRankTest extends MessageTypeContract {
  @Override
  protected HybridMethod solver() {
    return new HybridMethod().with(new LowRank()).with(LowRank.TO_GAUSSIAN);
  }

  @Override
  protected Message message() {
    return new Message("low-rank", Map.of());
  }

  @Override
  protected int tries() {
    return 2;
  }

  @Example
  void aFewModesGiveWhatAllDo() {
    Result result =
        Methods.of(solver(), new TreeHierarchy())
            .solve(
                List.of("hybrid", "g2", "l0"),
                ModelFile.read(Path.of("bath.yaml")),
                Options.defaults().with(InfluenceMatrixMethod.TARGET, 1e-4));

    Row all = result.rows("g2").get(1);
    Row few = result.rows("hybrid").get(1);
    assertThat((Integer) few.details().get("log2-rank")).as("at most 16 modes").isBetween(2, 4);
    assertThat(few.distanceTo(all)).isLessThan(1e-4);
    assertThat(result.rows("l0").get(1).distanceTo(all)).isGreaterThan(1e-3);
  }
}
