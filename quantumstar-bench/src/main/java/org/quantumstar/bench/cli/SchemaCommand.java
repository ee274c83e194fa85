package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code quantumstar schema}: the model file's JSON Schema. */
@Command(
    name = "schema",
    header = "Print the JSON Schema of model files, for editors.",
    description = {"", "With it an editor completes keys, explains them, and marks mistakes.", ""})
final class SchemaCommand implements Subcommand {
  static final String FILE = "quantumstar.schema.json";

  @Option(names = "--out", paramLabel = "FILE", description = "Write it to a file.")
  @Nullable Path file;

  @Override
  public void run(Session session) throws IOException {
    if (file == null || file.toString().equals("-")) {
      session.terminal().out().write(Resources.text(FILE));
    } else {
      OutputFile.of("--out", file).writeText(out -> out.write(Resources.text(FILE)));
    }
  }
}
