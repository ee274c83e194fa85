package org.quantumstar.bench.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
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
import java.util.function.Consumer;
import java.util.stream.Stream;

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
  private final DirectoryLock lock;
  private final Index index;
  private final Journal journal;
  private int damaged;

  private Store(Path directory, Manifest stored, Grid grid, DirectoryLock lock) throws IOException {
    this.grid = grid;
    this.lock = lock;
    index = new Index(grid.size());
    journal = new Journal(directory.resolve(JOURNAL), (line, at) -> recall(stored, line, at));
  }

  /**
   * Takes a directory for a sweep, making it if need be.
   *
   * @param warnings hears of damage, and of points from another version
   * @throws SweepException if it is in use, holds something else, or cannot be written
   */
  public static Store open(Path directory, Manifest wanted, Grid grid, Consumer<String> warnings)
      throws IOException {
    DirectoryLock lock = lock(directory);
    try {
      Manifest stored = agree(directory, wanted);
      if (!stored.version().equals(wanted.version())) {
        warnings.accept(
            "QuantumStar %s began this sweep, and its points are used as they are"
                .formatted(stored.version()));
      }
      removeDrafts(directory);
      Store store = new Store(directory, stored, grid, lock);
      syncNames(directory);
      if (store.damaged > 0 && store.missing() > 0) {
        warnings.accept(
            "%s has damaged lines (%d); their points are computed again"
                .formatted(directory.resolve(JOURNAL), store.damaged));
      }
      return store;
    } catch (IOException | RuntimeException failure) {
      lock.close();
      throw failure;
    }
  }

  private static DirectoryLock lock(Path directory) throws IOException {
    for (String name : List.of(JOURNAL, RESULTS, SUMMARY, PLOT, FAILURES)) {
      if (Files.exists(directory.resolve(name)) && !Files.exists(directory.resolve(MANIFEST))) {
        throw new SweepException(
            "'%s' holds a %s but no %s that says what made it; name another --out"
                .formatted(directory, name, MANIFEST));
      }
    }
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      return DirectoryLock.take(directory);
    } catch (FileSystemException failure) {
      String cause =
          failure instanceof FileAlreadyExistsException
              ? "it is a file, and a sweep needs a directory"
              : Objects.requireNonNullElse(failure.getReason(), "permission denied");
      throw new SweepException("--out: cannot write in '" + directory + "': " + cause);
    }
  }

  /** Returns the directory's manifest, which becomes the wanted one if no result depends on it. */
  private static Manifest agree(Path directory, Manifest wanted) throws IOException {
    Path file = directory.resolve(MANIFEST);
    if (Files.exists(file)) {
      Manifest stored = Manifest.read(file);
      List<String> differences = stored.differences(wanted);
      if (differences.isEmpty()) {
        return stored;
      }
      if (holdsResults(directory)) {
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

  private static boolean holdsResults(Path directory) throws IOException {
    Path file = directory.resolve(JOURNAL);
    if (!Files.exists(file)) {
      return Files.exists(directory.resolve(RESULTS));
    }
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      return lines.anyMatch(line -> !line.matches("(?s)\\w+\tfailed\t.*"));
    }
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

  private void recall(Manifest stored, byte[] line, long position) {
    Optional<PointRecord> record = PointRecord.decode(line);
    if (record.isEmpty()) {
      damaged++;
      return;
    }
    int point = grid.indexOf(stored.restate(record.get().point(), grid.names()));
    if (point >= 0) {
      index.put(point, position, line.length, record.get().answer().failed());
    }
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
    byte[] line = new PointRecord(point, answer).encode();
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
    try (lock) {
      journal.close();
    }
  }
}
