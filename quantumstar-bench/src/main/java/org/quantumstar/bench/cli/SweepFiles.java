package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.Fonts;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.report.SweepFits;
import org.quantumstar.bench.sweep.report.SweepPlot;
import org.quantumstar.bench.sweep.report.SweepTables;
import org.quantumstar.bench.sweep.store.Store;

/** The files that a sweep derives from its stored points. Each is whole and current, or absent. */
final class SweepFiles {

  private final OutputFile results;
  private final OutputFile summary;
  private final OutputFile failures;
  private final Optional<OutputFile> fitTable;
  private final Outputs.PlotOutput fitFigure;
  private final Path directory;
  private final Outputs.PlotOutput figure;

  /** Claims the files, in a directory that exists. */
  SweepFiles(Terminal terminal, PointSolver task, Path directory, @Nullable Path plot, boolean fit)
      throws IOException {

    this.directory = directory;
    List<Path> inputs = new ArrayList<>(task.source().tables().values());
    inputs.add(task.source().file());
    Outputs outputs = new Outputs(terminal, inputs);
    results = outputs.claim("--out", directory.resolve(Store.RESULTS));
    summary = outputs.claim("--out", directory.resolve(Store.SUMMARY));
    failures = outputs.claim("--out", directory.resolve(Store.FAILURES));
    fitTable =
        fit ? Optional.of(outputs.claim("--out", directory.resolve(Store.FITS))) : Optional.empty();
    fitFigure =
        outputs.plot(
            "--out", fit && Fonts.areInstalled() ? directory.resolve(Store.FIT_PLOT) : null);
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
    removeOptional();
  }

  /** Deletes the files that not every command writes. */
  private void removeOptional() throws IOException {
    for (String name : List.of(Store.PLOT, Store.FITS, Store.FIT_PLOT)) {
      Files.deleteIfExists(directory.resolve(name));
    }
  }

  /** Writes them all, from a store in which every point has a result. */
  void write(Store store, SweepTables tables, Optional<SweepFits> fits, SweepPlot plot)
      throws IOException {
    removeOptional();
    Files.deleteIfExists(failures.target());
    if (store.missing() > 0) {
      failures.writeText(tables::writeFailures);
    }
    summary.writeText(out -> tables.writeSummary(out, plot));
    results.writeText(tables::writeResults);
    if (fits.isPresent()) {
      fitTable.orElseThrow().writeText(out -> fits.get().writeCsv(out, plot));
      Optional<Picture> picture = fits.get().picture();
      if (picture.isPresent()) {
        fitFigure.accept(picture::get);
      }
    }
    figure.accept(plot::picture);
  }
}
