package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.model.ModelText.coupling;
import static org.quantumstar.core.model.ModelText.field;
import static org.quantumstar.core.model.ModelText.root;
import static org.quantumstar.core.model.ModelText.sites;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.SiteValues;

/** What each key of a model file means. */
class ModelFileTest {
  private static final String HUB = "\nspins: [{name: hub, state: up}]";

  private ModelText files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new ModelText(folder);
  }

  @Test
  void theManualsExampleIsAModel() throws IOException {
    String manual = Files.readString(Path.of("../docs/model-format.md"));
    int start = manual.indexOf("```yaml") + "```yaml".length();

    Model model = files.read(manual.substring(start, manual.indexOf("```", start)));

    assertThat(model.breakpoints()).containsExactly(1, 1.01);
    assertThat(model.spinCount()).isCloseTo(1 + 0.011 * 2000, within(15.0));
  }

  @Test
  void parametersUseEarlierOnesAndFollowAReplacement() {
    Path file =
        files.write(
            "model.yaml",
            """
            parameters: {a: 2, b: 3*a, shape: b*t}
            time: {end: b, samples: a}
            spins: [{name: hub, state: up, field: [shape, 0, 0]}]
            """);

    Model model = ModelFile.load(file).set("a", 3).build();

    assertThat(model.parameterValues()).containsExactly(entry("a", 3.0), entry("b", 9.0));
    assertThat(model.times()).containsExactly(0, 4.5, 9);
    assertThat(field(root(model), 2)).containsExactly(18, 0, 0);
    assertThatThrownBy(() -> ModelFile.load(file).set("shap", 1))
        .hasMessageContaining("did you mean 'shape'?");
  }

  @Test
  void listedTimesKeepTheirOrderAndRepeats() {
    Model model = files.read("time: {at: [3, 0, 1, 1], breakpoints: [2, 0.5, 7]}" + HUB);

    assertThat(model.times()).containsExactly(3, 0, 1, 1);
    assertThat(model.end()).isEqualTo(3);
    assertThat(model.breakpoints()).containsExactly(0.5, 2);
  }

  @Test
  void theLastSampleIsExactlyTheEnd() {
    assertThat(files.read("time: {end: 0.1, samples: 268}" + HUB).times())
        .hasSize(268)
        .startsWith(0)
        .endsWith(0.1)
        .isSorted();
  }

  @Test
  void anEndOrSamplesReplaceListedTimes() {
    Model model = files.read("time: {at: [4, 1, 2]}" + HUB);

    assertThat(model.toBuilder().end(8).build().times()).containsExactly(0, 4, 8);
    assertThat(model.toBuilder().samples(2).build().times()).containsExactly(0, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "Hz, s, 6.283185307179586",
    "kHz, us, 6.283185307179586e-3",
    "MHz, us, 6.283185307179586",
    "MHz, µs, 6.283185307179586",
    "GHz, ms, 6.283185307179586e6",
    "rad/s, ns, 1e-9",
    "rad/ms, s, 1e3",
    "rad/us, us, 1",
    "rad/ns, us, 1e3"
  })
  void unitsScaleFieldsAndCouplingsAndNothingInsideThem(String f, String u, double factor) {
    Model model =
        files.read(
            """
            units: {frequency: %s, time: %s}
            time: {at: [2]}
            spins:
              - {name: hub, state: up, field: [sin(3*t), 0, 0], kicks: [{at: 1, axis: x, angle: 2}]}
              - {name: leaf, parent: hub, state: up, coupling: 5}
            """
                .formatted(f, u));

    assertThat(field(root(model), 1)[0] / factor).isCloseTo(Math.sin(3), within(1e-15));
    assertThat(coupling(sites(model).get(1), 1)[0] / factor).isCloseTo(5, within(1e-14));
    assertThat(model.times()).containsExactly(2);
    assertThat(kick(root(model), 0, 1)).containsExactly(2, 0, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          up                                        | 0    | 0   | 1
          down                                      | 0    | 0   | -1
          +x                                        | 1    | 0   | 0
          -x                                        | -1   | 0   | 0
          +y                                        | 0    | 1   | 0
          -y                                        | 0    | -1  | 0
          +z                                        | 0    | 0   | 1
          -z                                        | 0    | 0   | -1
          mixed                                     | 0    | 0   | 0
          [0, 3, -4]                                | 0    | 0.6 | -0.8
          {theta: acos(0.8), phi: pi}               | -0.6 | 0   | 0.8
          {theta: pi/2, phi: pi/2, polarization: .5} | 0    | 0.5 | 0
          {direction: -x}                           | -1   | 0   | 0
          {direction: [3, 4, 0], polarization: 0.5} | 0.3  | 0.4 | 0
          """)
  void aStateHasItsBlochVector(String state, double x, double y, double z) {
    Model model = files.lone("state: " + state);
    double[] s = root(model).spinor();
    double p = root(model).polarization();

    double[] bloch = {2 * p * s[0] * s[2], 2 * p * s[0] * s[3], p * (2 * s[0] * s[0] - 1)};
    assertThat(bloch).containsExactly(new double[] {x, y, z}, within(1e-15));
    assertThat(model.system().features().contains(Feature.MIXED_STATES)).isEqualTo(p < 1);
  }

  @Test
  void aCouplingIsIsotropicDiagonalOrFull() {
    assertThat(leafCoupling("2*t")).containsExactly(2, 0, 0, 0, 2, 0, 0, 0, 2);
    assertThat(leafCoupling("[1, 2, 3]")).containsExactly(1, 0, 0, 0, 2, 0, 0, 0, 3);
    assertThat(leafCoupling("[[1, 2, 3], [4, 5, 6], [7, 8, 9]]"))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
  }

  private double[] leafCoupling(String text) {
    return coupling(sites(files.star("state: up, coupling: " + text)).get(1), 1);
  }

  @Test
  void kicksActOnlyAtTheirOwnTimes() {
    Model model =
        files.lone(
            """
            state: up, kicks: [{at: 1, axis: [0, 3, 4], angle: 5, every: 2, count: 3},
                {at: 3, axis: -x, angle: 1}, {at: 8, axis: z, angle: 1, every: 2}]""");
    SiteValues hub = root(model);

    assertThat(model.breakpoints()).containsExactly(1, 3, 5, 8, 10);
    assertThat(Recipe.of(model).breakpoints().get(2).kicks()).containsExactly(0, 1);
    assertThat(kick(hub, 0, 5)).containsExactly(0, 3, 4);
    assertThat(kick(hub, 0, 7)).containsOnly(0);
    assertThat(kick(hub, 1, 3)).containsExactly(-1, 0, 0);
    assertThat(kick(hub, 1, 5)).containsOnly(0);
    assertThat(kick(hub, 2, 10)).containsExactly(0, 0, 1);
  }

  private static double[] kick(SiteValues site, int item, double time) {
    double[] rotation = new double[3];
    site.kick(item, time, rotation);
    return rotation;
  }

  @Test
  void aMessageIsANameOrATypeWithOptions() {
    assertThat(message("gaussian")).isEqualTo(new Message("gaussian", Map.of()));
    assertThat(message("{type: im, chi: 8}")).isEqualTo(new Message("im", Map.of("chi", "8")));
  }

  private Message message(String text) {
    Model model = files.star("state: up, coupling: 1, message: " + text);
    return Recipe.of(model).entries().get(1).message();
  }

  @Test
  void expressionsThatYamlSplitsAtCommasAreReadAsMeant() {
    Model model =
        files.lone(
            "state: {theta: atan2(0, 1), phi: max(0, 1)},"
                + " field: [pi/0.001*pulse(t, 5, 5.001), min(max(1, t), 7), 0]");

    assertThat(field(root(model), 5)).containsExactly(Math.PI / 0.001, 5, 0);
    assertThat(root(model).spinor()[0]).isEqualTo(1);
  }

  @Test
  void entriesComeInAnyOrderAndShareKeysByAlias() {
    Model model =
        files.read(
            """
            time: {at: [1]}
            spins:
              - &leaf {name: no, parent: 010, state: up, coupling: 1, field: [0, 0, 2]}
              - {<<: *leaf, name: other, count: 2}
              - {name: 010, state: up}
            """);

    assertThat(ModelText.zFields(model)).containsExactly(2, 2, 2);
  }

  @Test
  void jsonHasTheSameKeys() {
    String json =
        """
        {"time":{"end":2.0E0,"samples":3},"units":null,
        \t"spins":[{"name":"hub","parent":null,"state":"up","field":["1\\/4",-1e-3,0]}]}
        """;

    Model model = ModelFile.read(files.write("model.json", json));

    assertThat(model.times()).containsExactly(0, 1, 2);
    assertThat(field(root(model), 0)).containsExactly(0.25, -0.001, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsWhatEditorsSave(String encoding) {
    String mark = encoding.startsWith("UTF") ? "\ufeff" : "";
    String text = mark + "parameters:\u00a0{µ: 3}\r\ntime: {at: [µ]}" + HUB;

    Path file = files.write("model.yaml", text.getBytes(Charset.forName(encoding)));

    assertThat(ModelFile.read(file).parameterValues()).containsExactly(entry("µ", 3.0));
  }
}
