package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.file.ModelFile;
import org.yaml.snakeyaml.Yaml;

/** {@code init} and {@code schema}. An independent validator holds the schema to the reader. */
class StarterTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
          .getSchema(Outcome.of("schema").result());

  @TempDir Path directory;

  private static Set<ValidationMessage> faults(String yaml) {
    Object document = new Yaml().load(yaml);
    return SCHEMA.validate(new ObjectMapper().<JsonNode>valueToTree(document));
  }

  @Test
  void theStarterRunsAndIsNeverOverwritten() throws IOException {
    Outcome.of("init", directory).result();
    Path model = directory.resolve("model.yaml");

    assertThat(Outcome.with(Installation.find(List.of()), "run", model, "--format=csv").csv())
        .isNotEmpty()
        .allMatch(row -> row.get("status").equals("ok"));
    assertThat(faults(Files.readString(model))).isEmpty();
    assertThat(directory.resolve(SchemaCommand.FILE)).isNotEmptyFile();

    Files.writeString(model, "mine");
    Outcome.of("init", model).assertRefused(2, "exists");
    assertThat(model).hasContent("mine");
  }

  @Test
  void everyExampleAndReferenceModelIsValid() throws IOException {
    for (String place :
        List.of("../docs/examples", "../quantumstar-core/src/test/resources/reference")) {
      try (Stream<Path> files = Files.walk(Path.of(place))) {
        assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
            .isNotEmpty()
            .allSatisfy(
                file -> assertThat(faults(Files.readString(file))).as("%s", file).isEmpty());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state: up, feild: [0, 0, 1]",
        "state: x",
        "state: {theta: 1}",
        "state: up, field: [0, 1]",
        "state: up, random: {u: {uniform: [0, 1], normal: [0, 1]}}",
        "state: up, kicks: [{at: 1, axis: w, angle: pi}]",
        "field: [0, 0, 1]"
      })
  void theSchemaRefusesWhatTheReaderRefuses(String keys) throws IOException {
    String text = "{time: {end: 1}, spins: [{name: hub, " + keys + "}]}";
    Path file = Files.writeString(directory.resolve("bad.yaml"), text);

    assertThatThrownBy(() -> ModelFile.read(file)).isInstanceOf(ModelException.class);
    assertThat(faults(text)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time: {end: max(1, 2)}                         | state: {theta: atan2(1, 2), phi: 0}
      time: {end: 1}, parameters: {a: min(1, 2), b: null} | state: up, where: pulse(1, a, 2)
      time: {end: 1}, waveforms: {w: null}           | state: up, let: {a: mod(5, 2), b: null}
      time: {end: 1}                                 | state: up, kicks: [{at: max(0, 1), axis: x, angle: 1}]
      time: {end: 1}                                 | state: {direction: up, theta: null, phi: null}
      time: {end: 1}                                 | state: {theta: 1, phi: 0, direction: null}
      time: {end: 1}                                 | state: up, random: {u: {uniform: [0, 1], normal: null}, v: null}
      time: {end: 1}                                 | state: up, message: {type: im, chi: max(1, 2)}
      """)
  void theSchemaAcceptsWhatTheReaderAccepts(String top, String keys) {
    String text = "{" + top + ", spins: [{name: hub, " + keys + "}]}";

    assertThat(ModelFile.parse(text).build().spinCount()).isOne();
    assertThat(faults(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /properties                   | {qqq: 1}
      /definitions/time/properties  | {time: {qqq: 1}}
      /definitions/entry/properties | {spins: [{qqq: 1}]}
      /definitions/kick/properties  | {spins: [{name: a, kicks: [{qqq: 1}]}]}
      """)
  void theSchemaHasEveryKeyThatTheReaderLists(String pointer, String text) throws IOException {
    Path file = Files.writeString(directory.resolve("bad.yaml"), text);
    List<String> keys =
        SCHEMA.getSchemaNode().at(pointer).properties().stream().map(Map.Entry::getKey).toList();

    assertThatThrownBy(() -> ModelFile.read(file))
        .satisfies(
            fault ->
                assertThat(fault.getMessage().split("the keys are ", 2)[1].split(", ", -1))
                    .containsExactlyInAnyOrderElementsOf(keys));
  }

  @Test
  void completionKnowsMethodsStudiesAndSuites() {
    assertThat(Outcome.of("completion").result())
        .contains("\"closed\"", "\"crossover\"", "\"sweeps\"");
  }
}
