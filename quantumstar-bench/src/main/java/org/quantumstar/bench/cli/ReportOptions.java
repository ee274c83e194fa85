package org.quantumstar.bench.cli;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.report.Format;
import picocli.CommandLine.Option;

/** The format and the file of a command's main report. */
final class ReportOptions {
  @Option(
      names = "--format",
      order = 40,
      paramLabel = "FORMAT",
      description = "table, csv or json. Default: as the name of --out ends, or else table.")
  @Nullable String format;

  @Option(
      names = "--out",
      order = 41,
      paramLabel = "FILE",
      description = "Write the result to a file, which is replaced only by a complete one.")
  @Nullable Path file;

  Format format() {
    if (format == null) {
      return file == null
          ? Format.TABLE
          : OutputFile.extension(file, Format.values()).orElse(Format.TABLE);
    }
    return named(format);
  }

  /** Returns the format that {@code --format} names. */
  static Format named(String format) {
    return Arrays.stream(Format.values())
        .filter(known -> known.name().equalsIgnoreCase(format))
        .findFirst()
        .orElseThrow(
            () -> new UsageException("--format must be table, csv or json, not '" + format + "'"));
  }
}
