package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Module;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class InfluenceMatrixMethodTest {
  private static List<Complex> logs(Result result) {
    return result.rows().stream().map(Row::logAmplitude).toList();
  }

  @Test
  void guiceFindsTheMethod() {
    Methods methods =
        Guice.createInjector(ServiceLoader.load(Module.class)).getInstance(Methods.class);

    assertThat(methods.names()).contains("im");
  }

  @Test
  void valuesDependNeitherOnTheThreadsNorOnOtherCallers() {
    Model model = Runs.reference("driven-ensemble").set("d", 70).at(1, 2).build();

    List<List<Complex>> values =
        IntStream.of(1, 2, 7, 1)
            .parallel()
            .mapToObj(threads -> logs(Runs.solve(model, Options.defaults().withThreads(threads))))
            .toList();

    assertThat(values).containsOnly(values.get(0));
  }

  @Test
  void manyOutputTimesShareOneChainAndAgreeWithFew() {
    ModelBuilder model = Runs.reference("driven-groups").end(2);
    List<Row> few = Runs.solve(model.samples(3)).rows();

    for (Result many :
        List.of(Runs.solve(model.samples(201)), Runs.solve(model, "chi=8", "slices=400"))) {
      assertThat(many.rows().get(100).distanceTo(few.get(1))).isLessThan(1e-4);
      assertThat(many.rows().get(200).distanceTo(few.get(2))).isLessThan(1e-4);
      assertThat(many.rows()).allMatch(row -> row.errorEstimate() < 1e-4);
    }
  }

  @Test
  void everyStageOfProgressReachesItsEnd() {
    Map<String, Long> left = new ConcurrentHashMap<>();
    Options options =
        Options.defaults()
            .withProgress((stage, done, total) -> left.merge(stage, total - done, Math::min));

    Runs.solve(Runs.reference("driven-sixteen").build(), options);

    assertThat(left.values()).isNotEmpty().containsOnly(0L);
  }

  @Test
  void treesAreRefused() {
    assertThatThrownBy(() -> Runs.solve(Runs.reference("small-tree")))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("not a star");
  }

  @Test
  void aModelTooFastToResolveIsRefusedOrLeftUnjudged() {
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP).field(1e12, 0, 0))
            .spin(Spin.named("leaf").parent("hub").state(State.DOWN).coupling(1))
            .at(1);

    assertThatThrownBy(() -> Runs.solve(model))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("rotating frame");
    Result coarse = Runs.solve(model, "slices=10");
    assertThat(Runs.last(coarse).status()).isNotEqualTo(Status.OK);
    assertThat(coarse.warnings()).anyMatch(warning -> warning.contains("no error estimate"));
  }

  @Test
  void tooFewSlicesForTheOutputTimesEarnAWarning() {
    assertThat(Runs.solve(Runs.reference("driven-eight"), "chi=2", "slices=3").warnings())
        .singleElement()
        .asString()
        .contains("used 4 slices, not 3");
  }

  @Test
  void aSignChangeLeavesThePhaseInDoubt() {
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(Spin.named("leaf").parent("hub").state(State.named("+x")).coupling(0, 0, 1))
            .at(5, 7);

    assertThat(Runs.solve(model).warnings())
        .singleElement()
        .asString()
        .contains("whole turns from t = 7 on");
  }

  @Test
  void aFaultyDriveNamesItsLeaf() {
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(
                Spin.named("leaf")
                    .parent("hub")
                    .count(40)
                    .state(State.UP)
                    .coupling("1/(index - 33)"))
            .at(1);

    assertThatThrownBy(() -> Runs.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("index 33");
  }
}
