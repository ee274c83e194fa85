package org.quantumstar.bench.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A sweep's directory, seen through one grid: it may hold other points too. {@code docs/sweeps.md}
 * specifies its files. Thread-safe.
 */
public final class Store implements Closeable {
  /** The file with every row. */
  public static final String RESULTS = "results.csv";

  /** The file with the means over seeds. */
  public static final String SUMMARY = "summary.csv";

  /** The plot of the means. */
  public static final String PLOT = "summary.png";

  /** The file with the causes of failed points. */
  public static final String FAILURES = "failures.csv";

  private static final String MANIFEST = "sweep.json";
  private static final String JOURNAL = "points.log";

  private final Grid grid;
  private final Manifest manifest;
  private final Index index;
  private final Journal journal;
  private int damaged;
  private int foreign;

  private Store(Manifest manifest, Grid grid, Journal journal) throws IOException {
    this.manifest = manifest;
    this.grid = grid;
    this.journal = journal;
    index = new Index(grid.size());
    journal.replay(this::recall);
  }

  /**
   * Takes a directory for a sweep, making it if need be.
   *
   * @param warnings hears of damage, and of points from another version
   * @throws SweepException if it is in use, holds something else, or cannot be written
   */
  public static Store open(Path directory, Manifest wanted, Grid grid, Consumer<String> warnings)
      throws IOException {
    Journal journal = new Journal(lock(directory));
    try {
      Manifest stored = agree(directory, wanted, journal);
      if (!stored.version().equals(wanted.version())) {
        warnings.accept(
            "QuantumStar %s began this sweep, and its points are used as they are"
                .formatted(stored.version()));
      }
      removeDrafts(directory);
      Store store = new Store(stored, grid, journal);
      syncNames(directory);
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

  private static LockedFile lock(Path directory) throws IOException {
    for (String name : List.of(JOURNAL, RESULTS, SUMMARY, PLOT, FAILURES)) {
      if (directory.resolve(name).toFile().length() > 0
          && !Files.exists(directory.resolve(MANIFEST))) {
        throw new SweepException(
            "'%s' holds a %s but no %s that says what made it; name another --out"
                .formatted(directory, name, MANIFEST));
      }
    }
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      return LockedFile.take(directory, JOURNAL);
    } catch (FileNotFoundException failure) {
      throw new SweepException("--out: cannot write " + failure.getMessage());
    } catch (FileSystemException failure) {
      String cause =
          failure instanceof FileAlreadyExistsException
              ? "it is a file, and a sweep needs a directory"
              : Objects.requireNonNullElse(failure.getReason(), "permission denied");
      throw new SweepException("--out: cannot write in '" + directory + "': " + cause);
    }
  }

  /** Returns the directory's manifest, which becomes the wanted one if no result depends on it. */
  private static Manifest agree(Path directory, Manifest wanted, Journal journal)
      throws IOException {
    Path file = directory.resolve(MANIFEST);
    if (Files.exists(file)) {
      Manifest stored = Manifest.read(file);
      List<String> differences = stored.differences(wanted);
      if (differences.isEmpty()) {
        return stored;
      }
      if (holdsResults(directory, journal)) {
        throw new SweepException(
            "'%s' holds another sweep:\n  %s\nUndo that, or name another --out."
                .formatted(directory, String.join("\n  ", differences)));
      }
    }
    Path draft = directory.resolve(".quantumstar-manifest.tmp");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write(wanted.json().getBytes(UTF_8));
      out.getFD().sync();
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    return wanted;
  }

  private static boolean holdsResults(Path directory, Journal journal) throws IOException {
    if (Files.size(directory.resolve(JOURNAL)) == 0) {
      return Files.exists(directory.resolve(RESULTS));
    }
    AtomicBoolean found = new AtomicBoolean();
    journal.replay(
        (line, position) -> {
          Optional<PointRecord> record = PointRecord.decode(line);
          if (record.isEmpty() || !record.get().answer().failed()) {
            found.set(true);
          }
          return record.isPresent();
        });
    return found.get();
  }

  /** Deletes the unfinished files of a sweep that was killed. */
  private static void removeDrafts(Path directory) throws IOException {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(directory, ".quantumstar-*.tmp")) {
      for (Path draft : drafts) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Puts the names of new files on the disk, where the file system offers that. */
  private static void syncNames(Path directory) {
    try (FileChannel names = FileChannel.open(directory)) {
      names.force(true);
    } catch (IOException notOffered) {
      // Such a system writes them in its own time.
    }
  }

  private boolean recall(byte[] line, long position) {
    PointRecord record = PointRecord.decode(line).orElse(null);
    if (record == null) {
      damaged++;
    } else if (!record.sweep().equals(manifest.id())) {
      foreign += record.answer().failed() ? 0 : 1;
    } else {
      int point = grid.indexOf(manifest.restate(record.point(), grid.names()));
      if (point >= 0) {
        index.put(point, position, line.length, record.answer().failed());
      }
    }
    return record != null;
  }

  /** Returns how many points of the grid have no result, failed ones included. */
  public synchronized int missing() {
    return grid.size() - index.done();
  }

  Grid grid() {
    return grid;
  }

  synchronized boolean isDone(int point) {
    return index.isDone(point);
  }

  void add(Point point, Answer answer) throws IOException {
    byte[] line = new PointRecord(manifest.id(), point, answer).encode();
    long position = journal.append(line);
    synchronized (this) {
      index.put(grid.indexOf(point), position, line.length - 1, answer.failed());
    }
  }

  /** Returns the answer of a point that has one. */
  Answer answer(int point) throws IOException {
    byte[] line;
    synchronized (this) {
      line = journal.read(index.position(point), index.size(point));
    }
    return PointRecord.decode(line)
        .orElseThrow(() -> new IOException(JOURNAL + " changed during the sweep; run it again"))
        .answer();
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}
