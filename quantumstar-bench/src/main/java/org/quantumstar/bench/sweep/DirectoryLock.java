package org.quantumstar.bench.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to write in a directory. The system takes it back however the process ends. */
final class DirectoryLock implements Closeable {
  /** Closing any channel to a file drops this process's lock on it, so none may be opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private DirectoryLock(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  static DirectoryLock take(Path directory) throws IOException {
    Path path = directory.toRealPath().resolve("sweep.lock");
    long self = ProcessHandle.current().pid();
    if (!HELD.add(path)) {
      throw inUse(directory, Long.toString(self));
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw inUse(directory, Files.readString(path).strip());
      }
      channel.truncate(0).write(UTF_8.encode(self + "\n"));
      return new DirectoryLock(path, channel);
    } catch (IOException | SweepException failure) {
      if (channel != null) {
        channel.close();
      }
      HELD.remove(path);
      throw failure;
    }
  }

  private static SweepException inUse(Path directory, String process) {
    return new SweepException(
        "'%s' is in use by another sweep%s; wait for it, or name another --out"
            .formatted(directory, process.isEmpty() ? "" : " (process " + process + ")"));
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(path);
    }
  }
}
