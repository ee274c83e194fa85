package org.quantumstar.core.model.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.core.model.ModelText.zFields;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.ModelText;

/** Models that come from a string or from a stream. */
class ModelWithoutFileTest {
  private static final String TEXT =
      """
      parameters: {é: 10}
      time: {at: [1]}
      spins:
        - {name: hub, state: up}
        - {name: leaf, parent: hub, table: bath.csv, state: up, coupling: 1, field: [0, 0, é*z]}
      """;

  @Test
  void aTextFindsItsTablesInTheGivenDirectory(@TempDir Path folder) {
    Path table = new ModelText(folder).write("bath.csv", "z\n1\n2\n");

    assertThat(zFields(ModelFile.parse(TEXT, folder).build())).containsExactly(10, 20);
    assertThat(zFields(ModelFile.parse(TEXT, folder).set("é", 3).build())).containsExactly(3, 6);
    assertThat(folder.toFile().listFiles()).containsExactly(table.toFile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time:    | tmie:     | 2 | unknown key 'tmie'
          [1]      | [1        | 2 | not valid YAML
          é*z      | é*y       | 5 | unknown name 'y'
          bath.csv | other.csv | 5 | does not exist
          """)
  void anErrorInATextNamesItsLine(
      String right, String wrong, int line, String cause, @TempDir Path folder) {
    new ModelText(folder).write("bath.csv", "z\n1\n");
    Location place = new Location(folder.resolve("model text").toString(), line);

    assertThatThrownBy(() -> ModelFile.parse(TEXT.replace(right, wrong), folder).build())
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aStreamTakesThePlaceOfAFileAndStaysOpen(String encoding, @TempDir Path folder) {
    Path table = new ModelText(folder).write("bath.csv", "z\n1\n2\n");
    AtomicBoolean closed = new AtomicBoolean();
    InputStream in =
        new ByteArrayInputStream(TEXT.getBytes(Charset.forName(encoding))) {
          @Override
          public void close() {
            closed.set(true);
          }
        };

    ModelSource source = ModelSource.read(in, folder.resolve("input"));

    assertThat(zFields(source.builder().build())).containsExactly(10, 20);
    assertThat(source.file()).isEqualTo(folder.resolve("input"));
    assertThat(source.tables()).isEqualTo(Map.of("bath.csv", table));
    assertThat(closed).isFalse();
  }

  @Test
  void anErrorInAStreamUsesTheGivenName() throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();

    assertRefused(closed, "input: the file cannot be read");
    assertRefused(InputStream.nullInputStream(), "input: the file is empty");
    assertRefused(new ByteArrayInputStream("\nspin: []".getBytes(UTF_8)), "input:2: unknown key");
    assertRefused(
        new ByteArrayInputStream(new byte[Limits.FILE_BYTES + 1]), "input: the file is larger");
  }

  private static void assertRefused(InputStream in, String start) {
    assertThatThrownBy(() -> ModelSource.read(in, Path.of("input")))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(start);
  }
}
