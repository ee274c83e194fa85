package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.report.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code quantumstar init}: a starter model. */
@Command(
    name = "init",
    header = "Write a commented starter model.",
    description = {
      "",
      "Also puts "
          + SchemaCommand.FILE
          + " beside it, from which editors learn the format. No file is overwritten.",
      ""
    })
final class InitCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file, a directory, or - for standard output. Default: model.yaml.")
  @Nullable Path named;

  @Option(names = "--out", paramLabel = "FILE", description = "The same as FILE.")
  @Nullable Path out;

  @Override
  public void run(Session session) throws IOException {
    if (named != null && out != null) {
      throw new UsageException("init writes one model; give FILE or --out, not both");
    }
    Path place = Objects.requireNonNullElse(named != null ? named : out, Path.of(""));
    String starter = Resources.text("starter.yaml");
    if (place.toString().equals("-")) {
      session.terminal().out().write(starter);
      return;
    }
    Path model = Files.isDirectory(place) ? place.resolve("model.yaml").normalize() : place;
    if (Files.exists(model, LinkOption.NOFOLLOW_LINKS)) {
      throw new UsageException("'" + model + "' exists already; name another file");
    }
    if (OutputFile.extension(model, Format.values()).equals(Optional.of(Format.JSON))) {
      throw new UsageException("the starter is YAML, as JSON has no comments; name a .yaml file");
    }
    String pointer = "# yaml-language-server: $schema=" + SchemaCommand.FILE + "\n";
    OutputFile.of("init", model).writeText(text -> text.write(pointer + starter));
    Path schema = model.resolveSibling(SchemaCommand.FILE);
    if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
      OutputFile.of("init", schema)
          .writeText(text -> text.write(Resources.text(SchemaCommand.FILE)));
    }
    String word = model.toString().matches("[\\w./-]+") ? model.toString() : "'" + model + "'";
    session.terminal().say("Wrote " + word + ". Next: quantumstar run " + word + " --method auto");
  }
}
