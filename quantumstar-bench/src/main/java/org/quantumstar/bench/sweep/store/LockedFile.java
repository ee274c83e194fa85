package org.quantumstar.bench.sweep.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.sweep.SweepException;

/**
 * A file that no other sweep can open until this process closes it or ends. The operating system
 * locks the file itself, so there is no separate lock file that a user might delete as stale.
 */
final class LockedFile implements Closeable {
  /** Closing any handle to a file drops this process's lock on it, so none may be opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** The file with the holder's process id. It serves only the error message of another sweep. */
  private static final String HOLDER = "sweep.pid";

  /** The file system's way to lock, as {@link FileChannel#tryLock()}. */
  interface Locker {
    @Nullable FileLock tryLock(FileChannel file) throws IOException;
  }

  private final Path path;
  private final Path realPath;
  private final RandomAccessFile file;
  private final @Nullable Object identity;

  private LockedFile(Path path, Path realPath, RandomAccessFile file) throws IOException {
    this.path = path;
    this.realPath = realPath;
    this.file = file;
    identity = identity();
  }

  /** Opens or creates a file in a directory that exists, with a warning if it cannot be locked. */
  static LockedFile take(Path directory, String name, Locker locker, Consumer<String> warnings)
      throws IOException {
    Path realPath = directory.toRealPath().resolve(name);
    Path holder = directory.resolve(HOLDER);
    String self = Long.toString(ProcessHandle.current().pid());
    if (!HELD.add(realPath)) {
      throw inUse(directory, self);
    }
    RandomAccessFile file = null;
    try {
      file = new RandomAccessFile(realPath.toFile(), "rw");
      if (isLockedByAnother(file, locker, directory, warnings)) {
        throw inUse(directory, Files.exists(holder) ? Files.readString(holder).strip() : "");
      }
      Files.writeString(holder, self + "\n");
      return new LockedFile(directory.resolve(name), realPath, file);
    } catch (IOException | SweepException failure) {
      if (file != null) {
        file.close();
      }
      HELD.remove(realPath);
      throw failure;
    }
  }

  private static boolean isLockedByAnother(
      RandomAccessFile file, Locker locker, Path directory, Consumer<String> warnings) {
    try {
      return locker.tryLock(file.getChannel()) == null;
    } catch (IOException noLocks) {
      warnings.accept(
          "'%s' cannot be locked (%s); start no other sweep there until this one ends"
              .formatted(directory, noLocks.getMessage()));
      return false;
    }
  }

  private static SweepException inUse(Path directory, String process) {
    return new SweepException(
        "'%s' is in use by another sweep%s; wait for it, or name another --out"
            .formatted(directory, process.isEmpty() ? "" : " (process " + process + ")"));
  }

  Path path() {
    return path;
  }

  RandomAccessFile contents() {
    return file;
  }

  /** Returns whether the file is still at its path, and has not been deleted or replaced. */
  boolean isInPlace() throws IOException {
    try {
      return Objects.equals(identity, identity());
    } catch (NoSuchFileException gone) {
      return false;
    }
  }

  private @Nullable Object identity() throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (isInPlace()) {
        Files.deleteIfExists(path.resolveSibling(HOLDER));
      }
    } finally {
      HELD.remove(realPath);
    }
  }
}
