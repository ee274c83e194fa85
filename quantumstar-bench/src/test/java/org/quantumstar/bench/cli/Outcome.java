package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;

/** What a command line did, when run in this JVM. */
record Outcome(int status, String out, String err) {
  /** Runs a command with {@link IsingStar} as its only method. */
  static Outcome of(Object... arguments) {
    return with(Methods.of(new IsingStar()), arguments);
  }

  static Outcome with(Methods methods, Object... arguments) {
    return with(new Installation(methods, Observers.of(), List.of()), arguments);
  }

  static Outcome with(Installation installed, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status =
        QuantumStarCommand.execute(
            () -> installed, new Terminal(out, new PrintWriter(err), 0), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  String result() {
    assertThat(status).as(err).isZero();
    return out;
  }

  List<CSVRecord> csv() throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(result()))
        .getRecords();
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(result());
  }

  void assertRefused(int expected, String... words) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(out).isEmpty();
    assertThat(err).contains("error: ").contains(words).doesNotContain("\tat ", "Exception");
  }
}
