package org.quantumstar.bench.sweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.quantumstar.bench.sweep.SweepException;

/** Prepares a sweep's directory: locks it, and checks that it holds no other sweep's results. */
final class SweepDirectory {
  private static final String MANIFEST = "sweep.json";

  private SweepDirectory() {}

  /** Makes the directory if need be, and returns its journal's file. */
  static LockedFile lock(Path directory, Consumer<String> warnings) throws IOException {
    for (String name :
        List.of(Store.JOURNAL, Store.RESULTS, Store.SUMMARY, Store.PLOT, Store.FAILURES)) {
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
      return LockedFile.take(directory, Store.JOURNAL, FileChannel::tryLock, warnings);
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

  /** Returns the stored manifest if it fits the wanted one. Without results, it is replaced. */
  static Manifest reconcileManifest(Path directory, Manifest wanted, Journal journal)
      throws IOException {
    Path file = directory.resolve(MANIFEST);
    if (Files.exists(file)) {
      Manifest stored = Manifest.read(file);
      List<String> differences = stored.differences(wanted);
      if (differences.isEmpty()
          && (stored.version().equals(wanted.version()) || holdsResults(directory, journal))) {
        return stored;
      }
      if (!differences.isEmpty() && holdsResults(directory, journal)) {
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
    if (Files.size(directory.resolve(Store.JOURNAL)) == 0) {
      return Files.exists(directory.resolve(Store.RESULTS));
    }
    AtomicBoolean found = new AtomicBoolean();
    journal.replay(
        (line, position) -> {
          Optional<PointRecord> record = PointRecord.decode(line);
          if (record.isEmpty() || !record.get().result().failed()) {
            found.set(true);
          }
          return record.isPresent();
        });
    return found.get();
  }

  /** Deletes the unfinished files of a sweep that was killed. */
  static void removeDrafts(Path directory) throws IOException {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(directory, ".quantumstar-*.tmp")) {
      for (Path draft : drafts) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Flushes the directory's entries to the disk, if the file system allows that. */
  static void syncNames(Path directory) {
    try (FileChannel names = FileChannel.open(directory)) {
      names.force(true);
    } catch (IOException notOffered) {
      // Such a system writes them in its own time.
    }
  }
}
