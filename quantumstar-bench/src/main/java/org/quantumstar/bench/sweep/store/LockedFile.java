package org.quantumstar.bench.sweep.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.sweep.SweepException;

/**
 * A file that no other sweep can open, until this process closes it or ends in any way. The lock is
 * on the very file that it guards, so there is none that a user could take for stale and delete.
 */
final class LockedFile implements Closeable {
  /** Closing any handle to a file drops this process's lock on it, so none may be opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** Names the holder to whoever is refused, and decides nothing. */
  private static final String HOLDER = "sweep.pid";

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

  /** Opens or creates a file in a directory that exists. */
  static LockedFile take(Path directory, String name) throws IOException {
    Path realPath = directory.toRealPath().resolve(name);
    Path holder = directory.resolve(HOLDER);
    String self = Long.toString(ProcessHandle.current().pid());
    if (!HELD.add(realPath)) {
      throw inUse(directory, self);
    }
    RandomAccessFile file = null;
    try {
      file = new RandomAccessFile(realPath.toFile(), "rw");
      if (file.getChannel().tryLock() == null) {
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

  /** Returns whether its path still leads to it, and not to nothing or to a successor. */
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
