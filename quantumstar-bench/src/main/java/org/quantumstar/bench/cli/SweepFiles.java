package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.Fonts;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.report.SweepPlot;
import org.quantumstar.bench.sweep.report.SweepTables;
import org.quantumstar.bench.sweep.store.Store;

/** The files that a sweep derives from its stored points. Each is whole and current, or absent. */
final class SweepFiles {
  private final SweepJob job;
  private final OutputFile results;
  private final OutputFile summary;
  private final OutputFile failures;
  private final Path directory;
  private final Outputs.PlotOutput figure;

  /** Claims the files, in a directory that exists. */
  SweepFiles(Terminal terminal, PointSolver task, Path directory, @Nullable Path plot)
      throws IOException {
    job = task.job();
    this.directory = directory;
    List<Path> inputs = new ArrayList<>(task.source().tables().values());
    inputs.add(task.source().file());
    Outputs outputs = new Outputs(terminal, inputs);
    results = outputs.claim("--out", directory.resolve(Store.RESULTS));
    summary = outputs.claim("--out", directory.resolve(Store.SUMMARY));
    failures = outputs.claim("--out", directory.resolve(Store.FAILURES));
    if (plot != null || Fonts.areInstalled()) {
      figure = outputs.plot("--plot", plot == null ? directory.resolve(Store.PLOT) : plot);
    } else {
      figure = picture -> terminal.warn("there is no " + Store.PLOT + ", as Java finds no fonts");
    }
  }

  /** Deletes an earlier sweep's files, which would pass for this one's if it were interrupted. */
  void removeOutdated() throws IOException {
    for (OutputFile file : List.of(results, summary, failures)) {
      Files.deleteIfExists(file.target());
    }
    Files.deleteIfExists(directory.resolve(Store.PLOT));
  }

  /** Writes them all, from a store in which every point has a result. */
  SweepTables write(Store store, SweepPlot plot) throws IOException {
    SweepTables tables = new SweepTables(store, job);
    Files.deleteIfExists(directory.resolve(Store.PLOT));
    Files.deleteIfExists(failures.target());
    if (store.missing() > 0) {
      failures.writeText(tables::writeFailures);
    }
    summary.writeText(out -> tables.writeSummary(out, plot));
    results.writeText(tables::writeResults);
    figure.accept(plot::picture);
    return tables;
  }
}
