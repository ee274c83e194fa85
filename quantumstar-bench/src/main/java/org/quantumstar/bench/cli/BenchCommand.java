package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.benchmark.Benchmarks;
import org.quantumstar.bench.benchmark.StructureInputs;
import org.quantumstar.bench.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code quantumstar bench}: speed, beside the baselines. */
@Command(
    name = "bench",
    header = "Measure speed, beside the Python baselines.",
    description = {
      "",
      "Times fresh processes of this program, and prints each figure with its target. A full"
          + " suite takes some minutes, and needs a machine that is doing nothing else.",
      ""
    })
final class BenchCommand implements Subcommand {
  @Parameters(paramLabel = "SUITE", description = "The suites to run. Default: all.")
  List<String> suites = new ArrayList<>();

  @Option(
      names = "--quick",
      order = 1,
      description = "Use small sizes and single runs. The targets then do not apply.")
  boolean quick;

  @Option(
      names = "--python",
      order = 2,
      paramLabel = "PROGRAM",
      description =
          "The interpreter for the baselines, which need NumPy, QuTiP or PyCCE. Default: python3.")
  String python = "python3";

  @Option(
      names = "--release",
      order = 3,
      paramLabel = "PROGRAM",
      description =
          "The launcher of another build, which the suite structure times beside this one.")
  @Nullable String release;

  @Option(
      names = "--row",
      order = 4,
      split = ",",
      paramLabel = "NAME",
      description =
          "The workloads of structure: kicked-tree, nv-pulses, ising-chain, typical, hierarchy or im. Default: all.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--radical",
      order = 5,
      paramLabel = "MODEL",
      description =
          "The model for the row typical, with mixed protons and times in ns. Default: a made-up one.")
  @Nullable Path radical;

  @Mixin final ReportOptions output = new ReportOptions();

  @Override
  public void complete(Session session, CommandSpec command) {
    List<String> footer = new ArrayList<>(List.of("", "Suites:"));
    Benchmarks.suites()
        .forEach((name, about) -> footer.add(String.format("  %-9s %s", name, about)));
    command.usageMessage().footer(footer.toArray(String[]::new));
  }

  @Override
  public void run(Session session) throws IOException {
    Benchmarks chosen =
        UsageException.checking(
            () ->
                Benchmarks.named(
                    suites,
                    new StructureInputs(
                        Optional.ofNullable(release), Optional.ofNullable(radical), rows)));
    OutputFile.IoConsumer<Report> report =
        new Outputs(session.terminal(), List.of()).report(output);
    report.accept(chosen.run(Main.class, python, quick, session.terminal()::say));
  }
}
