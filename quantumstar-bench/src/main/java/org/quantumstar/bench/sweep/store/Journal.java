package org.quantumstar.bench.sweep.store;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An append-only file of lines. When {@link #append} returns, the operating system has the line, so
 * it survives if this process is killed. It is flushed to the disk within a second. Thread-safe.
 */
final class Journal implements Closeable {
  private static final long SYNC_MILLIS = 500;

  /** Receives each line without its line break, and the position at which it starts. */
  interface LineVisitor {
    /** Returns whether the line is a complete record. */
    boolean visit(byte[] line, long position);
  }

  private final LockedFile locked;
  private final RandomAccessFile file;

  private long length;
  private final AtomicBoolean isSyncDue = new AtomicBoolean();
  private volatile @Nullable IOException broken;

  /** Takes over a file, which it will close. */
  Journal(LockedFile locked) {
    this.locked = locked;
    file = locked.contents();
  }

  /**
   * Visits every line. A last line with no line break gets one if complete, and else is cut off.
   */
  synchronized void replay(LineVisitor visitor) throws IOException {
    file.seek(0);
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
    length = position + line.size();
    if (line.size() > 0 && visitor.visit(line.toByteArray(), position)) {
      append(new byte[] {'\n'});
    } else if (line.size() > 0) {
      length = position;
      file.setLength(length);
    }
  }

  /** Adds a line that ends in a line feed, and returns its position. */
  synchronized long append(byte[] line) throws IOException {
    requireNoFailure();
    try {
      if (file.length() != length) {
        throw new IOException("something else changed it during the sweep");
      }
      file.seek(length);
      file.write(line);
      if (!locked.isInPlace()) {
        throw new IOException("it was moved, replaced or deleted during the sweep");
      }
    } catch (IOException failure) {
      broken = failure;
      requireNoFailure();
    }
    if (!isSyncDue.getAndSet(true)) {
      CompletableFuture.delayedExecutor(SYNC_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::sync);
    }
    length += line.length;
    return length - line.length;
  }

  synchronized byte[] read(long position, int size) throws IOException {
    byte[] line = new byte[size];
    file.seek(position);
    file.readFully(line);
    return line;
  }

  /** Flushes the file. If it has been closed meanwhile, the failure is never looked at. */
  private void sync() {
    isSyncDue.set(false);
    try {
      file.getFD().sync();
    } catch (IOException failure) {
      broken = failure;
    }
  }

  private void requireNoFailure() throws IOException {
    IOException failure = broken;
    if (failure != null) {
      throw new IOException(
          "cannot write '%s': %s. The same command goes on from the points that it holds"
              .formatted(locked.path(), failure.getMessage()),
          failure);
    }
  }

  @Override
  public synchronized void close() throws IOException {

    try (locked) {
      requireNoFailure();
      file.getFD().sync();
    }
  }
}
