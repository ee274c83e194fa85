package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;

/** Forms in which people and programs write a model: each is read, with a warning if in doubt. */
class WrittenFormsTest {
  private static final String REST = "\ntime: {at: [1]}\nspins: [{name: hub, state: up}]";

  private ModelText files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new ModelText(folder);
  }

  private static double[] field(Model model) {
    return ModelText.field(ModelText.root(model), 0);
  }

  @Test
  void decimalCommasAreReadAsSeparatorsWithAWarning() {
    Model model =
        files.read("time: {at: [0,5, 1,5]}\nspins: [{name: a, state: up, field: [-0,25*2, 0]}]");

    assertThat(model.times()).containsExactly(0, 5, 1, 5);
    assertThat(field(model)).containsExactly(new double[] {0, 50, 0}, within(0.0));
    assertThat(model.warnings()).hasSize(2);
    assertThat(model.warnings().get(0)).contains("model.yaml:1: '0,5'", "0.5");
    assertThat(model.warnings().get(1)).contains("model.yaml:2: '0,25'", "0.25");
    assertThat(model.toBuilder().seed(1).build().warnings()).isEqualTo(model.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0, 5, 1]",
        "[0,5,1,5]",
        "[1,2,3,\n 4,5,6]",
        "[0.5,1, 2]",
        "[1,2.5, 3]",
        "[atan2(1,2), 3]",
        "['0','5', 1]"
      })
  void otherCommasEarnNoWarning(String list) {
    assertThat(files.read("time: {at: " + list + "}\nspins: [{name: a, state: up}]").warnings())
        .isEmpty();
  }

  @Test
  void aRepeatedMistakeIsCountedAfterTheFirstFew() {
    String entries =
        IntStream.range(0, 25)
            .mapToObj("- {name: s%d, parent: a, state: up, coupling: [0,5, 1]}\n"::formatted)
            .collect(Collectors.joining());

    assertThat(files.read("time: {at: 1}\nspins:\n- {name: a, state: up}\n" + entries).warnings())
        .hasSize(11)
        .last()
        .asString()
        .endsWith("15");
  }

  @Test
  void readsPiAndNumbersAsPythonAndFortranWriteThem() {
    Model model = files.lone("state: up, field: [2*π, 1_000.000_5, 1d-3 + 2.5D2]");

    assertThat(field(model)).containsExactly(2 * Math.PI, 1000.0005, 250.001);
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void aModelsOwnPiWins() {
    assertThat(files.read("parameters: {a: π, π: 3}" + REST).parameterValues())
        .containsEntry("a", 3.0);
    files.write("bath.csv", "Π\n4\n");
    assertThat(
            ModelText.zFields(
                files.star("table: bath.csv, state: up, coupling: 1, field: [0, 0, π]")))
        .containsExactly(4);
  }

  @Test
  void aFortranExponentThatCouldBeAParameterEarnsAWarning() {
    Model model = files.read("parameters: {a: 2d-3, d: 10}" + REST);

    assertThat(model.parameterValues()).containsEntry("a", 0.002);
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains(":1: '2d-3' is read as one number");
  }

  @Test
  void tabsSeparateAsSpacesDoAndStayInsideValues() {
    Model model =
        files.read(
            "time:\t{at:\t[1,\t2]}\t# note\n\t\n\t# note\nspins:\t\n- name:\t'a:\tb'\t\n  state: \tup");

    assertThat(model.times()).containsExactly(1, 2);
    assertThat(model.system().root().name()).isEqualTo("a:\tb");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", "NULL", ""})
  void aNullParameterIsAbsentUntilItIsSet(String nothing) {
    String text = "parameters:\n  a: " + nothing + "\n  b: 1" + REST;
    Path used = files.write("used.yaml", text.replace("b: 1", "b: 2*a"));

    assertThat(files.read(text).parameters()).containsOnlyKeys("b");
    assertThatThrownBy(() -> ModelFile.read(used))
        .hasMessageContainingAll("used.yaml:3: ", "'a' is used here, but is null");
    assertThat(ModelFile.load(used).set("a", 4).build().parameterValues())
        .containsExactly(entry("a", 4.0), entry("b", 8.0));
  }

  @Test
  void otherNamesThatAreNullAreAbsentButNullCanBeAName() {
    assertThat(field(files.lone("state: up, random: {u: null}, let: {v: null}"))).containsOnly(0);
    assertThat(
            files
                .read("waveforms: {w: null}\nparameters: {null: 2, a: null}" + REST)
                .parameterValues())
        .containsEntry("a", 2.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a: b*c, b: c + 1, c: 2", "b: c + 1, c: 2, a: b*c", "c: 2, a: b*c, b: c + 1"})
  void definitionsComeInAnyOrder(String names) {
    Model variables = files.lone("state: up, field: [a, b, c], let: {" + names + "}");

    assertThat(field(variables)).containsExactly(6, 3, 2);
    assertThat(variables.warnings()).isEmpty();
    assertThat(files.read("parameters: {" + names + "}" + REST).parameterValues())
        .isEqualTo(Map.of("a", 6.0, "b", 3.0, "c", 2.0));
  }

  @Test
  void drawsMayUseLaterVariables() {
    Model model =
        files.lone(
            "state: up, field: [a, b, 0], let: {c: 7}, random: {a: {normal: [b + 1, 0]}, b: {normal: [c, 0]}}");

    assertThat(field(model)).containsExactly(8, 7, 0);
  }

  @Test
  void aLongChainMayBeWrittenBackwards() {
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(k -> "  p%d: p%d + 1\n".formatted(k, k + 1))
            .collect(Collectors.joining());

    assertThat(files.read("parameters:\n" + chain + "  p5000: 0" + REST).parameterValues())
        .containsEntry("p0", 5000.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a: w/50, w: 5                | 2   | true
      w: 5, a: w/50                | 0.1 | false
      w: w/2, a: w                 | 50  | false
      b: z, a: w + z, w: 5, z: w   | 105 | true
      """)
  void aParentsNameHoldsUntilItIsRedefined(String names, double a, boolean warned) {
    Model model =
        files.read(
            """
        time: {at: [1]}
        spins:
          - {name: hub, state: up, let: {w: 100}}
          - {name: leaf, parent: hub, state: up, coupling: 1, field: [0, 0, a], let: {%s}}
        """
                .formatted(names));

    assertThat(ModelText.zFields(model)).containsExactly(a);
    assertThat(model.warnings())
        .hasSize(warned ? 1 : 0)
        .allMatch(text -> text.contains("model.yaml:4: 'a' uses the parent's 'w'"));
  }

  @Test
  void aSingleKickNeedsNoPeriod() {
    Model model =
        files.star(
            "count: 3, state: up, coupling: 1, kicks: [{at: 1, axis: x, angle: 2, every: index/2, count: index + 1}]");
    double[] rotation = new double[3];
    ModelText.sites(model).get(1).kick(0, 1, rotation);

    assertThat(rotation).containsExactly(2, 0, 0);
    assertThat(model.breakpoints()).containsExactly(1, 1.5, 2, 3);
    assertThat(
            files
                .lone("state: up, kicks: [{at: 0, axis: x, angle: 2, every: 0, count: 1}]")
                .breakpoints())
        .containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "u, 1 - step(0.5 - u), 100, 1",
    "u, step(u - 0.5), 100, 1",
    "v, step(v - 0.5), 100, 0",
    "u, step(0.5 - u), 100, 0",
    "u, step(u - 0.5), 7, 0"
  })
  void entriesThatSeemToShareDrawsEarnAWarning(
      String variable, String where, int count, int warnings) {
    Model model =
        files.read(
            """
        time: {at: [1]}
        spins:
          - {name: hub, state: up}
          - &a {name: a, parent: hub, state: up, coupling: 1, count: 100,
                random: {u: {uniform: [0, 1]}}, where: step(0.5 - u)}
          - {<<: *a, name: b, random: {%s: {uniform: [0, 1]}}, where: %s, count: %d}
        """
                .formatted(variable, where, count));

    assertThat(model.warnings())
        .hasSize(warnings)
        .allMatch(text -> text.contains(":6: 'a' and 'b' draw 'u' independently"));
  }
}
