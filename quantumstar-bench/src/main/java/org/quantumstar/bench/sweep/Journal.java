package org.quantumstar.bench.sweep;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file of lines that only grows. A line is with the operating system when {@link #append}
 * returns, so no end of this process can lose it, and on the disk a moment later. Thread-safe.
 */
final class Journal implements Closeable {
  private static final long SYNC_MILLIS = 500;

  /** Takes a line, without its line feed, and the position at which it starts. */
  interface Visitor {
    void visit(byte[] line, long position);
  }

  private final Path path;
  private final RandomAccessFile file;
  private final ScheduledExecutorService syncer;
  private final ScheduledFuture<?> syncing;
  private long length;
  private volatile boolean unsynced;
  private volatile @Nullable IOException broken;

  /**
   * Opens or creates the file, shows its whole lines, and cuts off one that was left unfinished.
   */
  Journal(Path path, Visitor visitor) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      length = replay(visitor);
      file.setLength(length);
    } catch (IOException | RuntimeException failure) {
      file.close();
      throw failure;
    }
    syncer = Executors.newSingleThreadScheduledExecutor();
    syncing =
        syncer.scheduleWithFixedDelay(this::sync, SYNC_MILLIS, SYNC_MILLIS, TimeUnit.MILLISECONDS);
  }

  private long replay(Visitor visitor) throws IOException {
    byte[] block = new byte[1 << 16];
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long position = 0;
    for (int size = file.read(block); size > 0; size = file.read(block)) {
      int start = 0;
      for (int at = 0; at < size; at++) {
        // A copy that was made as text may have other line ends.
        if (block[at] == '\n' || block[at] == '\r') {
          line.write(block, start, at - start);
          if (line.size() > 0) {
            visitor.visit(line.toByteArray(), position);
          }
          position += line.size() + 1;
          line.reset();
          start = at + 1;
        }
      }
      line.write(block, start, size - start);
    }
    return position;
  }

  /** Adds a line that ends in a line feed, and returns its position. */
  synchronized long append(byte[] line) throws IOException {
    requireSound();
    try {
      file.seek(length);
      file.write(line);
    } catch (IOException failure) {
      broken = failure;
      requireSound();
    }
    unsynced = true;
    length += line.length;
    return length - line.length;
  }

  synchronized byte[] read(long position, int size) throws IOException {
    byte[] line = new byte[size];
    file.seek(position);
    file.readFully(line);
    return line;
  }

  private void sync() {
    try {
      if (unsynced) {
        unsynced = false;
        file.getFD().sync();
      }
    } catch (IOException failure) {
      broken = failure;
    }
  }

  private void requireSound() throws IOException {
    IOException failure = broken;
    if (failure != null) {
      throw new IOException(
          "cannot write '%s': %s. The points stored so far are kept"
              .formatted(path, failure.getMessage()),
          failure);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    syncing.cancel(false);
    syncer.shutdown();
    try (file) {
      requireSound();
      file.getFD().sync();
    }
  }
}
