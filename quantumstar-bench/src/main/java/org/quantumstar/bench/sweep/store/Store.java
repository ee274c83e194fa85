package org.quantumstar.bench.sweep.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepPoint;

/**
 * The stored results of a grid's points. The sweep's directory may hold other points too. {@code
 * docs/sweeps.md} specifies its files. Thread-safe.
 */
public final class Store implements Closeable {
  /** The file with every row. */
  public static final String RESULTS = "results.csv";

  /** The file with the means over seeds. */
  public static final String SUMMARY = "summary.csv";

  /** The plot of the means. */
  public static final String PLOT = "summary.png";

  /** The file with the fits to the means. */
  public static final String FITS = "summary-fit.csv";

  /** The plot of those fits against a swept number. */
  public static final String FIT_PLOT = "summary-fit.png";

  /** The file with the causes of failed points. */
  public static final String FAILURES = "failures.csv";

  /** The file with a line for every finished point. */
  public static final String JOURNAL = "points.log";

  private final ParameterGrid grid;
  private final Manifest manifest;
  private final JournalIndex index;
  private final Journal journal;
  private final ColumnMigration migration;
  private int damaged;
  private int foreign;

  private Store(Manifest manifest, List<String> columns, ParameterGrid grid, Journal journal)
      throws IOException {
    migration = new ColumnMigration(manifest.columns(), columns);
    this.manifest = manifest;
    this.grid = grid;
    this.journal = journal;
    index = new JournalIndex(grid.size());
    journal.replay(this::indexLine);
  }

  /**
   * Locks a directory for a sweep, and creates it if need be.
   *
   * @param warnings is told of damaged lines, points from another version, and a lack of locks
   * @throws SweepException if it is in use, holds something else, or cannot be written
   */
  public static Store open(
      Path directory, Manifest wanted, ParameterGrid grid, Consumer<String> warnings)
      throws IOException {
    Journal journal = new Journal(SweepDirectory.lock(directory, warnings));
    try {
      Manifest stored = SweepDirectory.reconcileManifest(directory, wanted, journal);
      if (!stored.version().equals(wanted.version())) {
        warnings.accept(
            "QuantumStar %s began this sweep, and its points keep the values, statuses and error estimates that it gave them; to compute them again with %s, name another --out"
                .formatted(stored.version(), wanted.version()));
      }
      SweepDirectory.removeDrafts(directory);
      Store store = new Store(stored, wanted.columns(), grid, journal);
      SweepDirectory.syncNames(directory);
      if (store.missing() > 0) {
        store.explainSkipped(directory.resolve(JOURNAL), warnings);
      }
      return store;
    } catch (IOException | RuntimeException failure) {
      journal.close();
      throw failure;
    }
  }

  private void explainSkipped(Path file, Consumer<String> warnings) {
    if (damaged > 0) {
      warnings.accept("%s has damaged lines (%d), which are not used".formatted(file, damaged));
    }
    if (foreign > 0) {
      warnings.accept(
          "%s has points of another sweep (%d), which are not used".formatted(file, foreign));
    }
  }

  private boolean indexLine(byte[] line, long position) {
    PointRecord record = PointRecord.decode(line).orElse(null);
    if (record == null) {
      damaged++;
    } else if (!record.sweep().equals(manifest.id())) {
      foreign += record.result().failed() ? 0 : 1;
    } else {
      int point = grid.indexOf(manifest.restate(record.point(), grid.names()));
      if (point >= 0) {
        index.put(point, position, line.length, record.result().failed());
      }
    }
    return record != null;
  }

  /** Returns how many points of the grid have no result, failed ones included. */
  public synchronized int missing() {
    return grid.size() - index.done();
  }

  /** Returns the grid whose points are numbered here. */
  public ParameterGrid grid() {
    return grid;
  }

  /** Returns whether a point has been solved. A failed one has not. */
  public synchronized boolean isDone(int point) {
    return index.isDone(point);
  }

  /** Appends a result to the journal. */
  public void add(SweepPoint point, PointResult result) throws IOException {
    byte[] line = new PointRecord(manifest.id(), point, migration.toStored(result)).encode();
    long position = journal.append(line);
    synchronized (this) {
      index.put(grid.indexOf(point), position, line.length - 1, result.failed());
    }
  }

  /** Returns the stored result of a point, which must have one. */
  public PointResult result(int point) throws IOException {
    byte[] line;
    synchronized (this) {
      line = journal.read(index.position(point), index.size(point));
    }
    return PointRecord.decode(line)
        .map(record -> migration.toWanted(record.result()))
        .orElseThrow(() -> new IOException(JOURNAL + " changed during the sweep; run it again"));
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}
