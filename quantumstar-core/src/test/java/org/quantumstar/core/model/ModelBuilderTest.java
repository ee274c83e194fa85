package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;

class ModelBuilderTest {
  @Test
  void saysAllThatAFileSays(@TempDir Path folder) {
    ModelText files = new ModelText(folder);
    files.write("bath.csv", "id,up,j\n1,,0.5\n2,1,0.25\n");
    files.write("drive.csv", "t,v\n0,1\n1.5,3\n4,0\n");
    Model read =
        files.read(
            """
            parameters: {d: 9, shape: 2*w(t)}
            units: {frequency: kHz, time: us}
            time: {end: 4, samples: 5, breakpoints: [0.25]}
            waveforms: {w: {file: drive.csv, time: t, value: v, interpolation: spline}}
            spins:
              - name: hub
                state: -y
                field: [shape, 0, 1]
                kicks: [{at: 1, axis: y, angle: 2, every: 2, count: 2}]
              - name: row
                parent: hub
                table: bath.csv
                links: {id: id, parent: up}
                state: {direction: [1, 2, 3], polarization: 0.5}
                coupling: [j, 0, 2*j]
                message: {type: im, chi: 8}
              - name: leaf
                parent: row
                count: d
                random: {u: {uniform: [0, 1]}, n: {normal: [1, 2]}}
                let: {angle: u*n}
                where: step(u - 0.3)
                state: {theta: angle, phi: index}
                coupling: [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
            """);
    double[][] columns = {{1, 2}, {Double.NaN, 1}, {0.5, 0.25}};
    double[][] samples = {{0, 1.5, 4}, {1, 3, 0}};

    Model built =
        Model.builder()
            .parameter("d", 9)
            .parameter("shape", "2*w(t)")
            .units(new Units("kHz", "us"))
            .end(4)
            .samples(5)
            .breakpoints(0.25)
            .waveform("w", Waveform.of(samples[0], samples[1], Waveform.Interpolation.SPLINE))
            .spin(
                Spin.named("hub")
                    .state(State.named("-y"))
                    .field("shape", "0", "1")
                    .kick(Kick.at(1, 0, 1, 0, 2).repeated(2, 2)))
            .spin(
                Spin.named("row")
                    .parent("hub")
                    .table(Table.of(Map.of("id", columns[0], "up", columns[1], "j", columns[2])))
                    .links("id", "up")
                    .state(State.along(1, 2, 3).polarized(0.5))
                    .coupling("j", "0", "2*j")
                    .message(new Message("im", Map.of("chi", "8"))))
            .spin(
                Spin.named("leaf")
                    .parent("row")
                    .count("d")
                    .random("u", Distribution.uniform(0, 1))
                    .random("n", Distribution.normal(1, 2))
                    .let("angle", "u*n")
                    .where("step(u - 0.3)")
                    .state(State.angles("angle", "index"))
                    .coupling(1, 2, 3, 4, 5, 6, 7, 8, 9))
            .build();

    assertThat(built.breakpoints()).containsExactly(0.25, 1, 1.5, 3);
    assertThat(describe(built)).isEqualTo(describe(read));
  }

  private static List<String> describe(Model model) {
    List<double[]> numbers = new ArrayList<>(List.of(model.times(), model.breakpoints()));
    for (SiteValues site : ModelText.sites(model)) {
      double[] kick = new double[3];
      site.kick(0, 3, kick);
      numbers.addAll(List.of(kick, site.spinor(), new double[] {site.polarization()}));
      numbers.addAll(List.of(ModelText.field(site, 0.7), ModelText.coupling(site, 0.7)));
    }
    List<String> lines = new ArrayList<>(numbers.stream().map(Arrays::toString).toList());
    for (Entry entry : Recipe.of(model).entries()) {
      lines.add(entry.name() + entry.message());
    }
    return lines;
  }

  private static Model driven(Formula drive) {
    Spin hub = Spin.named("hub").state(State.UP).field(drive, Formula.of(0), Formula.of(0));
    return Model.builder().spin(hub).at(10).build();
  }

  @Test
  void aLambdaDeclaresItsBreakpoints() {
    Model model = driven(Formula.ofTime(t -> t >= 5 && t < 5.001 ? 7 : 0, 5, 5.001, 12));

    assertThat(model.breakpoints()).containsExactly(5, 5.001);
    assertThat(ModelText.field(ModelText.root(model), 5.0005)).containsExactly(7, 0, 0);
  }

  @Test
  void aBreakpointThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> driven(Formula.ofTime(t -> t, Double.NaN)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("a breakpoint");
  }

  @Test
  void aLambdaSeesVariablesAndTheEdgesOfItsArguments() {
    Formula drive = Formula.ofValues(v -> v[0] * v[1], "step(t - 2)", "index");
    Model model =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(Spin.named("leaf").parent("hub").count(4).state(State.UP).coupling(drive))
            .at(10)
            .build();

    assertThat(ModelText.coupling(ModelText.sites(model).get(4), 5)[0]).isEqualTo(3);
    assertThat(model.breakpoints()).containsExactly(2);
  }

  @Test
  void aModelDoesNotChangeWithWhatItWasBuiltFrom() {
    Spin hub = Spin.named("hub").state(State.UP).field("a", "0", "0");
    ModelBuilder builder = Model.builder().parameter("a", 1).spin(hub).at(1);
    Model model = builder.build();

    hub.field(9, 9, 9);
    builder.set("a", 2).at(5);
    model.toBuilder().set("a", 3);
    model.times()[0] = 7;

    assertThat(model.times()).containsExactly(1);
    assertThat(ModelText.field(ModelText.root(model.toBuilder().build()), 0))
        .containsExactly(1, 0, 0);
  }
}
